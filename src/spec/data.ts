/** A spec's `data` block in one cell. */
import { wholeNumber } from '../common/entry.ts';
import { LIMITS } from '../common/limits.ts';
import { print } from '../formula/syntax.ts';
import { REDRAW_NAMES } from '../methods/redraw.ts';
import { SCHEMES } from '../sampling/censoring/index.ts';
import type { Data } from '../sampling/design.ts';
import { type CellContext, resolveCall, resolveDrawn } from './calls.ts';
import { at, errorAt } from './located.ts';
import type { Spec } from './schema.ts';

/** So that a factor can set censoring beside none. */
const NONE = { name: 'none', description: '', arguments: [] };

export function resolveData({ distribution, size, censoring, redraw }: Spec['data'], context: CellContext): Data {
  const { scope } = context;
  const drawn = at(distribution.place, () => resolveDrawn(distribution.syntax, context));
  const scheme =
    censoring &&
    at(censoring.place, () => resolveCall(censoring.syntax, 'censoring scheme', [...SCHEMES, NONE], context));
  const data = {
    ...drawn,
    size: scope.numberAt(size, wholeNumber(1, LIMITS.sampleSize)),
    censoring: scheme?.name === NONE.name ? undefined : scheme,
    redraw: redraw && print(scope.substituted(redraw.syntax, REDRAW_NAMES)),
  };
  const extra = (data.censoring && censoring) ?? redraw;
  if (extra && data.source)
    throw errorAt(
      extra.place,
      `this applies to draws from a distribution, and ${data.distribution.name} makes its own data.`,
    );
  return data;
}
