/** The member of a model that is nearest to the generating law, in Kullback-Leibler divergence. */
import type { Distribution } from '../distributions/distribution.ts';
import { kernelsOf } from '../distributions/kernels.ts';
import { neg } from '../formula/build.ts';
import { secondOrder } from '../formula/differentiate.ts';
import { log } from '../numeric/elementary.ts';
import { Fit } from './fit.ts';
import { likelihoodKernel } from './likelihood.ts';
import type { Model } from './model.ts';
import { isOptimum, searchMinimum } from './search.ts';

/** The search runs on this many evenly spaced quantiles, which stand in for a sample. */
const QUANTILES = 200;

export interface PseudoTruth {
  /** All the family's parameters. */
  readonly theta: number[];
  /** False if the expected log-likelihood has no regular maximum. `theta` is then only a place to start fits from. */
  readonly exists: boolean;
}

/** Drops the digits that are quadrature error, so that laws with the same pseudo-truth share what is simulated from it. */
function rounded(value: number, precision: number): number {
  const decimals = Math.ceil(-log(precision) / Math.LN10);
  return decimals >= 0 && decimals <= 100 ? Number(value.toFixed(decimals)) + 0 : value;
}

/** Undefined if the likelihood is nowhere finite on data from this law. */
export function pseudoTruth(model: Model, generator: Distribution): PseudoTruth | undefined {
  const { low, high } = kernelsOf(model.family).support(model.toNatural(new Float64Array(model.size)));
  const x = generator
    .quantiles(Float64Array.from({ length: QUANTILES }, (_, k) => (k + 0.5) / QUANTILES))
    .filter((value) => value > low && value < high);
  if (x.length === 0) return undefined;
  const fit = new Fit(model);
  const { newton } = fit;
  const likelihood = likelihoodKernel(model);
  likelihood.load([x], x.length);
  const outcome = searchMinimum(model, newton, (eta) => model.run(likelihood, eta).values, x, []);
  if (outcome === 'not_finite') return undefined;
  const rough = newton.point.slice();

  const terms = model.kernel('log-density terms', (s) => ({
    inputs: [s.x],
    columns: secondOrder(neg(s.logPdf), s.free),
  }));
  let point: Float64Array = rough;
  const expectation = generator.expectation(terms.columns.length, (nodes, count) => {
    terms.load([nodes], count);
    return model.run(terms, point).columns;
  });
  const expected = (eta: Float64Array): Float64Array => {
    point = eta;
    const accurate = expectation.integrate() < 1e-8;
    return expectation.values.map((value) => (accurate ? QUANTILES * value : NaN));
  };
  const exists = isOptimum(outcome) && newton.minimise(expected, rough) === 'converged';
  if (!exists) return { theta: [...model.toNatural(rough)], exists };
  fit.status = 'ok';
  const theta = [...model.toNatural(newton.point)].map((value, k) => {
    const i = model.parameters.indexOf(model.family.parameters[k]);
    return i < 0 ? value : rounded(value, 1e-7 * fit.standardError(i, value));
  });
  return { theta, exists };
}
