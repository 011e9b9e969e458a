/** Running totals over the replicates of one method and target. Their memory does not grow with the replicates. */
import { type Measured, Moments, proportion } from './moments.ts';

export interface Tally {
  /** Takes in one replicate's fields, which start at `at`. A field that is NaN is missing. */
  add(fields: Float64Array, at: number): void;
}

export class EstimateTally implements Tally {
  /** NaN if the target has no true value. */
  readonly truth: number;
  readonly estimates = new Moments();
  readonly squaredErrors = new Moments();

  constructor(truth: number) {
    this.truth = truth;
  }

  add(fields: Float64Array, at: number): void {
    const estimate = fields[at];
    if (!Number.isFinite(estimate)) return;
    this.estimates.add(estimate);
    this.squaredErrors.add((estimate - this.truth) * (estimate - this.truth));
  }
}

export class IntervalTally implements Tally {
  readonly truth: number;
  readonly lengths = new Moments();
  covered = 0;

  constructor(truth: number) {
    this.truth = truth;
  }

  add(fields: Float64Array, at: number): void {
    const lower = fields[at];
    const upper = fields[at + 1];
    if (!Number.isFinite(upper - lower)) return;
    this.lengths.add(upper - lower);
    if (lower <= this.truth && this.truth <= upper) this.covered++;
  }
}

export class TestTally implements Tally {
  private readonly alpha: number;
  /** Twice the standard error of the level that a simulated critical value really has; 0 for any other. */
  private readonly band: number;
  private used = 0;
  private rejected = 0;
  private inBand = 0;

  /** `nullRuns` is the number of null samples behind the p-values, if they are simulated. */
  constructor(alpha: number, nullRuns: number = Infinity) {
    this.alpha = alpha;
    this.band = 2 * Math.sqrt((alpha * (1 - alpha)) / nullRuns);
  }

  add(fields: Float64Array, at: number): void {
    const p = fields[at + 1];
    if (Number.isNaN(p)) return;
    this.used++;
    if (p <= this.alpha) this.rejected++;
    if (Math.abs(p - this.alpha) < this.band) this.inBand++;
  }

  /** The error includes the critical value's: moving the level by one standard error moves a quarter of the band. */
  rejection(): Measured {
    const { value, mcse, used } = proportion(this.rejected, this.used);
    const fromCriticalValue = this.inBand / used / 4;
    return { value, mcse: Math.sqrt(mcse * mcse + fromCriticalValue * fromCriticalValue), used };
  }
}
