/** Under its null hypothesis each test has its level: the asymptotic ones in large samples, and the others at any size. */
import { expect, it } from 'vitest';
import { expectWithinError } from '../support/numbers.ts';
import { runSpec } from '../support/studies.ts';

const TYPED = `distributions:
  one: { parameters: { a: positive }, support: positive, cdf: 1 - exp(-a * x^2), quantile: sqrt(-log(1 - p) / a) }
  inverted: { parameters: { a: positive, b: positive }, support: positive, cdf: exp(-a / x^b), quantile: (-a / log(p))^(1 / b) }`;
const KNOWN = 'logistic(location = 0, scale = 1)';
const COUNTS = [
  'nrr(5)',
  'dn(5)',
  'pearson_fisher(5)',
  'bolshev_mirvaliev(5)',
  'dispersion',
  'dispersion(tail = lower)',
];
const LIKELIHOOD = (hypothesis) => ['lr', 'wald', 'score'].map((test) => `${test}(${hypothesis})`);

it.each([
  [
    KNOWN,
    1000,
    KNOWN,
    [
      'pearson(8)',
      'pearson(neyman_pearson(normal(0, sd = 1.8), classes = pieces), components = [1, 3])',
      'cvm(asymptotic)',
      'ad(asymptotic)',
    ],
  ],
  [KNOWN, 10, KNOWN, ['ks(exact)', 'cvm(runs = 5000)']],
  ['uniform', 5000, 'uniform(min = 0, max = 1)', ['ks(asymptotic)']],
  [
    'logistic',
    1000,
    'logistic',
    [
      'hrm(8)',
      'hrm_component(8)',
      'singh(8)',
      'dn(8, estimator = moments)',
      'nrr(8, estimator = one_step)',
      'pearson_plugin(4)',
      'hrm(8, components = [2])',
      'pearson_fisher(6, components = [1, 2])',
    ],
  ],
  [
    'inverted(a = 1, b = 2)',
    1000,
    'inverted',
    [
      'nrr([0.8, 1, 2])',
      'pearson_plugin([0.8, 1, 2])',
      'nrr(6, contrast = [1, 1, 0, 0, -1, 2])',
      'union(dn(8), mcculloch(8), critical = independent)',
      'intersection(dn(8), mcculloch(8), critical = independent)',
      ...LIKELIHOOD('a * b == 2'),
    ],
  ],
  ['normal', 200, 'normal', ['a_star(approximate)', 'w_star(approximate)']],
  ['one(a = 2)', 1000, 'one', ['chichagov(6)', 'pearson_plugin(2)']],
  [
    'weibull3(shape = 3.5, scale = 1, location = 0)',
    1500,
    'weibull3',
    ['hrm(6)', 'dn(6, estimator = moments)', 'nrr(6)'],
  ],
  [
    'exponential2(location = 1, scale = 2)',
    1000,
    'exponential2',
    ['shifted(nrr(6))', 'shifted(chichagov(6))', 'dn(6)'],
  ],
  ['poisson(3)', 1500, 'poisson', [...COUNTS, 'hrm(5)', 'bolshev_mirvaliev_z']],
  ['binomial(size = 8, prob = 0.4)', 1500, 'binomial', COUNTS],
  ['binomial(size = 8, prob = 0.4)', 1500, 'binomial', ['bolshev_mirvaliev_z'], 20_000],
  ['negative_binomial(size = 4, mu = 3)', 1500, 'negative_binomial(size = 4)', COUNTS],
  [
    'zero_inflated(exponential, mass = 0.3)',
    1000,
    'zero_inflated(exponential)',
    ['dn([0, 0.5, 1, 2])', 'nrr([0.2, 0.5, 1, 2])'],
  ],
  [
    'weibull(2), censoring: random(share = 0.3)',
    4000,
    'weibull',
    ['bagdonavicius_nikulin(3)', ...LIKELIHOOD('shape == 2 & scale == 1')],
  ],
  ['loglogistic(2), censoring: type2(failures = 3000)', 4000, 'loglogistic', ['bagdonavicius_nikulin(3)']],
  ['normal', 2000, 'normal(mean = 1)', ['vuong(normal(mean = -1))']],
  [
    'multinormal(covariance = [1, 0.5, 0, 0.5, 2, 1, 0, 1, 3])',
    3000,
    '',
    ['radial(nrr(6))', 'radial(dn(6))', 'radial(mcculloch(6))', 'mardia_skewness', 'mardia_kurtosis'],
  ],
  [
    'multinormal',
    1000,
    '',
    ['radial(nrr(6), covariance = circular)', 'radial(pearson_plugin(4), covariance = circular)'],
  ],
  ['orderings(4)', 200, '', ['friedman', 'friedman(f)']],
  [
    'blocks(effects = [0, 0, 0, 0, 0], errors = exponential, levels = normal, step = 0.5)',
    20,
    '',
    ['friedman(permutation, resamples = 99)'],
  ],
  [
    'weibull(2)',
    12,
    'weibull',
    ['ks(bootstrap, resamples = 39)', 'a_star(runs = 5000)', 'union(ad(runs = 1000), mcculloch(3), runs = 5000)'],
  ],
  [
    'weibull(2), censoring: type2(failures = 5)',
    8,
    'weibull',
    ['lr(shape == 2, critical = bootstrap, resamples = 39)', 'wald(shape == 2, critical = simulated, runs = 5000)'],
  ],
])('on %s with n = %i', (distribution, size, model, tests, replications = 2000) => {
  const { rows } = runSpec(
    `replications: ${replications}\n${TYPED}\ndata: { distribution: ${distribution}, size: ${size} }\n${model && `model: ${model}`}\ntests: [${tests.join(', ')}]\nalpha: [0.05, 0.2]`,
  );
  const rates = rows.filter(({ measure }) => measure === 'rejection');
  expect(rates).toHaveLength(2 * tests.length);
  for (const { method, target, value, mcse, failed } of rates) {
    expect(failed, method).toBeLessThan(10);
    expectWithinError(
      value,
      Number(target),
      Math.max(mcse, Math.sqrt((target * (1 - target)) / replications)),
      `${method} at ${target}`,
    );
  }
});

