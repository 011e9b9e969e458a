import jstat from 'jstat';
import { expect, it } from 'vitest';
import { parseStudy } from '../../src/spec/load.ts';
import { onData } from '../support/bench.ts';
import { expectClose, expectWithinError, fixture, parseCsv } from '../support/numbers.ts';
import { runSpec } from '../support/studies.ts';

const groups = (a, b, sizes = [10, 10], more = '') =>
  `data:\n  groups:\n    a: { distribution: ${a}, size: ${sizes[0]}${more} }\n    b: { distribution: ${b}, size: ${sizes[1]} }\n`;
const filled = (columns) => (sample) =>
  [...sample.groups.values()].forEach((group, g) => columns[g].forEach((x) => group.add(x, x)));

it("gives the printed reliabilities of the insulating fluid (Pasha-Zanoosi's Table 7)", () => {
  const rows = parseCsv(fixture('data/insulating-fluid-34-36kv.csv'));
  const times = ['34', '36'].map((kv) => rows.filter((row) => row.kv === kv).map((row) => Number(row.time)));
  const found = onData(
    `${groups('inverse_topp_leone(1)', 'inverse_topp_leone(1)', [19, 15])}targets: { R: reliability(a, b, k = 3) }
priors: { others: gamma(0.0001, rate = 0.0001) }
estimators: { mle: mle, umvue: umvue, bayes: bayes(sampler = quadrature) }\nintervals: { logit: wald(scale = logit) }`,
    filled(times),
  );
  const { lower, upper } = found('logit', 'R');
  const values = [...['mle', 'umvue', 'bayes'].map((label) => found(label, 'R').estimate), lower, upper];
  expect(values.map((value) => value.toFixed(4))).toEqual(['0.8834', '0.8937', '0.8718', '0.7067', '0.9597']);
});

it('integrates the reliability of two normal laws, with its standard error', () => {
  const [x, y] = [
    [3.1, 4.9, 2.2, 5.8, 4.4],
    [2.3, 1.1, 3.9, 2.8],
  ];
  const z = '(mean_a - mean_b) / sqrt(sd_a^2 + sd_b^2)';
  const text = `${groups('normal(4, sd = 1)', 'normal(2, sd = 2)', [5, 4])}targets: { R: reliability(a, b), closed: pnorm(${z}), gap: mean(group = a) - median(group = b) }\nestimators: [mle]`;
  const found = onData(text, filled([x, y]));
  expectClose(
    found('mle', 'R').estimate,
    jstat.normal.cdf((jstat.mean(x) - jstat.mean(y)) / Math.sqrt(jstat.variance(x) + jstat.variance(y)), 0, 1),
    1e-8,
  );
  expectClose(found('mle', 'R').se, found('mle', 'closed').se, 1e-6);
  expectClose(found('mle', 'gap').se, Math.sqrt(jstat.variance(x) / 5 + jstat.variance(y) / 4), 1e-6);
  expectClose(parseStudy(text, 'study').cells[0].truth.get('R'), jstat.normal.cdf(2 / Math.sqrt(5), 0, 1), 1e-8);
});

it.each([
  ['exponential(3)', 'exponential(1)', 's = 2, k = 4', 1 - (2 / (2 + 1 / 3)) * (3 / (3 + 1 / 3)) * (4 / (4 + 1 / 3))],
  ['uniform(0, max = 2)', 'uniform(0, max = 1)', 'k = 1', 0.75],
  ['exponential(1)', 'gamma(3, rate = 2)', 's = 2, k = 2', 0.125],
  ['exponential(1)', 'poisson(2)', 'k = 1', Math.exp(2 * (1 / Math.E - 1))],
])('has the true reliability of %s against %s', (a, b, system, expected) => {
  const { truth } = parseStudy(
    `${groups(a, b)}targets: { R: reliability(a, b, ${system}) }\nestimators: [mle]`,
    'study',
  ).cells[0];
  expectClose(truth.get('R'), expected, 1e-8);
});

