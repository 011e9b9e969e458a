import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeChances } from '../../src/methods/models/item-response/link.ts';
import { pnorm } from '../../src/numeric/normal.ts';
import { Stream } from '../../src/random/stream.ts';
import { tweedieVariate } from '../../src/random/variates.ts';
import { residualsOf } from '../../src/fit/diagnostics.ts';
import { Moments } from '../../src/results/moments.ts';
import { Shape } from '../../src/results/shape.ts';
import { parseStudy } from '../../src/spec/load.ts';
import { fitOf } from '../support/fits.ts';
import { expectClose, expectWithinError, fixture, parseCsv } from '../support/numbers.ts';
import { folderWith, ROOT, runSpec, simstudy } from '../support/studies.ts';

const fileOf = (names, rows) => join(folderWith({ 'd.csv': [names, ...rows].join('\n') }), 'd.csv');
const TRIAL = join(ROOT, 'test/fixtures/data/trial.csv');
/** By scripts/reference-models.R. */
const R = Object.fromEntries(
  parseCsv(fixture('models.csv')).map(({ name, values }) => [name, values.split(' ').map(Number)]),
);
const sum = (values) => values.reduce((a, b) => a + b);

describe('thin_plate', () => {
  const SOURCE =
    'varying_surface(constant = 1, linear = 2, curves = [sin(2 * pi * r), (2 * r - 1)^2], surface = sin(pi * t1) * cos(pi * t2), phi = phi)';
  const call = (more) =>
    `thin_plate(linear = z1, varying = [x1, x2], by = r, surface = [t1, t2], at = 5 / 19, ${more})`;

  it('has the exact trace, biases and sd of the recomputation: with no noise the estimates are their means', () => {
    const { find } = runSpec(
      `grid: { n: [100, 400], phi: [1e-24] }\ndata:\n  distribution: ${SOURCE}\n  size: n\nestimators:\n  f: ${call('kappa = 0.002, variance = frequentist')}\nreplications: 2`,
    );
    for (const [n, expected] of [
      [100, [37.69934, 0.03058, -0.12216, 0.11143]],
      [400, [64.84689, 0.00385, -0.03281, 0.055]],
    ]) {
      const value = (target, measure) => find({ n, target, measure }).value;
      const sd = value('z1', 'model_se') * Math.sqrt(0.09 / value('phi', 'mean'));
      [value('edf', 'mean'), value('z1', 'bias'), value('x1(0.263158)', 'bias'), sd].forEach((found, k) =>
        expect(found).toBeCloseTo(expected[k], 5),
      );
    }
  });

  it('chooses penalties that no fixed one beats', () => {
    const fixed = [1e-4, 1e-3, 1e-2, 0.1].map((kappa) => `  - ${call(`kappa = ${kappa}`)}\n`).join('');
    const { rows } = runSpec(
      `grid: { phi: [0.09] }\ndata:\n  distribution: ${SOURCE}\n  size: 100\nestimators:\n  - ${call('choose = aicc')}\n${fixed}replications: 2`,
    );
    const [chosen, ...others] = rows
      .filter(({ target, measure }) => target === 'aicc' && measure === 'mean')
      .map(({ value }) => value);
    expect(others).toHaveLength(4);
    expect(chosen).toBeLessThan(Math.min(...others));
  });

  it('is maximum likelihood when nothing is penalised, under any law of the errors', () => {
    const own = fitOf(TRIAL, { estimator: 'thin_plate(log(time), linear = age, errors = logistic)' }).all({
      measure: 'estimate',
    });
    const { all } = fitOf(TRIAL, {
      column: 'time',
      model: 'loglogistic(shape = 1 / sqrt(phi), scale = exp(a + b * age))',
    });
    ['a', 'b', 'phi'].forEach((target, k) =>
      expectClose(own[k], all({ target, measure: 'estimate' })[0], 1e-6, target),
    );
  });
});