it("shows that the naive tests miss their level, and Bagdonavicius and Nikulin's in small samples", () => {
  const { find } = runSpec(
    'replications: 4000\ndata: { distribution: normal, size: 60 }\ntests: [ks(naive), pearson_plugin(4, critical = naive), bagdonavicius_nikulin(5)]',
  );
  const excess = (method) => (find({ method }).value - 0.05) / Math.sqrt((0.05 * 0.95) / 4000);
  expect(excess('ks(naive)')).toBeLessThan(-4);
  expect(Math.min(excess('pearson_plugin(4, critical = naive)'), excess('bagdonavicius_nikulin(5)'))).toBeGreaterThan(
    4,
  );
});

it('gives size-adjusted power, critical values, quantiles and asymptotic power as their closed forms', () => {
  // With the sd known, the Wald statistic is n mean^2: noncentral chi-squared, times the true variance.
  const { find } = runSpec(`
replications: 20000
grid: { sigma: [1, 2] }
data: { distribution: normal(sigma / 2, sd = sigma), size: 16 }
model: normal(sd = 1)
tests:
  plain: wald(mean == 0)
  nearest: lr(mean == 0, critical = simulated)
  adjusted: wald(mean == 0, critical = simulated, under = normal(0, sd = sigma))
  given: score(mean == 0, critical = 3.841459)
measures: [critical_value, quantile, statistic_mean, noncentrality, asymptotic_power]`);
  const expectExact = (sigma, method, measure, exact) => {
    const { value, mcse } = find({ sigma, method, measure });
    expectWithinError(value, exact, mcse || 1e-5, `${measure} of ${method}`);
  };
  // In R: pchisq(qchisq(0.95, 1), 1, ncp = 4, lower.tail = FALSE) and qchisq(0.95, 1, ncp = 4).
  const [POWER, QUANTILE] = [0.5160053, 13.28496];
  for (const method of ['plain', 'nearest', 'adjusted', 'given']) expectExact(1, method, 'rejection', POWER);
  expectExact(2, 'adjusted', 'rejection', POWER);
  expectExact(2, 'adjusted', 'critical_value', 4 * 3.841459);
  expectExact(2, 'nearest', 'critical_value', 3.841459);
  expectExact(1, 'plain', 'quantile', QUANTILE);
  expectExact(1, 'plain', 'statistic_mean', 5);
  expectExact(1, 'plain', 'noncentrality', 4);
  expectExact(1, 'plain', 'asymptotic_power', POWER);
  // The simulated critical value adds to the binomial error.
  expect(find({ sigma: 1, method: 'adjusted', measure: 'rejection' }).mcse).toBeGreaterThan(
    1.5 * find({ sigma: 1, method: 'plain', measure: 'rejection' }).mcse,
  );
});
