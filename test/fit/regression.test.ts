import { join } from 'node:path';
import jstat from 'jstat';
import { describe, expect, it } from 'vitest';
import { residualsOf } from '../../src/fit/diagnostics.ts';
import { parseStudy } from '../../src/spec/load.ts';
import { lawOf } from '../support/bench.ts';
import { fitOf } from '../support/fits.ts';
import { expectClose, expectWithinError, fixture, parseCsv } from '../support/numbers.ts';
import { folderWith, ROOT, runSpec, runSpecIn } from '../support/studies.ts';

const TRIAL = join(ROOT, 'test/fixtures/data/trial.csv');
const ETA = 'linear(age, arm)';
const LIVES = { column: 'time', status: 'status' };
const hits = (inverse) => ({ column: 'hits', model: `binomial(size = tries, prob = ${inverse})` });
const MODELS = {
  weibull: { ...LIVES, model: `weibull(scale = exp(${ETA}))` },
  lognormal: { ...LIVES, model: `lognormal(meanlog = ${ETA})` },
  poisson: { column: 'visits', model: `poisson(exp(${ETA}))` },
  quasipoisson: { column: 'visits', model: `poisson(exp(${ETA}))`, estimator: 'quasi' },
  logit: hits(`1 / (1 + exp(-${ETA}))`),
  probit: hits(`pnorm(${ETA})`),
  cloglog: hits(`1 - exp(-exp(${ETA}))`),
};

describe("against R's survreg and glm", () => {
  it.each(Object.keys(MODELS))('%s', (name) => {
    const expected = parseCsv(fixture('regressions.csv')).filter(({ model }) => model === name);
    // glm's standard errors come from the expected information.
    const scoring = name === 'probit' || name === 'cloglog';
    const { rows, all } = fitOf(TRIAL, { ...MODELS[name], interval: scoring ? 'wald(information = expected)' : [] });
    const of = (measure) =>
      rows.filter((row) => row.measure === measure && row.target.includes('_')).map(({ value }) => value);
    const errors = scoring ? of('upper').map((upper, k) => (upper - of('estimate')[k]) / 1.959963984540054) : of('se');
    expect(of('estimate')).toHaveLength(4);
    expected.forEach(({ estimate, se }, k) => {
      expectClose(of('estimate')[k], Number(estimate), 5e-7, 'estimate');
      expectClose(errors[k], Number(se), 5e-7, 'se');
    });
    if (name !== 'quasipoisson') expectClose(all({ measure: 'loglik' })[0], Number(expected[0].loglik), 1e-10);
  });

  it.each([
    ['poisson', ['pearson', 'unit_deviance', 'leverage', 'standard_deviance']],
    ['weibull', ['cox_snell', 'deviance']],
  ])('has the residuals of %s', (name, residuals) => {
    const [{ bench, eta }] = fitOf(TRIAL, MODELS[name]).fits.models;
    const expected = parseCsv(fixture('residuals.csv'));
    residualsOf(bench, eta, residuals).forEach((values, j) =>
      expected.forEach((row, k) => expectClose(values[k], Number(row[residuals[j]]), 1e-6, residuals[j], 1)),
    );
  });
});

it('keeps the Pearson residuals of a law that is narrow for its mean', () => {
  // The means of the two arms are 1e7 + 2 and 1e7 + 6, and the sd is 1.
  const rows = [1, 3, 5, 7].map((y, k) => `${1e7 + y},${k >> 1}\n`);
  const file = join(folderWith({ 'd.csv': `y,arm\n${rows.join('')}` }), 'd.csv');
  const [{ bench, eta }] = fitOf(file, { column: 'y', model: 'normal(mean = b0 + b1 * arm)' }).fits.models;
  residualsOf(bench, eta, ['pearson'])[0].forEach((value, k) => expectClose(value, k % 2 === 0 ? -1 : 1, 1e-6));
});

it('has standard normal quantile residuals for counts and censored units', () => {
  for (const name of ['poisson', 'weibull']) {
    const [{ bench, eta }] = fitOf(TRIAL, MODELS[name]).fits.models;
    const values = [...residualsOf(bench, eta, ['quantile'])[0]];
    expectWithinError(jstat.mean(values), 0, Math.sqrt(1 / 80));
    expectWithinError(jstat.variance(values), 1, Math.sqrt(2 / 80));
  }
});

it('gives the cure model of Rodrigues et al. (2021) its checked values, and inverts it', () => {
  const law = lawOf(
    'negative_binomial_cure(weibull_pvf_frailty(-0.3, lambda = 1.4, gamma = 0.4, sigma2 = 1.2), theta = 0.8, eta = 1.5)',
  );
  const { logPdf, logSurvival } = law.logs([1]);
  expectClose(Math.exp(logSurvival[0]), 0.7610071024, 1e-9);
  expectClose(Math.exp(logPdf[0]), 0.1404549836, 1e-9);
  expectClose(law.quantile(1 - 0.7610071024), 1, 1e-8);
  expect(law.quantile(1.0001 - 2.2 ** (-2 / 3))).toBe(Infinity);
  const mixture = lawOf('mixture_cure(exponential(2), cured = 0.3)');
  expectClose(Math.exp(mixture.logs([1]).logSurvival[0]), 0.3 + 0.7 * Math.exp(-2), 1e-12);
  expectClose(Math.exp(mixture.logs([1]).logPdf[0]), 1.4 * Math.exp(-2), 1e-12);
  expectClose(mixture.quantile(0.35), Math.LN2 / 2, 1e-12);
});

