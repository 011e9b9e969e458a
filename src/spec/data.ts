/** A spec's `data` block in one cell. */
import { wholeNumber } from '../common/entry.ts';
import { LIMITS } from '../common/limits.ts';
import { matchName, requireName } from '../common/names.ts';
import { type Own, ownEntry } from '../common/own.ts';
import { resolveDistribution } from '../distributions/calls.ts';
import { asCall } from '../formula/calls.ts';
import { print } from '../formula/syntax.ts';
import { sourceOf } from '../methods/experiment.ts';
import { REDRAW_NAMES } from '../methods/redraw.ts';
import { SCHEMES } from '../sampling/censoring/index.ts';
import type { Data } from '../sampling/design.ts';
import { type CellContext, resolveCall } from './calls.ts';
import { at, errorAt } from './located.ts';
import type { Spec } from './schema.ts';

/** So that a factor can set censoring beside none. */
const NONE = { name: 'none', description: '', arguments: [] };

export function resolveData(
  { distribution, size, censoring, redraw }: Spec['data'],
  context: CellContext,
  code: readonly Own[],
): Data {
  const { scope, catalogue } = context;
  const generators = code.filter(({ kind }) => kind === 'generator');
  const drawn = at(distribution.place, () => {
    const { name } = scope.expand(distribution.syntax, (syntax) => asCall(syntax, 'a distribution'));
    const names = generators.map((own) => own.name);
    const found = matchName(name, names) ?? requireName('distribution', name, [...names, ...catalogue.names]);
    const own = generators[names.indexOf(found)] as Own | undefined;
    if (!own) return { distribution: resolveDistribution(distribution.syntax, context) };
    return { own, distribution: resolveCall(distribution.syntax, 'generator', [ownEntry(own)], context) };
  });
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
  if (extra && sourceOf(data))
    throw errorAt(
      extra.place,
      `this applies to draws from a distribution, and ${data.distribution.name} makes its own data.`,
    );
  return data;
}
