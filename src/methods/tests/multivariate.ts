/** Points in several dimensions: their standardising, and Mardia's (1970) tests of their normality. */
import { InputError } from '../../common/errors.ts';
import type { Resolved } from '../../common/resolved.ts';
import { meanAndSd } from '../../numeric/descriptive.ts';
import { cholesky, dot } from '../../numeric/linear-algebra.ts';
import type { Bench } from '../workbench.ts';
import { chiSquaredLaw, NORMAL_LAW, tableOf } from './statistic.ts';
import { test } from './test.ts';

/** The call of a source whose points are standard normal. */
export const standardNormal = ({ length }: readonly unknown[]): Resolved => ({
  name: 'multinormal',
  arguments: length === 2 ? {} : { dimension: length },
});

/** The coordinates with mean 0 and the identity as covariance (divisor n), or with `circular` one common scale; undefined if singular. */
export function whitener(bench: Bench, circular: boolean): () => readonly Float64Array[] | undefined {
  return bench.shared(`whitened ${circular}`, () => {
    const columns = bench.columns ?? [];
    const [p, n] = [columns.length, bench.sample.size];
    if (n < p + 2) throw new InputError(`a test of ${p} dimensions needs at least ${p + 2} points.`);
    const [points, factor] = [columns.map(() => new Float64Array(n)), new Float64Array(p * p)];
    return () => {
      columns.forEach((values, i) => {
        const [mean] = meanAndSd(values);
        for (let k = 0; k < n; k++) points[i][k] = values[k] - mean;
      });
      const common = circular ? points.reduce((sum, values) => sum + dot(values, values), 0) / (n * p) : 0;
      const covariance = factor.map((_, k) =>
        circular ? common * Number(k % (p + 1) === 0) : dot(points[k % p], points[Math.floor(k / p)]) / n,
      );
      if (!cholesky(covariance, p, factor, 1e-12)) return undefined;
      for (let i = 0; i < p; i++) {
        for (let k = 0; k < n; k++) {
          for (let j = 0; j < i; j++) points[i][k] -= factor[i * p + j] * points[j][k];
          points[i][k] /= factor[i * p + i];
        }
      }
      return points;
    };
  });
}

export function squaredDistances(points: readonly Float64Array[], out: Float64Array): Float64Array {
  out.fill(0);
  for (const values of points) for (let k = 0; k < out.length; k++) out[k] += values[k] * values[k];
  return out;
}

const mardiaSkewness = test({
  name: 'mardia_skewness',
  description: "Mardia's skewness b1, as n b1 / 6; p (p + 1) (p + 2) / 6 degrees of freedom in p dimensions",
  arguments: [],
  critical: ['asymptotic'],
  statistic(bench) {
    const columns = tableOf(bench, 'mardia_skewness', 'multinormal');
    const [p, n, whitened] = [columns.length, bench.sample.size, whitener(bench, false)];
    const products = new Float64Array(n);
    return {
      // b1 is the sum of the squares of all third moments.
      compute() {
        const points = whitened();
        if (!points) return 'singular_information';
        let sum = 0;
        for (let a = 0; a < p; a++) {
          for (let b = 0; b <= a; b++) {
            for (let k = 0; k < n; k++) products[k] = points[a][k] * points[b][k];
            for (const third of points) sum += (a === b ? 1 : 2) * dot(products, third) * dot(products, third);
          }
        }
        return sum / (6 * n);
      },
      law: () => chiSquaredLaw((p * (p + 1) * (p + 2)) / 6),
      nullData: standardNormal(columns),
    };
  },
});

const mardiaKurtosis = test({
  name: 'mardia_kurtosis',
  description: "Mardia's kurtosis b2, as (b2 - p (p + 2)) / sqrt(8 p (p + 2) / n)",
  arguments: [],
  critical: ['asymptotic'],
  tail: 'both',
  statistic(bench) {
    const columns = tableOf(bench, 'mardia_kurtosis', 'multinormal');
    const [n, whitened, limit] = [bench.sample.size, whitener(bench, false), columns.length * (columns.length + 2)];
    const distances = new Float64Array(n);
    return {
      compute() {
        const points = whitened();
        if (!points) return 'singular_information';
        squaredDistances(points, distances);
        return (dot(distances, distances) / n - limit) / Math.sqrt((8 * limit) / n);
      },
      law: () => NORMAL_LAW,
      nullData: standardNormal(columns),
    };
  },
});

export const MARDIA_TESTS = [mardiaSkewness, mardiaKurtosis];