describe('a study', () => {
  it('has the variance of least squares at a fixed design, and a larger one at a random design', () => {
    const { find, manifest } = runSpec(`replications: 4000
grid: { design: { fixed: [-1, 0, 1, 2], drawn: normal(0, sd = 1) } }
data: { covariates: { z: design }, distribution: normal(1 + 2 * z, sd = 3), size: 12 }
model: normal(mean = a + b * z)
targets: { far: quantile(0.9, z = 2) }
estimators: [mle]`);
    const { far, ...truth } = manifest.spec.cells[0].truth;
    expect(truth).toEqual({ a: 1, b: 2, sd: 3 });
    expectClose(far, jstat.normal.inv(0.9, 5, 3), 1e-9);
    for (const [design, variance] of [
      ['fixed', 9 / 15],
      ['drawn', 9 / (12 - 3)],
    ]) {
      const { value, mcse } = find({ design, target: 'b', measure: 'mse' });
      expectWithinError(value, variance, mcse);
    }
  });

  it('recovers a regression on a category and a file under every kind of censoring', () => {
    const { rows, find } = runSpecIn(
      folderWith({ 'trial.csv': fixture('data/trial.csv') }),
      `replications: 200
grid:
  scheme: [type1(share = 0.2), type2(320), progressive(even, failures = 320), hybrid(320, time = 99), left(share = 0.2),
    random(0.2), random(0.2, by = exponential), interval([1, 2, 4, 8])]
  truth: [{ scale_0: 2, scale_age: -0.02, scale_arm_Low: 0.5, scale_arm_placebo: 0 }]
data: { covariates: trial.csv, distribution: weibull(1.5, scale = exp(linear(age, arm))), size: 400, censoring: scheme }
intervals: [wald]`,
    );
    const coverages = rows.filter(({ measure }) => measure === 'coverage');
    expect(coverages).toHaveLength(8 * 5);
    for (const { value, scheme, target } of coverages)
      expectWithinError(value, 0.95, Math.sqrt(0.0475 / 200), `${scheme} ${target}`);
    for (const scheme of ['type1(share = 0.2)', 'left(share = 0.2)', 'random(0.2)', 'random(0.2, by = exponential)']) {
      const { value, mcse } = find({ scheme, measure: 'censored_share' });
      expectWithinError(value, 0.2, mcse, scheme);
    }
  });

  it('tests, resamples and samples the posterior of a regression', () => {
    const { find } = runSpec(`replications: 300
grid: { b0: [0.5], b1: [0] }
data: { covariates: { arm: categorical(a = 1, b = 2) }, distribution: exponential(exp(b0 + b1 * arm_b)), size: 120 }
priors: { others: normal(0, sd = 10) }
intervals: { units: bootstrap(39, resampling = nonparametric), fitted: bootstrap(39), profile: profile, credible: credible(sampler = metropolis(400, burn_in = 100)) }
tests: { lr: lr(b1 == 0, critical = simulated, runs = 999), wald: wald(b1 == 0) }`);
    const error = Math.sqrt(0.0475 / 300);
    for (const method of ['units', 'fitted', 'profile', 'credible'])
      expectWithinError(find({ method, target: 'b1', measure: 'coverage' }).value, 0.95, error, method);
    for (const method of ['lr', 'wald'])
      expectWithinError(find({ method }).value, 0.05, Math.max(error, find({ method }).mcse), method);
  });

  it.each([
    ['gamma(2, scale = z)', 'model: gamma\nestimators: [mle]', /scale of gamma is -.* at z = /],
    ['gamma(2, scale = exp(z))', 'estimators: [mle]', /Add "model"/],
    ['gamma(2)', 'model: gamma(scale = exp(b * z))\nestimators: [ls]', /ls cannot take a model with covariates/],
    ['gamma(2)', 'model: gamma(scale = exp(b * z))\nestimators: [mle]\ntargets: [median]', /needs a value of z/],
    ['gamma(2)', 'model: gamma(scale = exp(b * arm))\nestimators: [mle]', /categorical.*arm_a, arm_b/],
    ['gamma(2)', 'model: gamma(scale = exp(linear(w)))\nestimators: [mle]', /"w" is none/],
    ['mixture_cure(gamma(2), cured = 0.3)', 'estimators: [mle]', /never fail/],
  ])('refuses %s with %s', (law, rest, reason) => {
    const data = `data: { covariates: { z: normal(0, sd = 1), arm: [a, b] }, distribution: ${law}, size: 20 }`;
    expect(() => parseStudy(`${data}\n${rest}`, 'study')).toThrow(reason);
  });
});
