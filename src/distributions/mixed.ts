/** Quantiles, draws and expectations of a continuous law with point masses, from those of its continuous part. */
import { exp } from '../numeric/elementary.ts';
import { continuousSolver } from './continuous.ts';
import type { Atoms, Family } from './family.ts';
import type { Quantiles } from './inversion.ts';
import { kernelsOf, runKernel } from './kernels.ts';
import { drawByInversion, scratch, type Solver } from './solver.ts';

/** Where a continuous value would round onto a point mass, it is moved to the next double on the side it came from. */
function beside(point: number, side: number): number {
  return point === 0
    ? side * Number.MIN_VALUE
    : point + side * Math.abs(point) * (Number.EPSILON / (side * point < 0 ? 2 : 1));
}

export function mixedSolver(family: Family, { points: list, rest }: Atoms, anchor: readonly number[]): Solver {
  const size = rest.parameters.length;
  const inner = continuousSolver(rest, anchor.slice(0, size));
  const points = Float64Array.from(list);
  const restTheta = new Float64Array(size);
  /** Each point's mass and the cdf there, and the probability left for the other values. Sets `restTheta`. */
  const split = (theta: ArrayLike<number>): { masses: Float64Array; cdf: Float64Array; left: number } => {
    for (let k = 0; k < size; k++) restTheta[k] = theta[k];
    const [masses, cdf] = runKernel(kernelsOf(family).logs(), theta, [points], points.length).map((column) =>
      column.slice(0, points.length).map(exp),
    );
    return { masses, cdf, left: masses.reduce((left, mass) => left - mass, 1) };
  };

  const reserve = scratch(3);
  const quantiles: Quantiles = (theta, p, q, count, x) => {
    const { masses, cdf, left } = split(theta);
    const [innerP, innerQ, passed] = reserve(count);
    for (let k = 0; k < count; k++) {
      let j = 0;
      let before = 0;
      while (j < points.length && p[k] > cdf[j]) before += masses[j++];
      const onPoint = j < points.length && p[k] >= cdf[j] - masses[j];
      passed[k] = onPoint ? -1 - j : j;
      innerP[k] = onPoint ? 0.5 : Math.max((p[k] - before) / left, 1e-17 * before);
      innerQ[k] = onPoint
        ? 0.5
        : j === points.length
          ? q[k] / left
          : Math.max((q[k] - (1 - left - before)) / left, 1e-17);
    }
    inner.quantiles(restTheta, innerP, innerQ, count, x);
    for (let k = 0; k < count; k++) {
      const j = passed[k];
      if (j < 0) x[k] = points[-1 - j];
      else if (j < points.length && x[k] >= points[j]) x[k] = beside(points[j], -1);
      else if (j > 0 && x[k] <= points[j - 1]) x[k] = beside(points[j - 1], 1);
    }
  };

  return {
    quantiles,
    draw: drawByInversion(quantiles),
    expectation(count, functions, mild, theta) {
      // A node that rounds onto a point mass is no value of the continuous part.
      const apart = inner.expectation(
        count,
        (x, nodes) =>
          functions(
            x.map((value) => (list.includes(value) ? NaN : value)),
            nodes,
          ),
        mild,
        restTheta,
      );
      const values = new Float64Array(count);
      const integrate = (): number => {
        const { masses, left } = split(theta);
        const error = apart.integrate();
        functions(points, points.length).forEach((column, f) => {
          values[f] = masses.reduce((sum, mass, k) => sum + mass * column[k], left * apart.values[f]);
        });
        return error;
      };
      return { values, integrate };
    },
  };
}
