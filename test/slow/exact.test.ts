/** Whole studies against exact results. Each comparison allows four of its own Monte Carlo errors. */
import { expect, it } from 'vitest';
import { pnorm } from '../../src/numeric/normal.ts';
import { expectClose, expectWithinError } from '../support/numbers.ts';
import { runSpec } from '../support/studies.ts';

const expectExact = (row, value) => expectWithinError(row.value, value, Math.max(row.mcse, 1e-12), JSON.stringify(row));
const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

it("gives the exponential's exact law under type II and progressive censoring", () => {
  const schemes = [
    'type2(8)',
    'progressive(first, failures = 8)',
    'progressive(even, failures = 8)',
    'progressive([3, rep(0, 5), 2, 7])',
  ];
  const { find } = runSpec(`
replications: 20000
grid: { scheme: [${schemes.join(', ')}] }
data: { distribution: exponential(scale = 3), size: 20, censoring: scheme }
estimators: [mle]
intervals: { log: wald(scale = log) }`);
  // The estimate is scale * Gamma(8) / 8. The coverage is R's diff(pgamma(8 * exp(c(-1, 1) * qnorm(0.975) / sqrt(8)), 8)).
  const exact = {
    bias: 0,
    variance: 9 / 8,
    mse: 9 / 8,
    median: (3 * 7.669249443) / 8,
    model_se: 9 / 8,
    coverage: 0.9388013389,
    censored_share: 0.6,
  };
  for (const scheme of schemes)
    for (const [measure, value] of Object.entries(exact)) expectExact(find({ scheme, measure }), value);
});

it('censors the share that each scheme implies, and estimates consistently under it', () => {
  const failuresBy1 = (count) =>
    Array.from(
      { length: 401 },
      (_, k) => choose(400, k) * (1 - Math.exp(-1)) ** k * Math.exp(k - 400) * count(k),
    ).reduce((a, b) => a + b);
  const shares = {
    'type1(time = 1)': Math.exp(-1),
    'type1(share = 0.2)': 0.2,
    'hybrid(250, time = 1)': 1 - failuresBy1((k) => Math.min(k, 250)) / 400,
    'hybrid(250, time = 1, stop = last)': 1 - failuresBy1((k) => Math.max(k, 250)) / 400,
    'random(by = weibull(shape = 2, scale = 2))': 0.2,
    'random(0.35)': 0.35,
    'random(0.35, by = uniform)': 0.35,
    'random(0.6, by = lognormal(sdlog = 1))': 0.6,
    'koziol_green(0.25)': 0.2,
    'koziol_green(0.25, censored = 80)': 0.2,
    'left(limit = 0.5)': 1 - Math.exp(-0.25),
    'interval([0.5, 1, 1.5])': 1,
  };
  const { find } = runSpec(`
replications: 1000
grid: { scheme: [${Object.keys(shares).join(', ')}] }
data: { distribution: weibull(shape = 2), size: 400, censoring: scheme }
estimators: [mle]
intervals: [wald]`);
  for (const [scheme, share] of Object.entries(shares)) {
    expectExact(find({ scheme, measure: 'censored_share' }), share);
    // With the number censored fixed, the samples vary less than the likelihood assumes.
    if (scheme.includes('censored =')) continue;
    for (const target of ['shape', 'scale']) expectExact(find({ scheme, target, measure: 'coverage' }), 0.95);
  }
  expectExact(find({ scheme: 'koziol_green(0.25)', target: 'beta', measure: 'coverage' }), 0.95);
});

it('gives exact coverage to the parametric bootstrap t of a pivot, at several levels', () => {
  const { find } = runSpec(`
replications: 3000
data: { distribution: exponential(scale = 2), size: 6, censoring: type2(4) }
intervals: [bootstrap(39, type = t)]
level: [0.95, 0.8]`);
  for (const level of [0.95, 0.8]) {
    expectExact(find({ level, measure: 'coverage' }), level);
    for (const measure of ['noncoverage_left', 'noncoverage_right'])
      expectExact(find({ level, measure }), (1 - level) / 2);
  }
});

