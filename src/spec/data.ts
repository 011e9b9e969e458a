/** A spec's `data` block in one cell. */
import { wholeNumber } from '../common/entry.ts';
import { LIMITS } from '../common/limits.ts';
import { resolveDistribution } from '../distributions/calls.ts';
import { print } from '../formula/syntax.ts';
import { REDRAW_NAMES } from '../methods/redraw.ts';
import { SCHEMES } from '../sampling/censoring/index.ts';
import type { Data, Monitoring } from '../sampling/design.ts';
import { type CellContext, resolveCall, resolveDrawn } from './calls.ts';
import { at, errorAt, type Text } from './located.ts';
import type { Spec } from './schema.ts';

/** So that a factor can set censoring beside none. */
const NONE = { name: 'none', description: '', arguments: [] };

const MONITORING_KEYS = ['in_control', 'change_at', 'phase1', 'paths'] as const;

function resolveMonitoring(block: Spec['data'], size: number, context: CellContext): Monitoring {
  const { in_control: law, change_at: change, phase1, paths } = block;
  const count = (text: Text | undefined, low: number, high: number): number | undefined =>
    text && context.scope.numberAt(text, wholeNumber(low, high));
  // A factor may set a phase I beside none.
  const subgroups = count(phase1, 0, Math.floor(LIMITS.sampleSize / size)) || undefined;
  if (phase1 && subgroups === 1) throw errorAt(phase1.place, 'a phase I needs at least two subgroups.');
  const changeAt = count(change, 1, LIMITS.runLength);
  if (change && !law) throw errorAt(change.place, 'the subgroups before the change need a law. Give data.in_control.');
  return {
    inControl: law && at(law.place, () => resolveDistribution(law.syntax, context)),
    changeAt: changeAt === 1 ? undefined : changeAt,
    phase1: subgroups,
    paths: count(paths, 1, LIMITS.paths),
  };
}

/** Which keys of `data` go with the spec's kinds of methods. */
export function checkDataKeys({ data, charts, estimators, intervals, tests }: Spec): void {
  const onSamples = estimators ?? intervals ?? tests;
  if (!data.size && (onSamples || !charts))
    throw errorAt({ ...data.distribution.place, path: 'data.size' }, 'this key is missing. It takes the sample size.');
  const forCharts = MONITORING_KEYS.map((key) => data[key]).find(Boolean);
  if (forCharts && (onSamples || !charts))
    throw errorAt(forCharts.place, 'this key is for a spec that has charts, and no other methods.');
  const forSamples = data.censoring ?? data.redraw;
  if (forSamples && charts)
    throw errorAt(forSamples.place, 'charts watch complete subgroups, which are not drawn again.');
}

export function resolveData(block: Spec['data'], context: CellContext): Data {
  const { distribution, size, censoring, redraw } = block;
  const { scope } = context;
  const drawn = at(distribution.place, () => resolveDrawn(distribution.syntax, context));
  const scheme =
    censoring &&
    at(censoring.place, () => resolveCall(censoring.syntax, 'censoring scheme', [...SCHEMES, NONE], context));
  const data = {
    ...drawn,
    size: size ? scope.numberAt(size, wholeNumber(1, LIMITS.sampleSize)) : 1,
    censoring: scheme?.name === NONE.name ? undefined : scheme,
    redraw: redraw && print(scope.substituted(redraw.syntax, REDRAW_NAMES)),
  };
  const extra = (data.censoring && censoring) ?? redraw;
  if (extra && data.source)
    throw errorAt(
      extra.place,
      `this applies to draws from a distribution, and ${data.distribution.name} makes its own data.`,
    );
  return MONITORING_KEYS.some((key) => block[key])
    ? { ...data, monitoring: resolveMonitoring(block, data.size, context) }
    : data;
}
