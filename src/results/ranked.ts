import { firstAtLeast, select } from '../numeric/sort.ts';

/** A median of a billion values and the ranks that give its error stray less than a quarter of this. */
const ABOUT_MEDIAN = 1 << 18;
/** Any other point of interest may drift further. */
const ABOUT_FOCUS = 1 << 20;

/**
 * Exact order statistics in bounded memory. All values are kept until the store is full. From then on only the half
 * nearest to a point of interest are, and the rest are counted; an answer that would need one of those is NaN.
 */
export class Ranked {
  count = 0;
  private values = new Float64Array(0);
  private kept = 0;
  private below = 0;
  private low = -Infinity;
  private high = Infinity;
  private readonly focus: number | (() => number);

  /** The point of interest is the quantile of this share, or what a function gives. */
  constructor(focus: number | (() => number) = 0.5) {
    this.focus = focus;
  }

  add(x: number): void {
    if (this.kept === this.values.length) this.makeRoom();
    this.count++;
    if (x < this.low) this.below++;
    else if (x <= this.high) this.values[this.kept++] = x;
  }

  private makeRoom(): void {
    const { focus } = this;
    const capacity = typeof focus === 'number' ? ABOUT_MEDIAN : ABOUT_FOCUS;
    if (this.kept < capacity) {
      const larger = new Float64Array(Math.max(256, 2 * this.kept));
      larger.set(this.values);
      this.values = larger;
      return;
    }
    const sorted = this.values.sort();
    const centre =
      typeof focus === 'number' ? Math.floor(this.count * focus) - this.below : firstAtLeast(sorted, focus());
    const first = Math.min(Math.max(centre - capacity / 4, 0), capacity / 2);
    this.kept = capacity / 2;
    if (first > 0) this.low = sorted[first];
    if (first < capacity / 2) this.high = sorted[first + this.kept - 1];
    this.below += first;
    this.values.copyWithin(0, first, first + this.kept);
  }

  private valueAt(rank: number): number {
    const place = rank - this.below;
    if (!(place >= 0 && place < this.kept)) return NaN;
    select(this.values.subarray(0, this.kept), place);
    return this.values[place];
  }

  /** The value of this rank, counted from 0; halfway between two where the rank is not whole. */
  at(rank: number): number {
    return (this.valueAt(Math.floor(rank)) + this.valueAt(Math.ceil(rank))) / 2;
  }

  /** How many values are below x, or at most x. */
  countBelow(x: number, inclusive: boolean): number {
    if (!(x > this.low && x < this.high)) return NaN;
    const { values, kept } = this;
    let count = this.below;
    for (let k = 0; k < kept; k++) count += Number(inclusive ? values[k] <= x : values[k] < x);
    return count;
  }
}
