/**
 * Quasi-likelihood: the fit of a family with one parameter, with the sandwich covariance under another variance.
 * Wedderburn (1974); de Andrade et al. (2021) for the variance of a larger family; Coa and Ponsot (2021) for merged levels.
 */
import { oneOf } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import type { Resolved } from '../../common/resolved.ts';
import { runKernel } from '../../distributions/kernels.ts';
import { fromFree, toFree } from '../../distributions/free-scale.ts';
import { cholesky, dot, inverseFrom, solveLinear } from '../../numeric/linear-algebra.ts';
import { findRoot } from '../../numeric/roots.ts';
import { sampleOf } from '../../sampling/sample.ts';
import { Fit } from '../fitting/fit.ts';
import { Model } from '../model.ts';
import { neutralMember } from '../pseudo-true.ts';
import { baseKernel, Member, RowLaws } from '../row-laws.ts';
import { demand, Workbench } from '../workbench.ts';
import { fitBy, fittingEstimator } from './estimator.ts';
import { maximumLikelihood, mle } from './mle.ts';

/** Each unit's variance, from its value, and its mean and variance under the fit. Undefined if there is none. */
type Variances = (x: Float64Array, moments: readonly (readonly [number, number])[]) => Float64Array | undefined;

/** Moves parameter k until the member has this mean, and returns its variance then; 0 if it has none such. */
function varianceAtMean(member: Member, k: number, mean: number): number {
  const { theta, near } = member;
  const { domain } = near.family.parameters[k];
  const start = toFree(domain, theta[k]);
  const gapAt = (z: number): number => {
    theta[k] = fromFree(domain, z);
    return member.moments()[0] - mean;
  };
  let [z, gap] = [start, gapAt(start)];
  const side = Math.sign(gap) * Math.sign(gap - gapAt(start + 1e-3));
  for (let step = 0.05; gap !== 0; step = Math.min(2 * step, 2)) {
    const next = gapAt(z + side * step);
    if (!(Math.abs(z - start) < 25) || Number.isNaN(next)) return 0;
    if (next * gap < 0) z = findRoot(gapAt, z, gap, z + side * step, next, 1e-10);
    else z += side * step;
    gap = next * gap < 0 ? 0 : next;
  }
  gapAt(z);
  return member.moments()[1];
}

/**
 * The family's first free parameter gives each unit its mean. The others make the variances add up to the squared residuals,
 * and bring the scores of all but the last of them to 0.
 */
function ofFamily(model: Model): Variances {
  const [first, ...others] = model.free;
  const member = new Member(neutralMember(model));
  const scores = baseKernel(model.family, `scores ${others.join()}`, (_, all) => others.map((k) => all[k]));
  return (x, moments) => {
    const pooled = fitBy(new Workbench(model, sampleOf(x), member.near.theta), mle, { start: 'search' })();
    const [variances, leading] = [x.slice(), x.map(() => pooled.theta[first])];
    const gaps = (point: Float64Array): Float64Array => {
      const sums = new Float64Array(others.length);
      x.forEach((value, unit) => {
        model.toNatural(Float64Array.of(0, ...point), member.theta)[first] = leading[unit];
        variances[unit] = varianceAtMean(member, first, moments[unit][0]) || NaN;
        if (variances[unit] > 0) leading[unit] = member.theta[first];
        const own = runKernel(scores, member.theta, [x.subarray(unit, unit + 1)], 1);
        const residual = value - moments[unit][0];
        sums.forEach(
          (_, j) => (sums[j] += (j < others.length - 1 ? own[j][0] : variances[unit] - residual * residual) / x.length),
        );
      });
      return sums;
    };
    let point = pooled.eta.slice(1);
    for (let step = 0, here = gaps(point); step < 30; step++) {
      if (here.every((gap) => Math.abs(gap) < 1e-7)) return variances;
      const columns = others.map((_, j) =>
        gaps(point.with(j, point[j] + 1e-5)).map((gap, i) => (gap - here[i]) / 1e-5),
      );
      const slopes = Float64Array.from(
        { length: others.length * others.length },
        (_, k) => columns[k % others.length][Math.floor(k / others.length)],
      );
      const move = solveLinear(slopes, here.slice());
      // A step is halved until the next one, by the same slopes, would be shorter.
      const [from, length] = [point, dot(move, move)];
      for (let share = Math.min(1, 1 / Math.sqrt(length)); ; share /= 2) {
        if (!(share > 1e-3)) return undefined;
        here = gaps((point = from.map((value, j) => value - share * move[j])));
        const next = solveLinear(slopes, here.slice());
        if (dot(next, next) < length) break;
      }
    }
    return undefined;
  };
}

