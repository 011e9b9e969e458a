/** Quantiles, draws and expectations of a law of counts, from a table of its probabilities. */
import { exp, log } from '../numeric/elementary.ts';
import { MAX_TERMS, PROBES } from '../numeric/series.ts';
import { firstAtLeast } from '../numeric/sort.ts';
import type { Family } from './family.ts';
import type { Quantiles } from './inversion.ts';
import { kernelsOf, runKernel } from './kernels.ts';
import { drawByInversion, type Solver } from './solver.ts';

/** The table ends where the survival function is below exp of this, far past what a draw or a moment can notice. */
const LOG_NEGLIGIBLE = -70;

/** A support of so few counts is tabulated whole, and so many of the first probes are close enough to miss nothing. */
const [SHORT, SURE] = [1000, 45];
const LOG_PROBES = PROBES.map((k) => log(k + 1));

/** All empty if the tail is too long. */
interface Table {
  readonly points: Float64Array;
  readonly masses: Float64Array;
  readonly cdf: Float64Array;
  /** Minus the survival function, so that it rises too. */
  readonly negatedSurvival: Float64Array;
}

/** A count beyond which the terms are negligible, if that is a small one. They can fall and rise again. */
function probedCount(family: Family, theta: ArrayLike<number>, low: number): number | undefined {
  const points = PROBES.map((k) => low + k);
  const [logPdf] = runKernel(kernelsOf(family).logPdf(), theta, [points], points.length);
  let last = points.length - 1;
  // A probe stands for the counts up to the next, which are fewer than itself.
  while (last >= 0 && !(logPdf[last] + LOG_PROBES[last] > LOG_NEGLIGIBLE)) last--;
  return last >= 0 && last < SURE ? points[last + 1] : undefined;
}

/** A count beyond which the law has nothing to speak of; MAX_TERMS if there is none. */
function lastCount(family: Family, theta: ArrayLike<number>, low: number): number {
  // A mass that is a difference of two cdfs is slow and unsound far out.
  const probed = kernelsOf(family).law.logTerm && probedCount(family, theta, low);
  if (probed !== undefined) return probed;
  // Far out a narrow law may lie between two probes, where only its tail shows it.
  const logTail = (k: number): number => runKernel(kernelsOf(family).logs(), theta, [Float64Array.of(k)], 1)[2][0];
  let end = low + 32;
  while (end < MAX_TERMS && logTail(end) > LOG_NEGLIGIBLE) end *= 2;
  return end;
}

function tabulate(family: Family, theta: ArrayLike<number>): Table {
  const { low, high } = kernelsOf(family).support(theta);
  const last = high - low < SHORT ? high : Math.min(high, lastCount(family, theta, Math.ceil(low)));
  const length = last < MAX_TERMS ? Math.floor(last) - Math.ceil(low) + 1 : 0;
  const points = new Float64Array(length).map((_, k) => Math.ceil(low) + k);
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
  // The units of a regression often take turns among a few laws.
  const recent: { theta: number[]; table: Table }[] = [];
  const tableAt = (theta: ArrayLike<number>): Table => {
    const found = recent.find((entry) => entry.theta.every((value, k) => value === theta[k]));
    if (found) return found.table;
    recent.unshift({ theta: Array.from(theta), table: tabulate(family, theta) });
    recent.length = Math.min(recent.length, recent[0].table.points.length > SHORT ? 1 : 8);
    return recent[0].table;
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
