import jstat from 'jstat';
import { describe, expect, it } from 'vitest';
import { diagnose } from '../../src/numeric/chains.ts';
import { qnorm } from '../../src/numeric/normal.ts';
import { Stream } from '../../src/random/stream.ts';
import { parseStudy } from '../../src/spec/load.ts';
import { onData } from '../support/bench.ts';
import { dataSet, expectClose, expectWithinError, fixture, parseCsv } from '../support/numbers.ts';

const X = [0.3, 1.9, 0.2, 0.8, 2.4, 0.6];
const [A, B] = [2 + 6, 1.5 + jstat.sum(X)];
const exponential = (methods, more = '') =>
  onData(
    `data: { distribution: exponential(1), size: 6 }\npriors: { rate: gamma(2, rate = 1.5) }\n${methods}\n${more}`,
    (sample) => X.forEach((x) => sample.add(x, x)),
  );
const digamma = (x) => (jstat.gammaln(x + 1e-5) - jstat.gammaln(x - 1e-5)) / 2e-5;

describe('a gamma posterior', () => {
  it.each([
    ['squared', A / B, A / B ** 2],
    ['linex(0.7)', (A / 0.7) * Math.log1p(0.7 / B), 0.7 * (A / B) - A * Math.log1p(0.7 / B)],
    ['entropy', (A - 1) / B, digamma(A) - Math.log(A - 1)],
    ['precautionary', Math.sqrt(A * (A + 1)) / B, (2 * (Math.sqrt(A * (A + 1)) - A)) / B],
    ['weighted_squared', (A - 1) / B, 1 / B],
    ['modified_squared', (A - 2) / B, 1 / (A - 1)],
    ['k_loss', Math.sqrt(A * (A - 1)) / B, 2 * (Math.sqrt(A / (A - 1)) - 1)],
  ])('has its estimate and risk under %s loss', (loss, estimate, risk) => {
    const found = exponential(`estimators: { b: bayes(${loss}, sampler = quadrature(60)) }`);
    expectClose(found('b', 'rate').estimate, estimate, 1e-7);
    expectClose(found('b', 'rate', 'risk').risk, risk, 1e-5);
  });

  it.each(['direct(20000)', 'metropolis(20000)', 'nuts(10000, chains = 2)', 'gibbs(1, draws = 40000)'])(
    'is sampled by %s',
    (sampler) => {
      const found = exponential(
        'estimators: { mean: bayes, median: bayes(absolute) }\nintervals: [credible, hpd]\nmeasures: [dic]',
        `sampler: ${sampler}\ntargets: { late: survival(2), middle: median }`,
      );
      const { ess, rhat, dic, eaic } = found('posterior', '');
      const count = ess || 20_000;
      expect(rhat || 1).toBeLessThan(1.01);
      expectWithinError(found('mean', 'rate').estimate, A / B, Math.sqrt(A / count) / B);
      const late = (t) => (B / (B + t)) ** A;
      expectWithinError(found('mean', 'late').estimate, late(2), Math.sqrt((late(4) - late(2) ** 2) / count));
      expectWithinError(
        found('mean', 'middle').estimate,
        (Math.LN2 * B) / (A - 1),
        (Math.LN2 * B) / (A - 1) / Math.sqrt((A - 2) * count),
      );
      const cdf = (x) => jstat.gamma.cdf(x, A, 1 / B);
      const expectShare = (share, p) => expectWithinError(share, p, Math.sqrt((p * (1 - p)) / count));
      expectShare(cdf(found('median', 'rate').estimate), 0.5);
      expectShare(cdf(found('credible', 'rate').lower), 0.025);
      expectShare(cdf(found('credible', 'rate').upper), 0.975);
      const { lower, upper } = found('hpd', 'rate');
      expectShare(cdf(upper) - cdf(lower), 0.95);
      expect(upper - lower).toBeLessThan(found('credible', 'rate').upper - found('credible', 'rate').lower);
      // The deviance is nearly chi-squared about its least value, so its sd is under 2.
      const deviance = -12 * (digamma(A) - Math.log(B)) + (2 * jstat.sum(X) * A) / B;
      expectWithinError(eaic, deviance + 2, 2 / Math.sqrt(count));
      expectWithinError(dic, 2 * deviance + 12 * Math.log(A / B) - (2 * jstat.sum(X) * A) / B, 4 / Math.sqrt(count));
    },
  );
});

it.each([
  ['binomial(10, prob = 0.3)', '', 'prob: beta(2, shape2 = 3)', [1, 4, 2], jstat.beta(9, 26)],
  ['poisson(2)', '', 'lambda: log_flat', [1, 4, 2], jstat.gamma(7, 1 / 3)],
  ['exponential(scale = 1)', '', 'scale: flat', [1, 4, 2, 1, 3, 2, 1], jstat.invgamma(6, 14)],
  ['normal(0, sd = 2)', 'model: normal(sd = 2)', 'mean: normal(1, sd = 2)', [1, 4, 2], jstat.normal(2, 1)],
])('draws directly for %s', (law, model, prior, x, posterior) => {
  const found = onData(
    `data: { distribution: ${law}, size: ${x.length} }\n${model}\npriors: { ${prior} }\nsampler: direct\nintervals: [credible(0.5)]`,
    (sample) => x.forEach((value) => sample.add(value, value)),
  )('credible(0.5)', prior.split(':')[0]);
  expectWithinError(posterior.cdf(found.lower), 0.25, Math.sqrt(0.1875 / 4000));
  expectWithinError(posterior.cdf(found.upper), 0.75, Math.sqrt(0.1875 / 4000));
});

