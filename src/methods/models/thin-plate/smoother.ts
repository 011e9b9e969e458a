/**
 * Penalised least squares, with n by n matrices however many knots there are. With K the sum of the kernels over their
 * kappas, M = (I + K)^-1 and F the unpenalised columns, I - H = M - M F (F'M F)^-1 F'M.
 */
import {
  backSolve,
  cholesky,
  dot,
  forwardSolve,
  inverseFrom,
  rowsOf,
  symmetric,
  traceOf,
} from '../../../numeric/linear-algebra.ts';
import { timesRows } from '../../../numeric/wasm/products.ts';

/** An estimate as a weighted sum of the responses, with its variance under the penalised information, for a unit scale. */
export interface Functional {
  readonly weights: Float64Array;
  readonly variance: number;
}

export class Smoother {
  /** I - H. All NaN if the kappas are too small for the arithmetic. */
  readonly residuals: Float64Array;
  /** The trace of H. */
  readonly df: number;
  readonly kappas: readonly number[];
  private readonly covariance: Float64Array;
  /** For each unpenalised column, the weights that give its coefficient. */
  private readonly coefficients: Float64Array[];

  constructor(fixed: readonly Float64Array[], kernels: readonly Float64Array[], kappas: readonly number[]) {
    const [n, p] = [fixed[0].length, fixed.length];
    this.kappas = kappas;
    this.covariance = symmetric(n, (i, j) =>
      kernels.reduce((sum, own, k) => sum + own[i * n + j] / kappas[k], Number(i === j)),
    );
    const factor = new Float64Array(n * n);
    const m = cholesky(this.covariance, n, factor, 1e-15) ? inverseFrom(factor, n) : factor.fill(NaN);
    const weighted = fixed.map((column) => timesRows(column, m));
    const root = symmetric(p, (a, b) => dot(weighted[a], fixed[b]));
    if (!cholesky(root, p, root, 0)) root.fill(NaN);
    const solved = Array.from(fixed[0], (_, i) => Float64Array.from(weighted, (column) => column[i]));
    for (const row of solved) forwardSolve(root, p, row);
    this.residuals = symmetric(n, (i, j) => m[i * n + j] - dot(solved[i], solved[j]));
    for (const row of solved) backSolve(root, p, row);
    this.coefficients = fixed.map((_, a) => Float64Array.from(solved, (row) => row[a]));
    this.df = n - traceOf(this.residuals, n);
  }

  /**
   * Of the unpenalised coefficients times `shares`, plus a value of a penalised term.
   * That has the covariances `cross` with the observations, and the variance `own`.
   */
  functional(
    shares: readonly number[],
    cross: Float64Array = this.coefficients[0].map(() => 0),
    own: number = 0,
  ): Functional {
    const weights = timesRows(cross, this.residuals).map((value, i) =>
      shares.reduce((sum, share, a) => sum + share * this.coefficients[a][i], value),
    );
    return { weights, variance: own - 2 * dot(weights, cross) + dot(weights, timesRows(weights, this.covariance)) };
  }

  /** The sd of each residual, for errors of variance 1. */
  residualSds(): Float64Array {
    return Float64Array.from(rowsOf(this.residuals, this.coefficients[0].length), (row) => Math.sqrt(dot(row, row)));
  }
}
