/** Quantiles, draws and expectations of a law of counts, from a table of its probabilities. */
import { exp } from '../numeric/elementary.ts';
import { MAX_TERMS } from '../numeric/series.ts';
import { firstAtLeast } from '../numeric/sort.ts';
import type { Family } from './family.ts';
import type { Quantiles } from './inversion.ts';
import { kernelsOf, runKernel } from './kernels.ts';
import { drawByInversion, type Solver } from './solver.ts';

/** The table ends where the survival function is below exp of this, far past what a draw or a moment can notice. */
const LOG_NEGLIGIBLE = -70;

/** All empty if the tail is too long. */
interface Table {
  readonly points: Float64Array;
  readonly masses: Float64Array;
  readonly cdf: Float64Array;
  /** Minus the survival function, so that it rises too. */
  readonly negatedSurvival: Float64Array;
}

function tabulate(family: Family, theta: ArrayLike<number>): Table {
  const { logs, support } = kernelsOf(family);
  const { low, high } = support(theta);
  const logTail = (k: number): number => runKernel(logs(), theta, [Float64Array.of(k)], 1)[2][0];
  let last = Math.ceil(low) + 32;
  while (last < high && last < MAX_TERMS && logTail(last) > LOG_NEGLIGIBLE) last *= 2;
  const length = last < MAX_TERMS ? Math.floor(Math.min(last, high)) - Math.ceil(low) + 1 : 0;
  const points = Float64Array.from({ length }, (_, k) => Math.ceil(low) + k);
  const masses =
    length > 0 ? runKernel(kernelsOf(family).logPdf(), theta, [points], length)[0].slice(0, length).map(exp) : points;
  const [cdf, negatedSurvival] = [masses.slice(), new Float64Array(length)];
  for (let k = 1; k < length; k++) {
    cdf[k] += cdf[k - 1];
    negatedSurvival[length - 1 - k] = negatedSurvival[length - k] - masses[length - k];
  }
  return { points, masses, cdf, negatedSurvival };
}

export function countSolver(family: Family): Solver {
  let last: { theta: number[]; table: Table } | undefined;
  const tableAt = (theta: ArrayLike<number>): Table => {
    if (!last?.theta.every((value, k) => value === theta[k]))
      last = { theta: Array.from(theta), table: tabulate(family, theta) };
    return last.table;
  };
  const quantiles: Quantiles = (theta, p, q, count, x) => {
    const { points, cdf, negatedSurvival } = tableAt(theta);
    for (let k = 0; k < count; k++)
      x[k] = points[p[k] < q[k] ? firstAtLeast(cdf, p[k]) : firstAtLeast(negatedSurvival, -q[k])];
  };
  return {
    quantiles,
    draw: family.draw ?? drawByInversion(quantiles),
    expectation(count, functions, _, theta) {
      const values = new Float64Array(count);
      const integrate = (): number => {
        const { points, masses } = tableAt(theta);
        if (points.length === 0) return NaN;
        functions(points, points.length).forEach((column, f) => {
          values[f] = masses.reduce((sum, mass, k) => (mass > 0 ? sum + mass * column[k] : sum), 0);
        });
        return values.every(Number.isFinite) ? 0 : NaN;
      };
      return { values, integrate };
    },
  };
}
