/**
 * Pearson's sum and its corrections for estimation (Voinov, Nikulin and Balakrishnan 2013, chapters 2 and 3). With v the
 * residuals, and b_k their loading on a direction that keeps the share l_k of its information,
 *
 *     X2 = v'v        W = sum(b_k^2 / l_k)        P = sum(b_k^2 / (1 - l_k))
 */
import { InputError } from '../../../common/errors.ts';
import { dot, forwardSolve } from '../../../numeric/linear-algebra.ts';
import { weightedSurvival } from '../../../numeric/quadratic-forms.ts';
import { exactKernel } from '../../fitting/terms.ts';
import { chiSquaredLaw, naively } from '../statistic.ts';
import { type ChiSquaredTest, chiSquaredTest, type Form } from './frame.ts';
import { type CellGeometry, constantGeometry } from './geometry.ts';
import { informationAtFit, type Setup } from './setup.ts';

/** W. */
export function projected({ loadings, shares }: CellGeometry, rank: number, v: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < rank; k++) {
    const b = dot(loadings[k], v);
    sum += (b * b) / shares[k];
  }
  return sum;
}

/** P. */
function recovered({ loadings, shares }: CellGeometry, v: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < shares.length; k++) {
    const b = dot(loadings[k], v);
    sum += (b * b) / (1 - shares[k]);
  }
  return sum;
}

/** A function of the geometry at the fit and of the residuals there. */
function atFit<T>(
  { geometry, grouped }: Setup,
  of: (found: CellGeometry, v: Float64Array) => T,
  exactly?: boolean,
): () => T | 'singular_information' {
  const geometryAtFit = geometry(exactly);
  return () => {
    const found = geometryAtFit();
    return found ? of(found, grouped().residuals) : 'singular_information';
  };
}

/** I - qq' less the sum of the loadings' outer products, each with its weight. */
function covarianceOf(
  { probabilities }: { probabilities: Float64Array },
  loadings: readonly Float64Array[],
  weight: (k: number) => number,
): Float64Array {
  const r = probabilities.length;
  return Float64Array.from({ length: r * r }, (_, place) => {
    const [i, j] = [Math.floor(place / r), place % r];
    const plain = Number(i === j) - Math.sqrt(probabilities[i] * probabilities[j]);
    return loadings.reduce((rest, loading, k) => rest - weight(k) * loading[i] * loading[j], plain);
  });
}

const pearsonSum: ChiSquaredTest['statistic'] =
  ({ grouped }) =>
  () =>
    dot(grouped().residuals, grouped().residuals);

const pearson = chiSquaredTest({
  name: 'pearson',
  description: "Pearson's sum X2, for a model with no estimated parameter; cells - 1 degrees of freedom",
  estimator: 'none',
  df: (cells) => cells - 1,
  statistic: pearsonSum,
  form({ grouped }) {
    let covariance: Float64Array | undefined;
    return () => ({ residuals: grouped().residuals, covariance: (covariance ??= covarianceOf(grouped(), [], Number)) });
  },
});

const pearsonPlugin = chiSquaredTest({
  name: 'pearson_plugin',
  description:
    'X2 at the raw-data fit, whose limit is the weighted sum of Chernoff and Lehmann; naive takes cells - 1 - parameters',
  estimator: 'efficient',
  df: (cells, rank) => cells - 1 - rank,
  statistic: pearsonSum,
  laws: {
    asymptotic(setup, df) {
      const [geometry, rank] = [setup.geometry(), setup.rank()];
      const survival = (t: number): number => {
        const shares = geometry()?.shares.subarray(0, rank);
        return shares
          ? weightedSurvival(t, [{ weight: 1, df }, ...Array.from(shares, (share) => ({ weight: 1 - share, df: 1 }))])
          : NaN;
      };
      return constantGeometry(setup.bench, setup.partition) ? { survival } : { survival, varies: true };
    },
    naive(_, df) {
      if (df < 1) throw new InputError('with so few cells the naive law has no degrees of freedom.');
      return naively(chiSquaredLaw(df), 'pearson_plugin');
    },
  },
});

const nrr = chiSquaredTest({
  name: 'nrr',
  description: 'Nikulin-Rao-Robson: X2 corrected for the raw-data fit; cells - 1',
  estimator: 'efficient',
  df: (cells) => cells - 1,
  statistic: (setup) => atFit(setup, (geometry, v) => dot(v, v) + recovered(geometry, v)),
  form: (setup) =>
    atFit(setup, ({ loadings }, residuals) => ({
      residuals,
      covariance: covarianceOf(setup.grouped(), loadings, () => 1),
    })),
});

/** The residuals less their part along the loadings. */
export function orthogonalForm(
  probabilities: Float64Array,
  { loadings, shares }: CellGeometry,
  rank: number,
  v: Float64Array,
): Form {
  const kept = loadings.slice(0, rank);
  const parts = kept.map((loading, k) => dot(loading, v) / shares[k]);
  const residuals = v.map((value, j) => kept.reduce((rest, loading, k) => rest - parts[k] * loading[j], value));
  return { residuals, covariance: covarianceOf({ probabilities }, kept, (k) => 1 / shares[k]) };
}

const dn = chiSquaredTest({
  name: 'dn',
  description: 'Dzhaparidze-Nikulin: the part of X2 that estimation leaves alone; cells - 1 - parameters',
  estimator: 'any',
  df: (cells, rank) => cells - 1 - rank,
  statistic({ span, grouped, rank }) {
    const spanAtFit = span();
    return () => {
      const v = grouped().residuals;
      return Math.max(0, dot(v, v) - projected(spanAtFit(), rank(), v));
    };
  },
  form({ span, grouped, rank }) {
    const spanAtFit = span();
    return () => orthogonalForm(grouped().probabilities, spanAtFit(), rank(), grouped().residuals);
  },
});

const mcculloch = chiSquaredTest({
  name: 'mcculloch',
  description: "McCulloch's part, nrr minus dn; one degree of freedom for each parameter",
  estimator: 'efficient',
  df: (_, rank) => rank,
  statistic: (setup) => atFit(setup, (geometry, v) => projected(geometry, setup.rank(), v) + recovered(geometry, v)),
});

const singh = chiSquaredTest({
  name: 'singh',
  description: "Singh's form of nrr for any estimator, with the residuals corrected by the score; cells - 1",
  estimator: 'any',
  usual: 'moments',
  df: (cells) => cells - 1,
  statistic(setup) {
    const { model, sample } = setup.bench;
    const kernel = exactKernel(model);
    const corrected = ({ loadings, axes }: CellGeometry, v: Float64Array): Float64Array => {
      kernel.load([sample.values], sample.size);
      // Minus the total score, scaled to unit information.
      const score = model.run(kernel, setup.fitted().eta).values.slice(1, 1 + model.size);
      forwardSolve(informationAtFit(setup)() as Float64Array, model.size, score);
      const steps = axes.map((axis) => dot(axis, score) / Math.sqrt(sample.size));
      return v.map((value, j) => loadings.reduce((sum, loading, k) => sum + steps[k] * loading[j], value));
    };
    const statistic = (geometry: CellGeometry, v: Float64Array): number => {
      const u = corrected(geometry, v);
      return dot(u, u) + recovered(geometry, u);
    };
    return atFit(setup, statistic, true);
  },
});

export const NIKULIN_TESTS = [pearson, pearsonPlugin, nrr, dn, mcculloch, singh];
