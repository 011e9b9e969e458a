/** Coordinates in which the posterior is about standard normal. A burn-in improves them. */
import { backSolve, cholesky, forwardSolve, inverseFrom } from '../../../numeric/linear-algebra.ts';
import type { Stream } from '../../../random/stream.ts';
import type { Approximation } from '../posterior.ts';
import { standardNormal } from './sampler.ts';

/** The frame that is replaced counts as so many independent draws for each variable. */
const TRUST = 5;

export class Frame {
  readonly size: number;
  private readonly centre: Float64Array;
  private factor: Float64Array;
  /** Of the points seen, less the centre. */
  private readonly sums: Float64Array;
  private readonly products: Float64Array;
  private count = 0;

  constructor({ centre, factor }: Approximation) {
    const size = (this.size = centre.length);
    [this.centre, this.factor] = [centre.slice(), factor];
    [this.sums, this.products] = [new Float64Array(size), new Float64Array(size * size)];
  }

  toPoint(w: Float64Array, point: Float64Array): Float64Array {
    const { size, centre } = this;
    for (let i = 0; i < size; i++) point[i] = w[i];
    backSolve(this.factor, size, point);
    for (let i = 0; i < size; i++) point[i] += centre[i];
    return point;
  }

  fromPoint(point: Float64Array, w: Float64Array): void {
    const { size, centre, factor } = this;
    for (let i = 0; i < size; i++) {
      w[i] = 0;
      for (let k = i; k < size; k++) w[i] += factor[k * size + i] * (point[k] - centre[k]);
    }
  }

  /** Carries a gradient into these coordinates, in place. */
  toSlope(gradient: Float64Array): void {
    forwardSolve(this.factor, this.size, gradient);
  }

  /** Writes a start: the centre, or a point about two sds from it where `value` is finite. */
  begin(point: Float64Array, value: (point: Float64Array) => number, stream: Stream, apart: boolean): number {
    for (let reach = apart ? 2 : 0; ; reach = reach > 0.01 ? reach / 2 : 0) {
      const found = value(
        this.toPoint(
          point.map(() => reach && reach * standardNormal(stream)),
          point,
        ),
      );
      if (reach === 0 || Number.isFinite(found)) return found;
    }
  }

  see(point: Float64Array): void {
    const { size, centre, sums, products } = this;
    this.count++;
    for (let i = 0; i < size; i++) {
      const gap = point[i] - centre[i];
      sums[i] += gap;
      for (let j = 0; j <= i; j++) products[i * size + j] += gap * (point[j] - centre[j]);
    }
  }

  /** Moves to the mean and covariance of the points seen since the last time, which are worth `worth` independent ones. */
  adapt(worth: number): void {
    const { size, sums, products, count, centre } = this;
    const share = worth / (worth + TRUST * size);
    const covariance = inverseFrom(this.factor, size).map((old, k) => {
      const [i, j] = [Math.floor(k / size), k % size];
      return (1 - share) * old + (share * (products[k] - (sums[i] * sums[j]) / count)) / count;
    });
    const [root, factor] = [new Float64Array(size * size), new Float64Array(size * size)];
    if (cholesky(covariance, size, root, 1e-14) && cholesky(inverseFrom(root, size), size, factor, 1e-14)) {
      this.factor = factor;
      for (let i = 0; i < size; i++) centre[i] += (share * sums[i]) / count;
    }
    this.count = 0;
    sums.fill(0);
    products.fill(0);
  }
}

/** The iterations of a burn-in, counted from minus its length, after which the frame is adapted. The last fifth tunes the steps. */
export const adaptations = (burnIn: number): number[] =>
  burnIn < 100 ? [] : [0.85, 0.6, 0.2].map((left) => -Math.round(left * burnIn));
