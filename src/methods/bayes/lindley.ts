/**
 * Lindley's (1980) approximation, on the parameters' own scale. With s the inverse information at the maximum likelihood fit,
 * L the third derivatives of the log-likelihood and r the slope of the log-prior:
 *
 *     E g = g + g' shift + tr(g'' s) / 2,    shift = s (r + c / 2),    c_j = sum of s_kl L_klj
 */
import { InputError } from '../../common/errors.ts';
import { fromFree, slopeAt, toFree } from '../../distributions/free-scale.ts';
import { cholesky, dot, inverseFrom, unpackSymmetric } from '../../numeric/linear-algebra.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import { targetsOf } from '../targets/targets.ts';
import { demand } from '../workbench.ts';
import type { Inference, Marginal } from './marginal.ts';
import { bendAt, type Posterior } from './posterior.ts';
import { priorKernel } from './prior.ts';

/** Exact derivatives are differenced over this share of a standard error. */
const STEP = 1e-3;

function expansion(estimate: number, shift: number, variance: number): Marginal {
  const h = STEP * Math.sqrt(variance);
  return {
    mean: estimate + shift,
    variance: variance - shift * shift,
    low: estimate,
    high: estimate,
    expect(f) {
      const [below, at, above] = [f(estimate - h), f(estimate), f(estimate + h)];
      return at + (shift * (above - below)) / (2 * h) + (variance * (above - 2 * at + below)) / (2 * h * h);
    },
    sorted: () => new Float64Array(0),
  };
}

export function lindley({ bench, priors, size }: Posterior): () => Inference {
  demand(bench, 'lindley', 'fixed support');
  if (!bench.model.family.smooth) throw new InputError('lindley needs a likelihood with no kinks.');
  const [fitted, targets, prior] = [maximumLikelihood(bench), targetsOf(bench), priorKernel(priors, 1)];
  const domains = bench.model.parameters.map(({ domain }) => domain);
  const pointAt = (theta: Float64Array): Float64Array => theta.map((x, i) => toFree(domains[i], x));
  return () => {
    const fit = fitted();
    if (fit.status !== 'ok') return { status: fit.status };
    fit.reload();
    const theta = fit.eta.map((eta, i) => fromFree(domains[i], eta));
    const informationAt = (at: Float64Array): Float64Array => {
      const [jet, matrix] = [fit.objective(pointAt(at)), new Float64Array(size * size)];
      unpackSymmetric(jet, 1 + size, size, matrix);
      return matrix.map((value, k) => {
        const [i, j] = [Math.floor(k / size), k % size];
        const own = i === j ? jet[1 + i] * bendAt(domains[i], at[i]) : 0;
        return (value - own) / (slopeAt(domains[i], at[i]) * slopeAt(domains[j], at[j]));
      });
    };
    const factor = new Float64Array(size * size);
    if (!cholesky(informationAt(theta), size, factor, 1e-12)) return { status: 'singular_information' };
    const s = inverseFrom(factor, size);
    const row = (i: number): Float64Array => s.subarray(i * size, (i + 1) * size);
    /** The slope of a vector in parameter j. */
    const slopeOf = (f: (at: Float64Array) => Float64Array, j: number): Float64Array => {
      const h = STEP * Math.min(Math.sqrt(row(j)[j]), theta[j] - domains[j].low, domains[j].high - theta[j]);
      const [below, above] = [-h, h].map((step) => f(theta.with(j, theta[j] + step)));
      return above.map((value, k) => (value - below[k]) / (2 * h));
    };
    prior.scalars.set(priors.map(({ range }, i) => toFree(range, theta[i])));
    prior.run();
    const pull = theta.map((x, j) => {
      const { range } = priors[j];
      return -(prior.values[1 + j] + bendAt(range, x)) / slopeAt(range, x) - dot(s, slopeOf(informationAt, j)) / 2;
    });
    const shift = theta.map((_, i) => dot(row(i), pull));
    const marginals = targets.map(({ at }, t) => {
      const gradientAt = (x: Float64Array): Float64Array => {
        const slopes = new Float64Array(size);
        at(pointAt(x), slopes);
        return slopes.map((slope, i) => slope / slopeAt(domains[i], x[i]));
      };
      const gradient = gradientAt(theta);
      const bend = theta.reduce((sum, _, j) => sum + dot(row(j), slopeOf(gradientAt, j)), 0);
      return expansion(
        fit.estimates[t],
        dot(gradient, shift) + bend / 2,
        dot(
          gradient,
          gradient.map((_, i) => dot(row(i), gradient)),
        ),
      );
    });
    return { status: shift.every(Number.isFinite) ? 'ok' : 'not_finite', marginals };
  };
}
