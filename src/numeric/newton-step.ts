/** The direction of one step of Newton's method, also where the Hessian is not positive definite. */
import { backSolve, cholesky, diagonalise, forwardSolve, unpackSymmetric } from './linear-algebra.ts';

/** Relative to a unit diagonal, a pivot or eigenvalue this small is rounding error. */
const SINGULAR = 1e-12;
/** An eigenvalue below minus this is real negative curvature. */
const CONCAVE = 1e-7;
/** A direction with less curvature than this is weak: a step along it is only as good as the fit across it. */
const WEAK = 1e-5;

export class NewtonStep {
  readonly direction: Float64Array;
  /** The Cholesky factor of the Hessian, if `pivot` is positive. */
  readonly factor: Float64Array;
  /** Twice the fall that the quadratic model expects. For a log-likelihood, the step's squared length in standard errors. */
  decrement = 0;
  /** The least pivot relative to its diagonal entry: 1 for uncorrelated variables, 0 if the Hessian has no factor. */
  pivot = 0;
  /** Whether the objective curves down in some direction, so that this is no minimum. */
  concave = false;
  /** Whether the step leaves the weak directions alone, to settle the others first. */
  partial = false;
  private readonly size: number;
  private readonly hessian: Float64Array;
  private readonly vectors: Float64Array;
  private readonly scales: Float64Array;
  private readonly slopes: Float64Array;
  private readonly lengths: Float64Array;

  constructor(size: number) {
    this.size = size;
    [this.direction, this.scales, this.slopes, this.lengths] = [0, 1, 2, 3].map(() => new Float64Array(size));
    [this.factor, this.hessian, this.vectors] = [0, 1, 2].map(() => new Float64Array(size * size));
  }

  /** `jet` holds the value, the gradient and the packed Hessian. Variables marked in `held` do not move. */
  solve(jet: Float64Array, held: Uint8Array, mayBePartial: boolean = false): void {
    const { size, hessian, direction, factor } = this;
    unpackSymmetric(jet, 1 + size, size, hessian);
    for (let i = 0; i < size; i++) {
      direction[i] = held[i] ? 0 : -jet[1 + i];
      if (held[i]) for (let j = 0; j < size; j++) hessian[i * size + j] = hessian[j * size + i] = Number(i === j);
    }
    this.concave = this.partial = false;
    this.pivot = Number(cholesky(hessian, size, factor, SINGULAR));
    for (let k = 0; k < size * size && this.pivot > 0; k += size + 1)
      this.pivot = Math.min(this.pivot, (factor[k] * factor[k]) / hessian[k]);
    if (this.pivot < WEAK) return this.solveByEigenvalues(mayBePartial);
    this.decrement = forwardSolve(factor, size, direction);
    backSolve(factor, size, direction);
  }

  /** g' H^-1 g, the variance of a function with that gradient. Infinite if the function changes where H is flat. */
  variance(gradient: Float64Array): number {
    const { size, hessian, vectors, scales, slopes } = this;
    for (let i = 0; i < size; i++) slopes[i] = gradient[i];
    if (this.pivot > 0) return forwardSolve(this.factor, size, slopes);
    const length = slopes.reduce((sum, slope, i) => sum + Math.abs(slope / scales[i]), 0);
    let variance = 0;
    for (let k = 0; k < size; k++) {
      const part = slopes.reduce((sum, slope, i) => sum + (vectors[i * size + k] * slope) / scales[i], 0);
      const curvature = hessian[k * size + k];
      if (curvature > CONCAVE) variance += (part * part) / curvature;
      else if (!(Math.abs(part) <= 1e-5 * length)) return Infinity;
    }
    return variance;
  }

  /** Takes each eigenvalue's absolute value, so that the step goes downhill in every direction. */
  private solveByEigenvalues(mayBePartial: boolean): void {
    const { size, hessian, direction, vectors, scales, slopes, lengths } = this;
    for (let i = 0; i < size; i++) scales[i] = Math.sqrt(Math.abs(hessian[i * size + i])) || 1;
    for (let i = 0; i < size; i++) {
      slopes[i] = direction[i] / scales[i];
      for (let j = 0; j < size; j++) hessian[i * size + j] /= scales[i] * scales[j];
    }
    diagonalise(hessian, size, vectors);
    const isWeak = (k: number): boolean => Math.abs(hessian[k * size + k]) < WEAK;
    let [strong, weak] = [0, 0];
    for (let k = 0; k < size; k++) {
      const curvature = hessian[k * size + k];
      let slope = 0;
      for (let i = 0; i < size; i++) slope += vectors[i * size + k] * slopes[i];
      const level = Math.abs(curvature) < 100 * SINGULAR && Math.abs(slope) < 100 * SINGULAR;
      lengths[k] = level ? 0 : slope / Math.max(Math.abs(curvature), SINGULAR);
      this.concave ||= curvature < -CONCAVE;
      // At a saddle the slope vanishes, and the step must be made to leave it.
      if (curvature < -0.01 && Math.abs(lengths[k]) < 0.1) lengths[k] = slope < 0 ? -0.1 : 0.1;
      if (isWeak(k)) weak += slope * lengths[k];
      else strong += slope * lengths[k];
    }
    // Beside a ridge, the slope and the curvature along it both come from being off it, and their ratio means nothing.
    this.partial = mayBePartial && weak > 0 && strong > 1e-3 * weak && strong > 1e-24;
    this.decrement = this.partial ? strong : strong + weak;
    direction.fill(0);
    for (let k = 0; k < size; k++) {
      if (this.partial && isWeak(k)) continue;
      for (let i = 0; i < size; i++) direction[i] += (lengths[k] * vectors[i * size + k]) / scales[i];
    }
  }
}
