import jstat from 'jstat';
import { describe, expect, it } from 'vitest';
import { tabulatedDraw } from '../../src/distributions/tabulated.ts';
import { Stream } from '../../src/random/stream.ts';
import { parseStudy } from '../../src/spec/load.ts';
import { analyse, lawOf } from '../support/bench.ts';
import { expectWithinError } from '../support/numbers.ts';
import { folderWith, runSpec, simstudy } from '../support/studies.ts';

const expectRow = ({ value, mcse, measure }, expected) => expectWithinError(value, expected, mcse, measure);
const Phi = (z) => jstat.normal.cdf(z, 0, 1);
const signalChance = (limit, shift) => Phi(-limit - shift) + Phi(-limit + shift);

it.each([
  'normal(1, sd = 2)',
  'student_t(3)',
  'gamma(0.3)',
  'laplace(0, scale = 1)',
  'zero_inflated(beta(2, shape2 = 3), mass = 0.2)',
])('draws %s as its quantile function does, with several laws in turn', (call) => {
  const law = lawOf(call);
  const draw = tabulatedDraw(law);
  const others = [1, 2, 3, 4].map((rate) => tabulatedDraw(lawOf(`exponential(${rate})`)));
  for (const replicate of [1, 2]) {
    const [x, u] = [new Float64Array(3001), new Float64Array(3001)];
    for (const other of others) other(new Stream().open('other', 1), x);
    draw(new Stream().open('key', replicate), x);
    new Stream().open('key', replicate).fill(u);
    const worst = Math.max(...u.map((p, k) => Math.abs(x[k] - law.quantile(p)) / (1 + Math.abs(x[k]))));
    expect(worst).toBeLessThan(1e-9);
  }
});

describe('with known parameters', () => {
  it('gives the geometric run length of the Shewhart chart, from the start or from a later change', () => {
    const { find } = runSpec(`replications: 8000
grid: { d: [0, 0.5], at: [1, 30] }
data: { distribution: normal(10 + 2 * d, sd = 2), in_control: normal(10, sd = 2), size: 4, change_at: at }
charts: { chart: shewhart(2.5) }`);
    for (const [d, at] of [
      [0, 1],
      [0.5, 1],
      [0.5, 30],
    ]) {
      const p = signalChance(2.5, 2 * d);
      expectRow(find({ d, at, measure: 'arl' }), 1 / p);
      expectRow(find({ d, at, measure: 'sdrl' }), Math.sqrt(1 - p) / p);
      expectRow(find({ d, at, measure: 'rl_q95' }), Math.ceil(Math.log(0.05) / Math.log1p(-p)));
    }
    const alarm = signalChance(2.5, 0);
    for (const cell of [
      { d: 0, at: 1 },
      { d: 0.5, at: 30 },
    ])
      expectRow(find({ ...cell, measure: 'false_alarm_rate' }), alarm);
    const early = 1 - (1 - alarm) ** 29;
    const { failed } = find({ d: 0.5, at: 30, measure: 'arl' });
    expectRow({ value: failed / 8000, mcse: Math.sqrt((early * (1 - early)) / 8000) }, early);
    expect(find({ d: 0, at: 1, measure: 'ucl' }).value).toBeCloseTo(12.5, 7);
  });

  it('counts capped runs and says so, or drops them if told to', () => {
    const { find, stdout, stderr } = runSpec(`replications: 4000
data: { distribution: normal(0, sd = 1), in_control: normal(0, sd = 1) }
charts: { count: shewhart(cap = 200), drop: shewhart(cap = 200, capped = drop) }`);
    const p = signalChance(3, 0);
    const q = (1 - p) ** 200;
    expectRow(find({ method: 'count', measure: 'arl' }), (1 - q) / p);
    expectRow(find({ method: 'drop', measure: 'arl' }), 1 / p - (200 * q) / (1 - q));
    expectRow(find({ method: 'drop', measure: 'capped' }), q);
    expect(stdout).toMatch(/count +> ?15\d/);
    expect(stderr).toContain('the ARL is a lower bound');
  });
});

it('calibrates a limit to an in-control ARL, from outside the grid', () => {
  const spec =
    'replications: 3000\ngrid: { L: [1.5] }\ndata: { distribution: normal(0, sd = 1) }\ncharts: [shewhart(L, mean = 0, sd = 1)]';
  const flags = ['--for', 'L', '--goal', 'arl=200', '--format', 'json'];
  const [{ crossing, mcse }] = JSON.parse(
    simstudy(['solve', 'a.yaml', ...flags], folderWith({ 'a.yaml': spec })).stdout,
  );
  expectWithinError(crossing, jstat.normal.inv(1 - 1 / 400, 0, 1), mcse);
  expect(mcse).toBeLessThan(0.01);
});

