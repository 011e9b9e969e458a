/**
 * The clusters that have one design, and so share a covariance. All is in the relative residuals u = y / mu - 1,
 * whose covariance is G = sigma2 11' + omega2 K + diag(rho2 mu^(r3 - 2)), with K = alpha^lag / (1 - alpha^2).
 */
import { exp, log } from '../../../numeric/elementary.ts';
import { backSolve, cholesky, dot, forwardSolve, rowsOf, symmetric } from '../../../numeric/linear-algebra.ts';

const COMPONENTS = ['sigma2', 'omega2', 'rho2', 'alpha', 'r3'] as const;
export type Component = (typeof COMPONENTS)[number];
export type Components = Readonly<Record<Component, number>>;

function wholePower(base: number, exponent: number): number {
  let result = 1;
  for (let left = exponent, square = base; left > 0; left = Math.floor(left / 2), square *= square)
    if (left % 2 === 1) result *= square;
  return result;
}

export class Panel {
  readonly size: number;
  /** A column for each coefficient. */
  readonly design: readonly Float64Array[];
  /** For each cluster: its rows of the table, and its residuals. */
  readonly rows: readonly (readonly number[])[];
  readonly residuals: readonly Float64Array[];
  /** The same residuals in one array. */
  readonly stacked: Float64Array;
  readonly logMeans: Float64Array;
  readonly factor: Float64Array;
  private readonly lags: number[];
  /** For each pair of times, a place in `lags`. */
  private readonly pairs: Float64Array;

  constructor(design: readonly Float64Array[], times: readonly number[], rows: readonly (readonly number[])[]) {
    const size = (this.size = times.length);
    [this.design, this.rows] = [design, rows];
    this.stacked = new Float64Array(rows.length * size);
    this.residuals = rowsOf(this.stacked, size);
    [this.logMeans, this.factor] = [new Float64Array(size), new Float64Array(size * size)];
    const gaps = symmetric(size, (s, t) => Math.abs(times[s] - times[t]));
    this.lags = [...new Set(gaps)];
    const places = new Map(this.lags.map((lag, k) => [lag, k]));
    this.pairs = gaps.map((lag) => places.get(lag) as number);
  }

  setMeans(beta: Float64Array, y: Float64Array): void {
    const { size, design, rows, residuals, logMeans } = this;
    for (let t = 0; t < size; t++) {
      logMeans[t] = design.reduce((sum, column, a) => sum + beta[a] * column[t], 0);
      const inverse = exp(-logMeans[t]);
      for (let i = 0; i < rows.length; i++) residuals[i][t] = y[rows[i][t]] * inverse - 1;
    }
  }

  private byLag(of: (lag: number) => number, matrix: Float64Array = new Float64Array(this.pairs.length)): Float64Array {
    const [values, { pairs }] = [this.lags.map(of), this];
    for (let k = 0; k < pairs.length; k++) matrix[k] = values[pairs[k]];
    return matrix;
  }

  /** The last term of G, for a dispersion of 1. */
  noise(r3: number): Float64Array {
    return this.logMeans.map((value) => exp((r3 - 2) * value));
  }

  /** Returns log det G; NaN unless G is positive definite. */
  factorise({ sigma2, omega2, rho2, alpha, r3 }: Components): number {
    const { size, factor } = this;
    this.byLag((lag) => sigma2 + (omega2 * wholePower(alpha, lag)) / (1 - alpha * alpha), factor);
    this.noise(r3).forEach((value, t) => (factor[t * (size + 1)] += rho2 * value));
    if (!cholesky(factor, size, factor, 1e-13)) return NaN;
    return 2 * this.logMeans.reduce((sum, _, t) => sum + log(factor[t * (size + 1)]), 0);
  }

  /** G^-1 times the vector. */
  solve(vector: Float64Array): Float64Array {
    const solution = vector.slice();
    forwardSolve(this.factor, this.size, solution);
    backSolve(this.factor, this.size, solution);
    return solution;
  }

  /** The derivative of G: a whole matrix, or its diagonal alone. */
  slope(name: Component, { omega2, rho2, alpha, r3 }: Components): Float64Array {
    const gain = 1 / (1 - alpha * alpha);
    if (name === 'sigma2') return this.byLag(() => 1);
    if (name === 'omega2') return this.byLag((lag) => gain * wholePower(alpha, lag));
    if (name === 'alpha')
      return this.byLag(
        (lag) => omega2 * gain * (lag * wholePower(alpha, lag - 1) + 2 * gain * wholePower(alpha, lag + 1)),
      );
    return name === 'rho2' ? this.noise(r3) : this.noise(r3).map((value, t) => rho2 * value * this.logMeans[t]);
  }

  /** The sum over the clusters of u'G^-1 u. */
  distance(): number {
    const spare = new Float64Array(this.size);
    return this.residuals.reduce((sum, u) => (spare.set(u), sum + forwardSolve(this.factor, this.size, spare)), 0);
  }

  /** One cluster's X'G^-1 X, from the solved columns. */
  information(solved: readonly Float64Array[]): Float64Array {
    return symmetric(solved.length, (a, b) => dot(solved[a], this.design[b]));
  }
}
