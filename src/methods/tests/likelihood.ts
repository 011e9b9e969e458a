/** The likelihood ratio, Wald and score tests of a restriction. */
import { lazy } from '../../common/cache.ts';
import { ANY_MODEL, type ArgumentSpec, oneOf } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { fromFree, slopeAt } from '../../distributions/free-scale.ts';
import { log } from '../../numeric/elementary.ts';
import { cholesky, dot, forwardSolve, unpackSymmetric } from '../../numeric/linear-algebra.ts';
import { maximumLikelihood, mle } from '../estimators/mle.ts';
import { hasOptimum } from '../fitting/fit.ts';
import { ExpectedInformation } from '../information.ts';
import type { Status } from '../status.ts';
import { demand, Workbench } from '../workbench.ts';
import { withModel } from './fitted.ts';
import { gapsOn, NULL, readRestriction, restrictedFit, type Restriction } from './restriction.ts';
import { type Args, chiSquaredLaw, type NullModel } from './statistic.ts';
import { type Test, test } from './test.ts';
import { sampleOf } from '../../sampling/sample.ts';

/** So many evenly spaced quantiles stand in for the generating law, to find the null model nearest to it. */
const QUANTILES = 5000;

function holdsAtAnchor(bench: Workbench, { gaps }: Restriction): boolean {
  const eta = bench.model.toFree(bench.anchor.theta);
  const slopes = eta.slice();
  return gapsOn(bench, gaps).every((gap) => Math.abs(gap(eta, slopes)) < 1e-9 * Math.sqrt(dot(slopes, slopes)));
}

function nullModel(bench: Workbench, restriction: Restriction): NullModel {
  const { model, anchor, options } = bench;
  const fitted = restrictedFit(bench, restriction);
  const nearest = lazy(() => {
    if (holdsAtAnchor(bench, restriction)) return anchor.theta;
    const { lifetime = anchor, population } = options.design ?? {};
    const sample =
      population?.() ??
      sampleOf(lifetime.quantiles(Float64Array.from({ length: QUANTILES }, (_, k) => (k + 0.5) / QUANTILES)));
    const found = restrictedFit(
      new Workbench(model, sample, anchor.theta, { ...options, design: undefined }),
      restriction,
    )();
    if (typeof found === 'string' || found.ranOff)
      throw new InputError('no null model is nearest to the generating law. Name one with "under".');
    return Array.from(
      found.theta,
      (value, k) =>
        restriction.held.get(k) ??
        (model.free.includes(k) && restriction.others.length === 0 ? Number(value.toPrecision(5)) : value),
    );
  });
  return {
    nearest,
    fitted() {
      const found = fitted();
      return typeof found === 'string' ? found : found.ranOff ? 'boundary' : found.theta;
    },
  };
}

function restrictionTest(
  name: string,
  description: string,
  more: readonly ArgumentSpec[],
  prepare: (bench: Workbench, restriction: Restriction, args: Args) => () => number | Status,
): Test {
  return test({
    name,
    description,
    arguments: [NULL, ...more],
    takes: ANY_MODEL,
    critical: ['asymptotic'],
    statistic(plain, args) {
      const bench = withModel(plain, name);
      const restriction = readRestriction(bench, args.null as string);
      return {
        compute: prepare(bench, restriction, args),
        law() {
          demand(bench, `the asymptotic law of ${name}`, 'fixed support');
          return chiSquaredLaw(restriction.gaps.length);
        },
        nullData: nullModel(bench, restriction),
        hypothesis: holdsAtAnchor(bench, restriction) ? 'true' : 'false',
        proportional: true,
      };
    },
  });
}

const lr = restrictionTest(
  'lr',
  'Likelihood ratio; one degree of freedom for each equation',
  [],
  (bench, restriction) => {
    const [whole, restricted] = [maximumLikelihood(bench), restrictedFit(bench, restriction)];
    return () => {
      const fit = whole();
      const found = hasOptimum(fit) ? restricted() : fit.status;
      if (typeof found === 'string') return found;
      fit.reload();
      const statistic = 2 * (found.value - fit.objective(fit.eta)[0]);
      // Beyond rounding, a negative value shows that the whole fit is only a local maximum.
      return statistic < -1e-4 ? 'no_convergence' : Math.max(0, statistic);
    };
  },
);