it.each(['quadrature(80)', 'metropolis', 'nuts', 'gibbs(0.5)'])(
  'keeps to a prior that covers part of the range, by %s',
  (sampler) => {
    const found = onData(
      `data: { distribution: exponential(1), size: 6 }\npriors: { rate: uniform(0.9, max = 2) }\nsampler: ${sampler}\nestimators: [bayes]`,
      (sample) => X.forEach((x) => sample.add(x, x)),
    );
    const mass = (shape) => jstat.gamma.cdf(2, shape, 1 / 6.2) - jstat.gamma.cdf(0.9, shape, 1 / 6.2);
    const { estimate, se } = found('bayes', 'rate');
    expectWithinError(estimate, ((7 / 6.2) * mass(8)) / mass(7), se / Math.sqrt(found('posterior', '').ess || 1e10));
  },
);

/** The values are those of an independent quadrature. */
describe('published data', () => {
  it('gives the posterior means of the Kevlar lives', () => {
    const x = dataSet('kevlar-373-fatigue');
    const found = onData(
      `data: { distribution: power_modified_lindley(1, theta = 1), size: 76 }
priors: { others: gamma(0.0001, rate = 0.0001) }\nestimators: { b: bayes(sampler = quadrature) }`,
      (sample) => x.forEach((value) => sample.add(value, value)),
    );
    expect(['alpha', 'theta'].map((name) => found('b', name).estimate.toFixed(4))).toEqual(['1.1139', '0.5358']);
  });

  it("gives Lindley's approximation for the cirrhosis times, and sees that the posterior is improper", () => {
    const rows = parseCsv(fixture('data/pbc-group-iv.csv')).map(Object.values);
    const found = onData(
      `data: { distribution: geometric_extreme_exponential(4, lambda = 2), size: 36, censoring: koziol_green(0.2) }
priors: { others: log_flat }
estimators: { se: bayes(sampler = lindley), ap: bayes(precautionary, sampler = lindley), chain: bayes }`,
      (sample) => rows.forEach(([days, status]) => sample.add(days / 1000, status === '1' ? days / 1000 : Infinity)),
    );
    const estimates = (label, digits) =>
      ['theta', 'lambda', 'beta'].map((name) => Number(found(label, name).estimate.toFixed(digits)));
    expect(estimates('se', 4)).toEqual([4.2676, 1.8044, 0.1711]);
    expect(estimates('ap', 3)).toEqual([4.863, 1.859, 0.189]);
    expect(found('chain', 'theta').status).toBe('improper');
  });
});

it('finds the effective size of an autoregression, and a drift', () => {
  const [stream, x] = [new Stream().open('chain', 1), new Float64Array(200_000)];
  for (let k = 1; k < x.length; k++) x[k] = 0.6 * x[k - 1] + qnorm(stream.uniform());
  const { ess, rhat, geweke } = diagnose(x, 2);
  // A sum over about 2 * 10 lags has the relative error sqrt(2 * 20 / n).
  expectWithinError(ess, x.length / 4, (x.length / 4) * Math.sqrt(40 / x.length));
  expect(rhat).toBeLessThan(1.001);
  expect(geweke).toBeLessThan(4);
  const shifted = diagnose(
    x.map((value, k) => value + 2.5 * Number(k >= 100_000)),
    1,
  );
  expect(shifted.rhat).toBeCloseTo(Math.sqrt(1 + 2.5 ** 2 / 2 / (1 / 0.64)), 1);
  expect(shifted.geweke).toBeGreaterThan(50);
});

it.each([
  ['estimators: [bayes]', /needs "priors".*shape, scale/],
  ['priors: { shape: gamma(1) }\nestimators: [bayes]', /none for scale/],
  ['priors: { shap: gamma(1) }\nestimators: [bayes]', /Did you mean "shape"/],
  ['priors: { others: poisson(1) }\nestimators: [bayes]', /continuous/],
  ['priors: { others: uniform(-2, max = -1) }\nestimators: [bayes]', /no mass/],
  ['priors: { others: flat }\nestimators: [bayes(sampler = direct)]', /conjugate/],
  ['priors: { others: flat }\nsampler: quadrature\nintervals: [hpd]', /only means/],
  ['priors: { a: { others: flat }, b: { others: log_flat } }\nestimators: [bayes]', /one of a, b/],
  ['priors: { others: flat }\nestimators: [bayes(sampler = gibbs([1, 2, 3]))]', /each of shape, scale/],
])('refuses %s', (text, reason) => {
  expect(() => parseStudy(`data: { distribution: weibull(2, scale = 1), size: 10 }\n${text}`, 'study')).toThrow(reason);
});
