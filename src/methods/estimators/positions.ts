/** Plotting positions: what the cdf should be at each ordered failure, in a complete or right-censored sample. */
import { atRisk } from '../../numeric/kaplan-meier.ts';
import { sortedValues, type Workbench } from '../workbench.ts';

/** A position, and the weight of its square in a criterion. */
export type Placed = readonly [position: number, weight: number];

export interface Positions {
  /** At rank i of n, from 1. */
  readonly complete: (i: number, n: number) => Placed;
  /** Starts a sample of n. The function takes the number at risk at each failure in turn, and equals `complete` if none is censored. */
  readonly censored?: (n: number) => (risk: number) => Placed;
}

/**
 * With r at risk, the survival at a failure is that at the one before times an independent beta(r, 1). That gives its mean and
 * variance: exactly if units are withdrawn only at failures, and otherwise given the numbers at risk.
 */
const byMoments = (weight: (variance: number, n: number) => number): Positions['censored'] =>
  function (n) {
    let [mean, spread] = [1, 0];
    return (risk) => {
      mean *= risk / (risk + 1);
      // The variance over the mean squared, kept as such so that nothing cancels.
      spread += (1 + spread) / (risk * (risk + 2));
      return [1 - mean, weight(spread * mean * mean, n)];
    };
  };

/** The weights make a sum of squares of the size of a log-likelihood. That moves no minimum. */
export const MEAN_RANKS: Positions = { complete: (i, n) => [i / (n + 1), 6], censored: byMoments(() => 6) };

export const WEIGHTED_MEAN_RANKS: Positions = {
  complete: (i, n) => [i / (n + 1), ((n + 1) * (n + 1)) / (i * (n - i + 1))],
  censored: byMoments((variance, n) => 1 / ((n + 2) * variance)),
};

/** The middle of each step of the Kaplan-Meier estimate, weighted by its height. */
export const MIDPOINTS: Positions = {
  complete: (i, n) => [(2 * i - 1) / (2 * n), 6],
  censored(n) {
    let survival = 1;
    return (risk) => {
      const step = survival / risk;
      survival -= step;
      return [1 - survival - step / 2, 6 * n * step];
    };
  },
};

/** Gives the ordered failures of the current sample, their positions and their weights. The first `sample.events` count. */
export function placedValues(bench: Workbench, { complete, censored }: Positions): () => readonly Float64Array[] {
  const { sample } = bench;
  const [n, sorted] = [sample.size, sortedValues(bench)];
  const [positions, weights] = [0, 1].map((which) =>
    Float64Array.from({ length: n }, (_, k) => complete(k + 1, n)[which]),
  );
  if (!sample.isCensored || !censored) return () => [sorted(), positions, weights];
  const [from, to] = [new Float64Array(n), new Float64Array(n)];
  return () => {
    sample.units(from, to);
    const next = censored(n);
    atRisk(sorted().subarray(0, sample.events), from.subarray(sample.events).sort()).forEach((risk, k) => {
      [positions[k], weights[k]] = next(risk);
    });
    return [sorted(), positions, weights];
  };
}