it('averages over phase I, and finds the spread of the conditional ARL', () => {
  const { find } = runSpec(`replications: 6000
data: { distribution: normal(0, sd = 1), phase1: 5 }
charts: { chart: shewhart(2, sd = 1) }`);
  // The estimated mean is normal with variance 1/5.
  const expected = (f) =>
    jstat.sum(
      jstat.seq(-8, 8, 1601).map((z) => 0.01 * jstat.normal.pdf(z, 0, 1) * f(signalChance(2, z / Math.sqrt(5)))),
    );
  const arl = expected((p) => 1 / p);
  expectRow(find({ measure: 'arl' }), arl);
  expectRow(find({ measure: 'sdarl' }), Math.sqrt(expected((p) => 1 / p ** 2) - arl ** 2));
  expectRow(find({ measure: 'sdrl' }), Math.sqrt(expected((p) => (2 - p) / p ** 2) - arl ** 2));
  expectRow(
    find({ measure: 'false_alarm_rate' }),
    expected((p) => p),
  );
  expectRow(find({ measure: 'ucl_sd' }), Math.sqrt(1 / 5));
});

it.each([
  [1, 'within'],
  [4, 'within'],
  [4, 'overall'],
])('estimates the sd without bias from subgroups of %i, %s', (size, spread) => {
  const { find } = runSpec(`replications: 4000
data: { distribution: normal(0, sd = 2), size: ${size}, phase1: 4, paths: 1 }
charts: { chart: shewhart(1, mean = 0, spread = ${spread}) }`);
  expectRow(find({ measure: 'ucl' }), 2 / Math.sqrt(size));
});

it("gives a fitted target the limits that theory does: an exponential subgroup's mean is gamma", () => {
  const { find } = runSpec(`replications: 2000
data: { distribution: exponential(scale = 2), size: 5 }
charts:
  boot: bootstrap(target = scale, rate = 0.1)
  delta: delta(target = scale, rate = 0.1)`);
  expectRow(find({ method: 'boot', measure: 'lcl' }), jstat.gamma.inv(0.05, 5, 0.4));
  expectRow(find({ method: 'boot', measure: 'arl' }), 10);
  const reach = (jstat.normal.inv(0.95, 0, 1) * 2) / Math.sqrt(5);
  expect(find({ method: 'delta', measure: 'ucl' }).value).toBeCloseTo(2 + reach, 5);
  const inside = jstat.gamma.cdf(2 + reach, 5, 0.4) - jstat.gamma.cdf(2 - reach, 5, 0.4);
  expectRow(find({ method: 'delta', measure: 'arl' }), 1 / (1 - inside));
});

describe('a Lomax subgroup', () => {
  const options = { targets: [['low', 'quantile(0.1)']] };
  const even = [0.5, 0.6, 0.7, 0.9];

  it.each([
    ['mle', 4],
    ['modified_moments', 3],
  ])('with no finite %s estimate gives the exponential percentile', (method, divisor) => {
    const { status, fields } = analyse('lomax', even, [2.5, 1], options)('estimator', method);
    expect(status).toBe('boundary');
    expect(fields[4]).toBeCloseTo((-2.7 / divisor) * Math.log(0.9), 5);
  });

  it('takes the higher of two maxima', () => {
    const x = [1e-6, 0.4, 0.7, 1.1];
    const profile = (rate) => {
      const sum = jstat.sum(x.map((value) => Math.log1p(rate * value)));
      return 4 * Math.log((4 * rate) / sum) - sum;
    };
    const rates = jstat.seq(-10, 20, 30_001).map(Math.exp);
    const best = rates.reduce((a, b) => (profile(b) > profile(a) ? b : a));
    expect(best).toBeGreaterThan(1000);
    expect(analyse('lomax', x, [2.5, 1])('estimator', 'mle').fields[2] * best).toBeCloseTo(1, 2);
  });

  it("solves the modified moment estimator's equations", () => {
    const x = [0.02, 0.1, 0.15, 0.9, 4];
    const [shape, , scale] = analyse('lomax', x, [2.5, 1])('estimator', 'modified_moments').fields;
    const u = x.map((value) => Math.log1p(value / scale));
    const totals = u.map((value, i) => jstat.sum(u.slice(0, i + 1)) + (4 - i) * value);
    expect(shape).toBeCloseTo(4 / totals[4], 5);
    expect(jstat.sum(totals.map((total) => Math.log(totals[4] / total)))).toBeCloseTo(3, 5);
  });
});

it.each([
  ['cauchy(0, scale = 1)', 'size: 1', 'shewhart', /no finite mean/],
  ['weibull(2, scale = 1)', 'size: 1', 'bootstrap(target = shape)', /2 parameters to 1 value/],
  ['weibull(2, scale = 1)', 'size: 5', 'delta(target = shape, estimator = ls)', /Use bootstrap/],
  ['normal(0, sd = 1)', 'size: 5', 'bootstrap(resamples = 100)', /too few/],
  ['normal(0, sd = 1)', 'phase1: 20', 'shewhart(capped = drop)', /paths: 1/],
  ['exponential(1)', 'size: 5, censoring: type2(3)', 'shewhart', /censor/],
])('refuses %s with %s on %s', (law, data, chart, reason) => {
  expect(() => parseStudy(`data: { distribution: ${law}, ${data} }\ncharts: [${chart}]`, 'study')).toThrow(reason);
});
