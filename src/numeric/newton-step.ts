/** The direction of one step of Newton's method, also where the Hessian is not positive definite. */
import { backSolve, cholesky, diagonalise, forwardSolve, unpackSymmetric } from './linear-algebra.ts';

/** Relative to a unit diagonal, a pivot or eigenvalue this small is rounding error. */
const SINGULAR = 1e-12;
/** An eigenvalue below minus this is real negative curvature. */
const CONCAVE = 1e-7;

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
  private readonly size: number;
  private readonly hessian: Float64Array;
  private readonly vectors: Float64Array;
  private readonly scales: Float64Array;
  private readonly slopes: Float64Array;

  constructor(size: number) {
    this.size = size;
    [this.direction, this.scales, this.slopes] = [0, 1, 2].map(() => new Float64Array(size));
    [this.factor, this.hessian, this.vectors] = [0, 1, 2].map(() => new Float64Array(size * size));
  }

  /** `jet` holds the value, the gradient and the packed Hessian. Variables marked in `held` do not move. */
  solve(jet: Float64Array, held: Uint8Array): void {
    const { size, hessian, direction, factor } = this;
    unpackSymmetric(jet, 1 + size, size, hessian);
    for (let i = 0; i < size; i++) {
      direction[i] = held[i] ? 0 : -jet[1 + i];
      if (held[i]) for (let j = 0; j < size; j++) hessian[i * size + j] = hessian[j * size + i] = Number(i === j);
    }
    this.concave = false;
    if (!cholesky(hessian, size, factor, SINGULAR)) return this.solveIndefinite();
    this.pivot = 1;
    for (let k = 0; k < size * size; k += size + 1)
      this.pivot = Math.min(this.pivot, (factor[k] * factor[k]) / hessian[k]);
    this.decrement = forwardSolve(factor, size, direction);
    backSolve(factor, size, direction);
  }

  /** Takes each eigenvalue's absolute value, so that the step goes downhill in every direction. */
  private solveIndefinite(): void {
    const { size, hessian, direction, vectors, scales, slopes } = this;
    for (let i = 0; i < size; i++) scales[i] = Math.sqrt(Math.abs(hessian[i * size + i])) || 1;
    for (let i = 0; i < size; i++) {
      slopes[i] = direction[i] / scales[i];
      for (let j = 0; j < size; j++) hessian[i * size + j] /= scales[i] * scales[j];
    }
    diagonalise(hessian, size, vectors);
    direction.fill(0);
    this.pivot = this.decrement = 0;
    for (let k = 0; k < size; k++) {
      const curvature = hessian[k * size + k];
      let slope = 0;
      for (let i = 0; i < size; i++) slope += vectors[i * size + k] * slopes[i];
      let length = slope / Math.max(Math.abs(curvature), 100 * SINGULAR);
      this.concave ||= curvature < -CONCAVE;
      // At a saddle the slope vanishes, and the step must be made to leave it.
      if (curvature < -0.01 && Math.abs(length) < 0.1) length = slope < 0 ? -0.1 : 0.1;
      this.decrement += slope * length;
      for (let i = 0; i < size; i++) direction[i] += (length * vectors[i * size + k]) / scales[i];
    }
  }
}
