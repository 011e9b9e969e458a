/** The arguments that say how a test's statistic is judged, and the judging by simulated statistics. */
import { type ArgumentSpec, FINITE_RULE, oneOf, wholeNumber } from '../../common/entry.ts';
import { LIMITS } from '../../common/limits.ts';
import { firstAtLeast } from '../../numeric/sort.ts';
import type { Args, Tail } from './statistic.ts';

/** Offsets of a test's fields. With a simulated critical value the runner fills in the p-value. */
export const STATISTIC = 0;
export const P_VALUE = 1;

export const CRITICAL = 'where the critical value comes from';

export const SIMULATION_ARGUMENTS: readonly ArgumentSpec[] = [
  {
    name: 'runs',
    description: 'null samples behind a simulated critical value',
    rule: wholeNumber(19, LIMITS.nullRuns),
    default: 20_000,
    common: true,
  },
  {
    name: 'under',
    description: 'what the null samples come from; by default the null model nearest to the generating law',
    rule: { type: 'data' },
    optional: true,
    common: true,
  },
];

/** The first keyword is the default. */
export function referenceArguments(keywords: readonly string[], tail: Tail): ArgumentSpec[] {
  const options = [...new Set([...keywords, 'simulated', 'bootstrap'])];
  return [
    {
      name: 'critical',
      description: CRITICAL,
      rule: { type: 'keyword', options, number: FINITE_RULE },
      default: options[0],
    },
    ...SIMULATION_ARGUMENTS,
    {
      name: 'resamples',
      description: 'the resamples of each sample behind a bootstrap or permutation p-value',
      rule: wholeNumber(19, LIMITS.resamples),
      default: 999,
      common: true,
    },
    {
      name: 'tail',
      description: 'which values reject',
      rule: oneOf('upper', 'lower', 'both'),
      default: tail,
      ...(tail === 'upper' && { common: true }),
    },
  ];
}

/** How many null samples the runner must draw for the test; undefined if none. */
export const nullRuns = (args: Args): number | undefined =>
  args.critical === 'simulated' ? (args.runs as number) : undefined;

/** From the chances of a value at least as large, and of one at least as small. */
export const inTail = (tail: Tail, above: () => number, below: () => number): number =>
  tail === 'upper' ? above() : tail === 'lower' ? below() : Math.min(1, 2 * Math.min(above(), below()));

/** A statistic of counts takes few values, and rounding must not split its ties. */
export const tolerance = (t: number): number => (Number.isFinite(t) ? 1e-9 * Math.abs(t) : 0);

/** (1 + the number of null statistics at least as extreme) / (1 + their number): a test on it never exceeds its level. */
export function simulatedPValue(sorted: Float64Array, t: number, tail: Tail = 'upper'): number {
  const { length } = sorted;
  return inTail(
    tail,
    () => (1 + length - firstAtLeast(sorted, t - tolerance(t))) / (1 + length),
    () => (1 + (t === Infinity ? length : firstAtLeast(sorted, t + (tolerance(t) || Number.MIN_VALUE)))) / (1 + length),
  );
}