it('has an unbiased UMVUE for a typed family under progressive censoring', () => {
  const { find } = runSpec(`replications: 6000
${groups('ph(1)', 'ph(0.25)', [8, 4], ', censoring: progressive(even, failures = 4)')}
distributions: { ph: { parameters: { h: positive }, support: positive, cdf: 1 - exp(-h * x^2) } }
targets: { R: reliability(a, b, s = 2, k = 3) }
estimators: [umvue, mle]`);
  for (const target of ['h_a', 'h_b', 'R']) {
    const { value, mcse } = find({ method: 'umvue', target, measure: 'bias' });
    expectWithinError(value, 0, mcse);
  }
  const { value, mcse } = find({ method: 'mle', target: 'h_a', measure: 'mean' });
  expectWithinError(value, 4 / 3, mcse);
  expect(find({ measure: 'censored_share' }).value).toBeCloseTo(1 / 3, 12);
});

it('pools a shared sd, resamples within groups, and tests equal means at its level', () => {
  const { find, manifest } = runSpec(`replications: 400
${groups('normal(1, sd = 2)', 'normal(1, sd = 2)', [60, 90])}model: normal(sd = sigma)
estimators: [mle, mps]
intervals: { pairs: bootstrap(39, resampling = nonparametric), fitted: bootstrap(39), expected: wald(information = expected), profile: profile }
tests: [lr(mean_a == mean_b), score(mean_a == mean_b)]`);
  expect(manifest.spec.cells[0].truth).toEqual({ mean_a: 1, sigma: 2, mean_b: 1 });
  const sd = find({ method: 'mle', target: 'sigma', measure: 'sd' });
  expectWithinError(sd.value, 2 / Math.sqrt(300), sd.mcse);
  const error = Math.sqrt(0.0475 / 400);
  for (const method of ['pairs', 'fitted', 'expected', 'profile'])
    expectWithinError(find({ method, target: 'mean_a', measure: 'coverage' }).value, 0.95, error, method);
  for (const test of ['lr', 'score'])
    expectWithinError(find({ method: `${test}(mean_a == mean_b)` }).value, 0.05, error);
});

it('puts an edge where the closed forms for exponential segments do', () => {
  const strip = [0.4, 2.1, 0.9, 0.2, 1.4, 3.3, 0.1, 6, 2.2, 9, 0.7, 4.1, 12, 0.5];
  const found = onData(
    `${groups('exponential(1)', 'exponential(0.2)', [7, 7])}estimators: [${['likelihood', 'kl', 'renyi', 'bhattacharyya', 'hellinger'].map((by) => `edge(${by}, law = exponential, margin = 1)`).join(', ')}]`,
    filled([strip.slice(0, 7), strip.slice(7)]),
  );
  const J = (a, b, t) => (a ** -t * b ** (t - 1)) / (t / a + (1 - t) / b);
  const merits = {
    likelihood: (a, b, j) => -j * Math.log(a) - (14 - j) * Math.log(b),
    kl: (a, b, j) => j * (14 - j) * (a / b + b / a - 2),
    renyi: (a, b, j) => -j * (14 - j) * Math.log((J(a, b, 0.9) + J(a, b, 0.1)) / 2),
    bhattacharyya: (a, b, j) => -j * (14 - j) * Math.log(J(a, b, 0.5)),
    hellinger: (a, b, j) => j * (14 - j) * (1 - J(a, b, 0.5)),
  };
  for (const [by, merit] of Object.entries(merits)) {
    const values = jstat.seq(1, 13, 13).map((j) => merit(jstat.mean(strip.slice(0, j)), jstat.mean(strip.slice(j)), j));
    expect(found(`edge(${by}, law = exponential, margin = 1)`, 'edge').estimate, by).toBe(
      1 + values.indexOf(Math.max(...values)),
    );
  }
});

it.each([
  ['estimators: [moments]', /moments cannot take a model with groups/],
  ['tests: [ad]', /ad cannot take a model with groups/],
  ['estimators: [umvue]', /multiplies the cumulative hazard/],
  ['estimators: [mle]\ntargets: [mean]', /which group/],
  ['estimators: [mle]\ntargets: [reliability(a, c)]', /unknown group "c"/],
  ['estimators: [mle]\ntargets: [reliability(a, b, s = 3, k = 2)]', /s <= k/],
  ['estimators: [mle]\nmodel: { c: gamma }', /unknown group "c"/],
])('refuses %s', (text, reason) => {
  expect(() => parseStudy(groups('gamma(2)', 'gamma(3)') + text, 'study')).toThrow(reason);
});