/** The Cholesky factor of the whole sample's expected information at a point; undefined where it is singular. */
function expectedFactor(bench: Workbench): (eta: Float64Array) => Float64Array | undefined {
  demand(bench, 'the expected information', 'complete', 'fixed support');
  const information = ExpectedInformation.of(bench);
  return (eta) =>
    information.compute(eta, 1e-5) === 'regular'
      ? information.factor.map((value) => value * Math.sqrt(bench.sample.size))
      : undefined;
}

const INFORMATION = { name: 'information', rule: oneOf('observed', 'expected') };

const wald = restrictionTest(
  'wald',
  "Wald: the equations' gaps at the maximum likelihood fit, against their covariance",
  [{ ...INFORMATION, description: 'where the covariance comes from', default: 'observed' }],
  (bench, restriction, args) => {
    const [fitted, gaps] = [maximumLikelihood(bench), gapsOn(bench, restriction.gaps)];
    const expected = args.information === 'expected' ? expectedFactor(bench) : undefined;
    const [s, q] = [bench.model.size, gaps.length];
    const [slopes, factor] = [gaps.map(() => new Float64Array(s)), new Float64Array(q * q)];
    return () => {
      const { status, eta, newton, errors } = fitted();
      if (status !== 'ok') return status;
      const root = expected ? expected(eta) : newton.step.pivot > 0 && errors[0] >= 0 && newton.step.factor;
      if (!root) return 'singular_information';
      const values = Float64Array.from(gaps, (gap, g) => gap(eta, slopes[g]));
      for (const slope of slopes) forwardSolve(root, s, slope);
      const covariance = factor.map((_, k) => dot(slopes[k % q], slopes[Math.floor(k / q)]));
      return cholesky(covariance, q, factor, 1e-12) ? forwardSolve(factor, q, values) : 'singular_information';
    };
  },
);

/** Away from a maximum the Hessian depends on the scale of the parameters. This is the factor of that on their own scale. */
function observedFactor({ model }: Workbench, eta: Float64Array, jet: Float64Array): Float64Array | undefined {
  const s = model.size;
  const [hessian, factor] = [new Float64Array(s * s), new Float64Array(s * s)];
  unpackSymmetric(jet, 1 + s, s, hessian);
  model.parameters.forEach(({ domain }, i) => {
    const [before, after] = [-1e-4, 1e-4].map((h) => Math.abs(slopeAt(domain, fromFree(domain, eta[i] + h))));
    hessian[i * s + i] -= (jet[1 + i] * log(after / before)) / 2e-4;
  });
  return cholesky(hessian, s, factor, 1e-12) ? factor : undefined;
}

const score = restrictionTest(
  'score',
  "Rao's score at the restricted fit, against the information there",
  [
    {
      ...INFORMATION,
      description: 'by default the expected one for complete samples, and else the observed',
      optional: true,
    },
  ],
  (bench, restriction, args) => {
    const { model } = bench;
    demand(bench, 'score', 'fixed support');
    const [restricted, { load, objective }] = [restrictedFit(bench, restriction), mle.criterion(bench)];
    const expected =
      (args.information ?? (bench.censored ? 'observed' : 'expected')) === 'expected'
        ? expectedFactor(bench)
        : undefined;
    if (!expected && !model.family.smooth)
      throw new InputError(
        `the observed information needs a likelihood with no kinks, unlike that of ${model.family.name}.`,
      );
    return () => {
      const found = restricted();
      if (typeof found === 'string' || found.ranOff) return typeof found === 'string' ? found : 'boundary';
      const eta = model.toFree(found.theta);
      load();
      const jet = objective(eta).slice();
      const root = expected ? expected(eta) : observedFactor(bench, eta, jet);
      return root ? forwardSolve(root, model.size, jet.subarray(1, 1 + model.size)) : 'singular_information';
    };
  },
);

export const LIKELIHOOD_TESTS = [lr, wald, score];