describe('tweedie', () => {
  it.each([
    [1, 3, 1.5],
    [1, 400, 2],
    [1.5, 2, 3],
    [1.5, 50, 20],
    [2, 2, 9],
    [3, 2, 1],
  ])('draws power %d with the mean %d, the variance %d and their skewness', (power, mean, variance) => {
    const [stream, moments, shape] = [new Stream().open('tweedie', 1), new Moments(), new Shape()];
    for (let k = 0; k < 100_000; k++) {
      const x = tweedieVariate(stream, power, mean, variance);
      for (const tally of [moments, shape]) tally.add(x);
    }
    [moments.mean(), moments.variance(), shape.moment(3)].forEach(({ value, mcse }, k) =>
      expectWithinError(value, [mean, variance, (power * Math.sqrt(variance)) / mean][k], mcse),
    );
  });

  it("solves R's equations for an AR(1) process, with its sandwich errors", () => {
    const { all } = fitOf(join(ROOT, 'test/fixtures/data/clusters.csv'), { estimator: 'tweedie(covariates = x)' });
    // The stopping rule leaves a thousandth of a standard error.
    R['tweedie errors'].forEach((error, k) => {
      expect(Math.abs(all({ measure: 'estimate' })[k] - R.tweedie[k]) / error).toBeLessThan(1e-3);
      expectClose(all({ measure: 'se' })[k], error, 1e-3);
    });
  });

  it('gives the analysis of variance for a random intercept, in whatever order the rows are', () => {
    const clusters = [
      [3, 5, 4],
      [8, 6, 9],
      [2, 4, 2.5],
      [6, 7, 4],
    ];
    const rows = clusters
      .flatMap((own, i) => own.map((y, t) => [y, `fish ${'abcd'[i]}`, t]))
      .toSorted((a, b) => a[0] - b[0]);
    const { all } = fitOf(fileOf('y,Fish,time', [...rows, [1, '', 1]]), {
      estimator: 'tweedie(cluster = fish, latent = intercept)',
    });
    const means = clusters.map((own) => sum(own) / 3);
    const mean = sum(means) / 4;
    const within = sum(clusters.flatMap((own, i) => own.map((y) => (y - means[i]) ** 2))) / 8;
    const between = sum(means.map((own) => (own - mean) ** 2));
    const expected = [Math.log(mean), (between / 3 - within / 3) / mean ** 2, within / mean ** 2];
    expected.forEach((value, k) => expectClose(all({ measure: 'estimate' })[k], value, 1e-3));
    expectClose(all({ target: 'beta0', measure: 'se' })[0], Math.sqrt(between) / 4 / mean, 1e-3);
  });
});

it("has R's residuals of a double Poisson regression", () => {
  const flags = { column: 'visits', model: 'double_poisson(mu = exp(linear(age)))' };
  const [{ bench, eta }] = fitOf(TRIAL, flags).fits.models;
  const names = ['standard_pearson', 'standard_deviance', 'combined'];
  residualsOf(bench, eta, names).forEach((values, j) =>
    R[names[j]].forEach((expected, k) => expectClose(values[k], expected, 1e-6, names[j], 1)),
  );
});

it('gives residuals and a nonparametric bootstrap together what each gives alone', () => {
  const methods = ['estimators: [residuals(cox_snell)]', 'intervals: [bootstrap(49, resampling = nonparametric)]'];
  const rowsOf = (keys) => runSpec(`replications: 3\ndata: { distribution: weibull(2), size: 10 }\n${keys}`).rows;
  expect(rowsOf(methods.join('\n'))).toEqual(methods.flatMap(rowsOf));
});

describe('item_response', () => {
  it('has the link of the recomputation', () => {
    const chances = [new Float64Array(2), new Float64Array(2)];
    writeChances([1, 0, 0.3, 0.8, 3], Float64Array.of(-1, 1.5), chances);
    [0.1013394728, 0.8395105331].forEach((value, k) => expect(chances[1][k]).toBeCloseTo(value, 9));
  });

  it('gives the posterior that quadrature does where the items say nothing of ability', () => {
    const rows = Array.from({ length: 30 }, (_, k) => [Number(k < 9), Number(k % 2 === 0), k + 1]);
    const call = 'item_response(prior_a = uniform(min = 0, max = 1e-6))';
    const { all } = fitOf(fileOf('q1,q2,id', rows), { estimator: call, interval: call });
    const grid = Array.from({ length: 801 }, (_, k) => (k - 400) / 100);
    const weights = grid.map((b) => Math.exp(-b * b * 0.5) * pnorm(-b) ** 9 * pnorm(b) ** 21);
    const value = (target, measure) => all({ target, measure })[0];
    const error = value('b_1', 'se') / Math.sqrt(value('', 'ess'));
    expectWithinError(value('b_1', 'estimate'), sum(grid.map((b, k) => b * weights[k])) / sum(weights), error);
    const below = sum(weights.filter((_, k) => grid[k] < value('b_1', 'upper'))) / sum(weights);
    expectWithinError(below, 0.975, Math.sqrt((0.975 * 0.025) / value('', 'ess')));
  });

  it('finds by its predictive check that no ability explains two items that exclude each other', () => {
    const rows = Array.from({ length: 60 }, (_, k) => [k % 2, 1 - (k % 2)]);
    const { all } = fitOf(fileOf('q1,q2', rows), { estimator: 'item_response(draws = 1000, burn_in = 500)' });
    expect(all({ measure: 'osd_p' })[0]).toBeLessThan(0.01);
  });
});

