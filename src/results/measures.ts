/** The performance measures. Each comes with its Monte Carlo standard error. */
import { type Measured, proportion, root } from './moments.ts';
import type { EstimateTally, IntervalTally, TestTally } from './tallies.ts';

export interface Measure<T> {
  readonly name: string;
  readonly description: string;
  /** Undefined where the design leaves the measure without meaning, as a relative bias about zero. */
  readonly compute: (tally: T) => Measured | undefined;
}

/** A measure that needs the target's true value. */
function againstTruth<T extends { truth: number }>(compute: Measure<T>['compute']): Measure<T>['compute'] {
  return (tally) => (Number.isFinite(tally.truth) ? compute(tally) : undefined);
}

function bias({ estimates, truth }: EstimateTally, unit: number = 1): Measured {
  const { value, mcse, used } = estimates.mean();
  return { value: (value - truth) / unit, mcse: mcse / Math.abs(unit), used };
}

const estimator: readonly Measure<EstimateTally>[] = [
  { name: 'mean', description: 'mean estimate', compute: ({ estimates }) => estimates.mean() },
  { name: 'bias', description: 'mean estimate minus the truth', compute: againstTruth((tally) => bias(tally)) },
  {
    name: 'rel_bias',
    description: 'bias divided by the truth; left out where the truth is 0',
    compute: againstTruth((tally) => (tally.truth === 0 ? undefined : bias(tally, tally.truth))),
  },
  {
    name: 'sd',
    description: 'standard deviation of the estimates',
    compute: ({ estimates }) => root(estimates.variance()),
  },
  {
    name: 'mse',
    description: 'mean squared error',
    compute: againstTruth(({ squaredErrors }) => squaredErrors.mean()),
  },
  {
    name: 'rmse',
    description: 'its square root',
    compute: againstTruth(({ squaredErrors }) => root(squaredErrors.mean())),
  },
];

const interval: readonly Measure<IntervalTally>[] = [
  {
    name: 'coverage',
    description: 'share of intervals that hold the truth',
    compute: againstTruth(({ covered, lengths }) => proportion(covered, lengths.count)),
  },
  { name: 'ci_length', description: 'mean length of the interval', compute: ({ lengths }) => lengths.mean() },
];

const test: readonly Measure<TestTally>[] = [
  {
    name: 'rejection',
    description: 'share of samples with p-value <= alpha: size or power',
    compute: (tally) => tally.rejection(),
  },
];

export const MEASURES = { estimator, interval, test };
