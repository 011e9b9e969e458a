/** The member of a model that is nearest to the generating law, in Kullback-Leibler divergence. */
import { Distribution } from '../distributions/distribution.ts';
import { slopeAt } from '../distributions/free-scale.ts';
import { neg } from '../formula/build.ts';
import { secondOrder } from '../formula/differentiate.ts';
import { log } from '../numeric/elementary.ts';
import { Newton } from '../numeric/newton.ts';
import { simplexMinimum } from '../numeric/simplex.ts';
import { sampleOf } from '../sampling/sample.ts';
import { fitBy } from './estimators/estimator.ts';
import { mle } from './estimators/mle.ts';
import type { Model } from './model.ts';
import { Workbench } from './workbench.ts';

/** The search runs on this many evenly spaced quantiles, which stand in for a sample. */
const QUANTILES = 200;
/** The quadrature is mostly far better. It is this poor where values round to an end of the support. */
const ACCURACY = 1e-4;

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

/** The model with each free variable at 0, for when no better values are known. */
export const neutralMember = (model: Model): Distribution =>
  new Distribution(model.family, [...model.toNatural(new Float64Array(model.size))]);

/** Undefined if the likelihood is nowhere finite on data from this law. */
export function pseudoTruth(model: Model, generator: Distribution): PseudoTruth | undefined {
  const neutral = neutralMember(model);
  const x = generator
    .quantiles(Float64Array.from({ length: QUANTILES }, (_, k) => (k + 0.5) / QUANTILES))
    .filter((value) => model.movingSupport || neutral.allows(value));
  if (x.length === 0) return undefined;
  const rough = fitBy(new Workbench(model, sampleOf(x), neutral.theta), mle, { start: 'search' })();
  if (rough.status === 'not_finite') return undefined;
  const fallback = { theta: [...rough.theta], exists: false };
  if (model.movingSupport || rough.status === 'no_convergence') return fallback;

  const terms = model.kernel('log-density terms', (s) => ({
    inputs: [s.x],
    columns: secondOrder(neg(s.logPdf), s.free),
  }));
  let point: Float64Array = rough.eta;
  const expectation = generator.expectation(terms.columns.length, (nodes, count) => {
    terms.load([nodes], count);
    return model.run(terms, point).columns;
  });
  let error = 0;
  const expected = (eta: Float64Array): Float64Array => {
    point = eta;
    error = expectation.integrate();
    return expectation.values.map((value) => (error < ACCURACY ? QUANTILES * value : NaN));
  };
  const newton = new Newton(model.logarithmic);
  const outcome = newton.minimise(expected, rough.eta);
  // The Hessian's expectation misses what lies in a kink, so there the values alone are compared.
  const steps = newton.point.map((_, i) => rough.errors[i] / slopeAt(model.parameters[i].domain, rough.estimates[i]));
  const kinked = !model.family.smooth && rough.status === 'ok' && outcome !== 'converged' && outcome !== 'not_finite';
  if (outcome !== 'converged' && !(kinked && simplexMinimum((eta) => expected(eta)[0], newton.point, steps)))
    return fallback;
  const theta = [...model.toNatural(newton.point)].map((value, k) =>
    rounded(value, Math.max(kinked ? 1e-4 : 1e-7, 100 * error) * rough.errors[model.free.indexOf(k)]),
  );
  return { theta, exists: true };
}