it('gives skewness and kurtosis the errors of normal theory on normal values, and pools them for a printed row', () => {
  const printed = 'method,target,measure,value\nr,all,sd,1.054\nr,all,skewness,0.500\n';
  const spec = `data: { distribution: normal(mean = 50, sd = 2), size: 10 }\nreplications: 4000\nmeasures: [skewness, excess_kurtosis]
estimators: { mle: mle, r: residuals(standard_pearson) }\npublished: { files: p.csv, replications: 4000, pooled: target }`;
  const folder = folderWith({ 'p.csv': printed, 's.yaml': spec });
  simstudy(['run', 's.yaml', '--out', 'o'], folder);
  const rows = JSON.parse(simstudy(['show', 'o', '--format', 'json'], folder).stdout);
  for (const [measure, variance] of Object.entries({ skewness: 6, excess_kurtosis: 24 })) {
    const { value, mcse } = rows.find((row) => row.target === 'mean' && row.measure === measure);
    expectWithinError(value, 0, Math.sqrt(variance / 4000));
    expectClose(mcse, Math.sqrt(variance / 4000), 0.35);
  }
  // The squares of such residuals add up to n / (1 - 1 / n).
  const { cells } = JSON.parse(simstudy(['compare', 'o', '--format', 'json'], folder).stdout);
  expect(cells.map(({ verdict }) => verdict)).toEqual(['agrees', 'differs']);
});

it.each([
  ['normal', 'thin_plate', /needs a table, from the source varying_surface/],
  ['varying_surface(linear = 1)', 'thin_plate(linear = z2)', /unknown name "z2"/],
  ['varying_surface(linear = 1)', 'thin_plate(linear = [z1, 2 * z1])', /cannot be told apart/],
  ['varying_surface(linear = 1)', 'thin_plate(linear = y)', /drawn anew/],
  ['varying_surface(curves = r)', 'thin_plate(varying = x1)', /"by" needs/],
  ['varying_surface', 'thin_plate(errors = gumbel)', /symmetric about 0/],
  ['varying_surface', 'thin_plate(surface = [t1, t2], kappa = [1, 2])', /one for each of surface/],
  [
    'tweedie_clusters(times = 3, beta = 1, sigma2 = 1, omega2 = 1, rho2 = 1, alpha = 0, r3 = 2.5)',
    'tweedie',
    /from 1 to 2, or 3/,
  ],
  ['item_responses(a = [1, 2], b = [0, 1, 2])', 'item_response', /one length/],
  ['item_responses(a = [1, 2])', 'item_response(prior_a = uniform(min = -2, max = -1))', /prior of a/],
  ['item_responses(a = [1, 2])', 'mle', /fits a model/],
])('refuses %s with %s', (source, method, reason) => {
  expect(() =>
    parseStudy(`data:\n  distribution: ${source}\n  size: 30\nestimators:\n  - ${method}`, 's.yaml'),
  ).toThrow(reason);
});

it.each([
  ['item_response', /line 3: b must be 0 or 1, found 2/],
  ['thin_plate(log(a), linear = b)', /line 3: log\(a\) must be a finite number/],
  ['thin_plate(a, linear = arm)', /has words.*arm_x, arm_y/],
  ['tweedie', /unknown column "y"/],
  ['mps', /needs a --model/],
])('refuses %s on a file, and says where', (estimator, reason) => {
  expect(() => fitOf(fileOf('a,b,arm', ['1,1,x', '0,2,y', '1,0,y']), { estimator })).toThrow(reason);
});