export const quasi = fittingEstimator({
  name: 'quasi',
  description: 'The maximum likelihood fit of a family with one parameter, with standard errors under another variance',
  hasErrors: true,
  takes: ['covariates'],
  arguments: [
    {
      name: 'variance',
      description:
        "the family's times Pearson's dispersion; or the family's at each unit's own value, as for merged binomial levels",
      rule: oneOf('proportional', 'saturated'),
      default: 'proportional',
    },
    {
      name: 'law',
      description: 'in place of that: a family whose variance at each mean is taken',
      rule: { type: 'distribution' },
      optional: true,
    },
  ],
  fit(bench, args) {
    const { model, sample } = bench;
    demand(bench, 'quasi', 'complete', 'fixed support');
    const [laws, fitted, size] = [new RowLaws(bench), maximumLikelihood(bench), model.size];
    const inner = model.family.link?.inner(model.symbols.values) ?? model.symbols.values;
    if (
      inner.filter((e) => model.symbols.free.some((variable) => e.variables.includes(variable))).length !== 1 ||
      sample.size <= size
    )
      throw new InputError(
        'quasi needs a family with one estimated parameter, such as poisson, and more values than coefficients.',
      );
    const larger = args.law && Model.of(args.law as Resolved, bench.catalogue);
    if (larger && (larger.size < 2 || larger.family.link))
      throw new InputError('law needs two free parameters or more, the first of which sets the mean.');
    const variancesOf: Variances = larger
      ? ofFamily(larger)
      : args.variance === 'saturated'
        ? (x) => x.map((value, unit) => (laws.saturate(unit, value), laws.member.moments()[1]))
        : (x, moments) => {
            const sum = moments.reduce(
              (total, [mean, variance], unit) => total + ((x[unit] - mean) * (x[unit] - mean)) / variance,
              0,
            );
            return x.map((_, unit) => (moments[unit][1] * sum) / sample.size);
          };
    const inflation = args.variance === 'saturated' && !larger ? 1 : sample.size / (sample.size - size);
    const { load, objective } = mle.criterion(bench);
    const fit = new Fit(bench, objective, load, true);
    return () => {
      const { status, eta, estimates, gradients, theta } = fitted();
      fit.eta.set(eta);
      if (status !== 'ok') return fit.fail(status === 'boundary' || status === 'ridge' ? 'no_solution' : status);
      const weights = laws.load(eta).weights();
      const moments = Array.from(weights, (_, unit) => laws.at(unit).moments());
      const [variances, factor] = [variancesOf(sample.values, moments), new Float64Array(size * size)];
      if (!variances) return fit.fail('no_solution');
      if (!cholesky(laws.crossProducts(weights), size, factor, 1e-12)) return fit.fail('singular_information');
      const bread = inverseFrom(factor, size);
      const filling = laws.crossProducts(
        weights.map((weight, unit) => (inflation * weight * variances[unit]) / moments[unit][1]),
      );
      const times = (matrix: Float64Array, v: Float64Array): Float64Array =>
        v.map((_, i) => dot(matrix.subarray(i * size), v));
      fit.status = 'ok';
      fit.theta.set(theta);
      fit.estimates.set(estimates);
      gradients.forEach((gradient, t) => {
        fit.gradients[t].set(gradient);
        fit.errors[t] = Math.sqrt(dot(times(bread, gradient), times(filling, times(bread, gradient))));
      });
      return fit;
    };
  },
});
