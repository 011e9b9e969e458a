import { firstAtLeast } from '../numeric/sort.ts';

/** The simulated reference law of a test statistic. */
export class NullLaw {
  private statistics: Float64Array;
  private count = 0;
  private sorted = false;

  constructor(runs: number) {
    this.statistics = new Float64Array(runs);
  }

  /** The null samples that gave a statistic. */
  get size(): number {
    return this.count;
  }

  add(statistic: number): void {
    if (!Number.isNaN(statistic)) this.statistics[this.count++] = statistic;
  }

  /** (1 + the number of null statistics at least as large) / (1 + their number): a test on it never exceeds its level. */
  pValue(statistic: number): number {
    if (!this.sorted) this.statistics = this.statistics.subarray(0, this.count).sort();
    this.sorted = true;
    if (Number.isNaN(statistic) || this.count === 0) return NaN;
    // A statistic of counts takes few values, and rounding must not split its ties.
    const threshold = Number.isFinite(statistic) ? statistic - 1e-9 * Math.abs(statistic) : statistic;
    return (1 + this.count - firstAtLeast(this.statistics, threshold)) / (1 + this.count);
  }
}
