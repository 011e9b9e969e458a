/** The roughness penalties, as the covariances of the priors that they are equal to (Wahba 1990, Spline Models for Observational Data). */
import { InputError } from '../../../common/errors.ts';
import { log } from '../../../numeric/elementary.ts';
import {
  cholesky,
  dot,
  forwardSolve,
  orthonormal,
  project,
  rowsOf,
  symmetric,
  traceOf,
} from '../../../numeric/linear-algebra.ts';

/** Of a cubic spline at two distances from its first knot. Before that knot the spline is a line. */
export function splineKernel(s: number, t: number): number {
  const low = Math.max(0, Math.min(s, t));
  return (low * low * (3 * Math.max(s, t) - low)) / 6;
}

/** P A P, where P takes out the parts along the basis. */
export function projected(basis: readonly Float64Array[], matrix: Float64Array): Float64Array {
  const n = basis[0].length;
  const half = rowsOf(matrix.slice(), n).map((row) => project(basis, row));
  const whole = matrix.map((_, k) => half[k % n][Math.floor(k / n)]);
  for (const row of rowsOf(whole, n)) project(basis, row);
  return whole;
}

/** A ridge of this share of the mean eigenvalue lets sites repeat. */
const RIDGE = 1e-11;

/**
 * E U (U'E U)^-1 U'E, where E = d^2 log(d^2) / (16 pi) and U spans what is orthogonal to the planes.
 * That is E + Q S Q', for an orthonormal basis Q of the planes and a 3 by 3 matrix S.
 */
export function surfaceKernel(t1: Float64Array, t2: Float64Array): Float64Array {
  const n = t1.length;
  const energy = symmetric(n, (i, j) => {
    const squared = (t1[i] - t1[j]) * (t1[i] - t1[j]) + (t2[i] - t2[j]) * (t2[i] - t2[j]);
    return squared && (squared * log(squared)) / (16 * Math.PI);
  });
  const planes = orthonormal([t1.map(() => 1), t1, t2]) as Float64Array[];
  const inner = projected(planes, energy);
  const size = traceOf(inner, n) / n;
  const along = (a: readonly Float64Array[], i: number, j: number): number =>
    a[0][i] * planes[0][j] + a[1][i] * planes[1][j] + a[2][i] * planes[2][j];
  const factor = symmetric(n, (i, j) => inner[i * n + j] + size * (along(planes, i, j) + (i === j ? RIDGE : 0)));
  if (!cholesky(factor, n, factor, 0)) throw new InputError('the surface needs at least four distinct sites.');
  const images = planes.map((unit) => Float64Array.from(rowsOf(energy, n), (row) => dot(row, unit)));
  const solved = images.map((image) => project(planes, image.slice()));
  for (const vector of solved) forwardSolve(factor, n, vector);
  const shifts = planes.map((_, a) => {
    const weights = planes.map((unit, b) => dot(solved[a], solved[b]) - dot(images[a], unit));
    return t1.map((__, i) => weights.reduce((sum, weight, b) => sum + weight * planes[b][i], 0));
  });
  return symmetric(n, (i, j) => energy[i * n + j] + along(shifts, i, j));
}
