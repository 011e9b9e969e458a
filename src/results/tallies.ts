/** Running totals over the replicates of one method and target. Their memory is bounded. */
import { type Measured, Moments, proportion } from './moments.ts';
import { Ranked } from './ranked.ts';
import { Shape } from './shape.ts';
import { SpreadRatio } from './spread-ratio.ts';

export interface Tally {
  /** Takes in one replicate's fields, which start at `at`. A field that is NaN is missing. */
  add(fields: Float64Array, at: number): void;
}

/** So many of the largest squared errors are kept, to see whether they make the MSE. */
export const LARGEST = 5;

export class EstimateTally implements Tally {
  /** NaN if the target has no true value. */
  readonly truth: number;
  readonly estimates = new Moments();
  /** With the estimates that ran off to infinity, which a median can use. */
  readonly ranked = new Ranked();
  readonly absoluteErrors = new Moments();
  readonly squaredErrors = new Moments();
  /** Undefined for an estimator that promises no standard errors, and has given none. */
  modelVariances?: Moments;
  readonly modelToEmpirical = new SpreadRatio();
  /** Undefined unless there is a reference estimator. */
  readonly referenceToOwn?: SpreadRatio;
  /** Undefined unless it is asked for. */
  readonly shape?: Shape;
  private readonly largest = new Float64Array(LARGEST);
  private readonly reference: number;
  /** Deviations are taken from here, so that their powers keep their digits. */
  private origin: number;

  /** `reference` is how far from this estimate that of the reference estimator lies among the fields. */
  constructor(truth: number, hasErrors: boolean, reference: number = 0, withShape: boolean = false) {
    if (withShape) this.shape = new Shape();
    this.truth = this.origin = truth;
    this.reference = reference;
    if (hasErrors) this.modelVariances = new Moments();
    if (reference !== 0) this.referenceToOwn = new SpreadRatio();
  }

  add(fields: Float64Array, at: number): void {
    const estimate = fields[at];
    if (!Number.isNaN(estimate)) this.ranked.add(estimate);
    if (!Number.isFinite(estimate)) return;
    if (!Number.isFinite(this.origin)) this.origin = estimate;
    const d = estimate - this.origin;
    this.estimates.add(estimate);
    this.shape?.add(estimate);
    this.absoluteErrors.add(Math.abs(d));
    this.squaredErrors.add(d * d);
    if (d * d > this.largest[0]) this.largest.fill(d * d, 0, 1).sort();
    const variance = fields[at + 1] * fields[at + 1];
    if (variance < Infinity) {
      (this.modelVariances ??= new Moments()).add(variance);
      this.modelToEmpirical.add(0, variance, d, d * d);
    }
    const other = fields[at + this.reference] - this.origin;
    if (Number.isFinite(other)) this.referenceToOwn?.add(other, other * other, d, d * d);
  }

  /** The share of the MSE that comes from the LARGEST worst replicates. */
  concentration(): number {
    const { value, used } = this.squaredErrors.mean();
    return this.largest.reduce((sum, square) => sum + square) / (value * used);
  }
}

export class IntervalTally implements Tally {
  readonly truth: number;
  readonly estimates = new Moments();
  /** Of the intervals with two finite limits. */
  readonly lengths = new Moments();
  readonly lowers = new Ranked(() => this.estimates.mean().value);
  readonly uppers = new Ranked(() => this.estimates.mean().value);
  /** Intervals that lie wholly above the truth, and wholly below it. */
  above = 0;
  below = 0;

  constructor(truth: number) {
    this.truth = truth;
  }

  add(fields: Float64Array, at: number): void {
    const lower = fields[at + 1];
    const upper = fields[at + 2];
    if (!(lower <= upper)) return;
    this.estimates.add(fields[at]);
    this.lowers.add(lower);
    this.uppers.add(upper);
    if (upper - lower < Infinity) this.lengths.add(upper - lower);
    if (this.truth < lower) this.above++;
    if (this.truth > upper) this.below++;
  }
}

/** One number that describes each sample. */
export class SampleTally implements Tally {
  readonly name: string;
  readonly values = new Moments();

  constructor(name: string) {
    this.name = name;
  }

  add(fields: Float64Array, at: number): void {
    if (!Number.isNaN(fields[at])) this.values.add(fields[at]);
  }
}

export interface TestOptions {
  /** The number of null samples behind the p-values, if they are simulated. */
  readonly nullRuns?: number;
  /** Set to keep the statistics too. */
  readonly statistics?: boolean;
  /** What is known without the samples. */
  readonly known?: Partial<
    Record<'critical' | 'firstRejected' | 'noncentrality' | 'power', () => Omit<Measured, 'used'>>
  >;
}

export class TestTally implements Tally {
  readonly alpha: number;
  readonly statistics?: { readonly moments: Moments; readonly ranked: Ranked };
  readonly known: NonNullable<TestOptions['known']>;
  /** All the replicates, failed or not. */
  seen = 0;
  /** Twice the standard error of the level that a simulated critical value really has; 0 for any other. */
  private readonly band: number;
  private used = 0;
  private rejected = 0;
  private inBand = 0;

  constructor(alpha: number, { nullRuns = Infinity, statistics, known = {} }: TestOptions = {}) {
    this.known = known;
    if (statistics) this.statistics = { moments: new Moments(), ranked: new Ranked(1 - alpha) };
    this.alpha = alpha;
    this.band = 2 * Math.sqrt((alpha * (1 - alpha)) / nullRuns);
  }

  add(fields: Float64Array, at: number): void {
    const p = fields[at + 1];
    this.seen++;
    if (this.statistics && !Number.isNaN(fields[at])) {
      this.statistics.ranked.add(fields[at]);
      if (Number.isFinite(fields[at])) this.statistics.moments.add(fields[at]);
    }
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
