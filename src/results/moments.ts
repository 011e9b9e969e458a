import type { SummaryRow } from './summary.ts';

/** A Monte Carlo estimate with its standard error, and the number of replicates in it. */
export interface Measured {
  readonly value: number;
  readonly mcse: number;
  readonly used: number;
}

/** Running central moments up to the fourth. Values arrive in replicate order, so the bits do not depend on scheduling. */
export class Moments {
  count = 0;
  private centre = 0;
  /** Sums of the second, third and fourth powers of the deviations. */
  private m2 = 0;
  private m3 = 0;
  private m4 = 0;

  add(x: number): void {
    const n = ++this.count;
    const shift = (x - this.centre) / n;
    const gain = shift * shift * n * (n - 1);
    this.centre += shift;
    this.m4 += shift * (shift * (gain * (n * n - 3 * n + 3) + 6 * this.m2) - 4 * this.m3);
    this.m3 += shift * (gain * (n - 2) - 3 * this.m2);
    this.m2 += gain;
  }

  mean(): Measured {
    const n = this.count;
    return { value: n > 0 ? this.centre : NaN, mcse: Math.sqrt(this.m2 / (n - 1) / n), used: n };
  }

  /** With divisor n - 1. Its error comes from the fourth moment, so it holds for heavy tails. */
  variance(): Measured {
    const n = this.count;
    const value = n > 1 ? this.m2 / (n - 1) : NaN;
    return { value, mcse: Math.sqrt(Math.max(0, this.m4 / n - (value * value * (n - 3)) / (n - 1)) / n), used: n };
  }
}

export function proportion(hits: number, used: number): Measured {
  const value = hits / used;
  return { value, mcse: Math.sqrt((value * (1 - value)) / used), used };
}

/** The square root, with its error by the delta method. */
export function root({ value, mcse, used }: Measured): Measured {
  return { value: Math.sqrt(value), mcse: mcse === 0 ? 0 : mcse / (2 * Math.sqrt(value)), used };
}

/** The value of a rank, from 0, among `count`. Its error is read off the ranks that bound a 95% interval, so it needs no density. */
export function orderStatistic(at: (rank: number) => number, count: number, rank: number): Measured {
  const share = (rank + 0.5) / count;
  const spread = Math.sqrt(count * share * (1 - share));
  const reach = Math.ceil(1.96 * spread);
  const [low, high] = [Math.max(0, rank - reach), Math.min(count - 1, rank + reach)];
  return { value: at(rank) ?? NaN, mcse: ((at(high) - at(low)) * spread) / (high - low), used: count };
}

export interface Measure<T> {
  readonly name: string;
  readonly description: string;
  /** Set if the value nearest to 0 is the best, so that estimators can be ranked by it. */
  readonly loss?: true;
  /** Set if it is computed only where the spec names it. */
  readonly optional?: true;
  /** Undefined where the design leaves the measure without meaning, as a relative bias about zero. */
  readonly compute: (tally: T) => Measured | undefined;
}

export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

/** The measures of a tally that has seen so many replicates, as the summary has them. */
export function statedOf<T>(
  tally: T,
  measures: readonly Measure<T>[],
  seen: number,
): Omit<SummaryRow, 'levels' | 'method' | 'target'>[] {
  return measures.flatMap(({ name: measure, compute }) => {
    const result = compute(tally);
    if (!result) return [];
    const { value, mcse, used } = result;
    return { measure, value: finiteOrNull(value), mcse: finiteOrNull(mcse), used, failed: seen - used };
  });
}