it("has the exact bias of a uniform's ends, and counts an estimate with no standard error", () => {
  const { find } = runSpec(
    'replications: 4000\ndata: { distribution: uniform(min = 0, max = 5), size: 9 }\nestimators: [mle, mps, moments]',
  );
  expectExact(find({ method: 'mle', target: 'max', measure: 'bias' }), -0.5);
  expectExact(find({ method: 'mps', target: 'max', measure: 'bias' }), 0);
  expect(['bias', 'model_se'].map((measure) => find({ method: 'mle', target: 'max', measure }).used)).toEqual([
    4000, 0,
  ]);
  // The variances of the two estimates are 25 n / ((n + 1)^2 (n + 2)) and 25 n / ((n - 1)(n + 1)(n + 2)).
  expectExact(find({ method: 'mps', target: 'max', measure: 'rel_precision' }), 8 / 10 - 1);
});

it('counts redraws, and gives the bias that they make', () => {
  const { find } = runSpec(`
replications: 10000
distributions:
  dry: { parameters: { p: unit, r: positive }, support: positive, cdf: 1 - exp(-r * x), masses: { 0: p } }
data: { distribution: dry(p = 0.1, r = 2), size: 12, redraw: count(x == 0) == 0 }
estimators: [mle]`);
  const none = 0.9 ** 12;
  expectExact(find({ measure: 'redraws' }), none / (1 - none));
  expectExact(find({ target: 'p', measure: 'mean' }), 0.1 / (1 - none));
});

it('warns of many runaway fits and of an MSE that a few make, and can redraw on a failed fit', () => {
  const spec =
    'replications: 400\nestimators: [mle]\ntargets: [median]\ndata:\n  distribution: lomax(shape = 3)\n  size: 10';
  const { stderr, find } = runSpec(spec);
  expect(stderr).toMatch(/mle: \d+% of the replicates gave no finite value of shape/);
  expect(stderr).toMatch(/5 replicates make \d+% of the MSE/);
  const ranOff = find({ target: 'shape', measure: 'mean' }).failed / 400;
  expect([find({ target: 'shape', measure: 'median' }).used, find({ target: 'median', measure: 'mse' }).used]).toEqual([
    400, 400,
  ]);
  const redrawn = runSpec(`${spec}\n  redraw: failed(mle)`);
  expect(redrawn.manifest.troubles).toEqual([]);
  const { value, mcse } = redrawn.find({ measure: 'redraws' });
  expectWithinError(value, ranOff / (1 - ranOff), Math.hypot(mcse, Math.sqrt(ranOff / (1 - ranOff) ** 3 / 400)));
});

it("takes a target's truth from the generating law when the model is another", () => {
  const { manifest } = runSpec(`
replications: 2
grid: { t: [2] }
data: { distribution: lognormal(sdlog = 0.5), size: 20 }
model: weibull
targets: { median: quantile(0.5), tail: survival(t), mean: mean, inverse: 1 / shape }
estimators: [mle]`);
  const expected = {
    shape: 2,
    scale: Math.exp(0.25),
    median: 1,
    tail: pnorm(-2 * Math.LN2),
    mean: Math.exp(0.125),
    inverse: 0.5,
  };
  for (const [name, value] of Object.entries(expected))
    expectClose(manifest.spec.cells[0].truth[name], value, 1e-7, name);
});

it('shows the chosen measures and ranks, and stores all; resampling does not depend on the workers', () => {
  const spec = `
replications: 300
grid: { n: [10, 40] }
data: { distribution: normal(mean = 3), size: n }
estimators: [percentile, mle, cvm]
intervals: [bootstrap(39, type = bca), bootstrap(39, resampling = nonparametric, estimator = cvm), profile]
measures: [mae, RMSE]`;
  const { stdout, rows } = runSpec(spec, '--workers', '1');
  expect(stdout).toMatch(/target +method +mae +rmse\n/);
  expect(stdout).toMatch(/Ranks of the estimators by [^]* percentile +mle +cvm\n[^]*overall +[\d.]+ +1 +3\n/);
  expect(rows.some(({ measure }) => measure === 'bias')).toBe(true);
  const more = runSpec(
    spec.replace('intervals: [', 'intervals: [bootstrap(59), ').replace('cvm]', 'cvm, mps]'),
    '--workers',
    '3',
  );
  expect(more.rows).toEqual(expect.arrayContaining(rows));
});
