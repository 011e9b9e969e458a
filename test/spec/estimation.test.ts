/** What the planner refuses or warns of in estimation studies. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { parseStudy } from '../../src/spec/load.ts';
import { storedSpec } from '../../src/spec/study.ts';
import { ROOT } from '../support/studies.ts';

/** Line 2 is the distribution, 4 the censoring, and 5 the first of the rest. */
const read = (distribution, censoring, rest) =>
  parseStudy(`data:\n  distribution: ${distribution}\n  size: 20\n  censoring: ${censoring}\n${rest}`, 'study.yaml');
const MLE = 'estimators: [mle]';
const own = (lines) => `${MLE}\ndistributions:\n  f:\n    parameters: { a: positive }\n    ${lines.join('\n    ')}`;

it.each([
  [
    'weibull(2)',
    'type2(15)',
    'estimators: [ad]',
    5,
    'the estimator ad needs complete samples, and cannot take type2 censoring',
  ],
  ['weibull(2)', 'random(0.2)', 'estimators: [mps]', 5, 'mps has no form for random censoring'],
  ['weibull(2)', 'left(0.2)', 'estimators: [ls]', 5, 'or uninformative right censoring, and cannot take left'],
  ['weibull(2)', 'left(0.2)', 'estimators: [moments]', 5, 'cannot take left censoring'],
  ['weibull(2)', 'type1(1)', 'tests: [nrr(5)]', 5, 'nrr needs complete samples'],
  ['weibull(2)', 'type1(1)', 'intervals: [wald(information = expected)]', 5, 'needs complete samples'],
  ['weibull(2)', 'type2(15)', 'intervals: [bootstrap(resampling = nonparametric)]', 5, 'cannot be resampled'],
  ['weibull(2)', 'none', 'intervals: [wald(estimator = cvm)]', 5, 'Use bootstrap(estimator = cvm)'],
  ['weibull(2)', 'none', 'intervals: [bootstrap(19)]', 5, '19 resamples are too few for level 0.95'],
  ['poisson(2)', 'none', 'estimators: [mps]', 5, 'needs a continuous law, and poisson has counts'],
  ['poisson(2)', 'type2(15)', MLE, 4, 'poisson has ties'],
  ['cauchy', 'none', 'estimators: [moments]', 5, 'the moment of order 1, which does not exist'],
  ['laplace', 'none', 'intervals: [profile]', 5, 'no kinks'],
  ['weibull(2)', 'type2(25)', MLE, 4, '25 failures cannot come from 20 units'],
  ['weibull(2)', 'typ1(2)', MLE, 4, 'Did you mean "type1"?'],
  ['weibull(2)', 'type1', MLE, 4, 'give either time or share'],
  ['weibull(2)', 'type1(0)', MLE, 4, 'would censor every unit'],
  ['weibull(2)', 'progressive([5, 0, 0])', MLE, 4, '3 failures and 5 removals make 8 units, but the size is 20'],
  ['weibull(2)', 'progressive(evn, failures = 5)', MLE, 4, 'Did you mean "even"?'],
  ['weibull(2)', 'progressive(even)', MLE, 4, 'give the number of failures too'],
  ['weibull(2)', 'interval([2, 1])', MLE, 4, 'the times must rise'],
  ['weibull(2)', 'random(0.2, by = exponential(1))', MLE, 4, 'leave one parameter'],
  ['weibull(2)', 'random(by = gamma)', MLE, 4, 'shape of gamma is missing'],
  ['normal', 'random(0.8, by = exponential)', MLE, 4, 'no value of rate makes exponential censor a share of 0.8'],
  ['weibull(2)', 'none', `  redraw: events > 0\n${MLE}`, 5, 'threw away 10,000 samples in a row'],
  ['weibull(2)', 'none', `  redraw: cuont(x > 1) == 0\n${MLE}`, 5, 'Did you mean "count"?'],
  ['weibull(2)', 'none', `targets: { q: quantil(0.5) }\n${MLE}`, 5, 'Did you mean "quantile"?'],
  ['weibull(2)', 'none', `targets: { q: quantile(50) }\n${MLE}`, 5, 'between 0 and 1'],
  ['weibull(2)', 'none', `targets: { shape: mean }\n${MLE}`, 5, 'is a parameter'],
  ['weibull(2)', 'none', `bounds: { shpe: [1, 2] }\n${MLE}`, 5, 'Did you mean "shape"?'],
  ['weibull(2)', 'none', `bounds: { shape: [-1, 2] }\n${MLE}`, 5, 'from 0 to Infinity, found -1'],
  ['weibull(2)', 'none', `measures: [bais]\n${MLE}`, 5, 'Did you mean "bias"?'],
  ['weibull(2)', 'none', `level: [0.9, 95]\n${MLE}`, 5, 'found 95'],
  ['weibull(2)', 'none', `model: poisson\n${MLE}`, 5, 'outside the support of poisson'],
  ['zero_inflated(weibull(2), mass = 0.2)', 'none', `model: weibull\n${MLE}`, 5, '98.8471% of the samples'],
  ['exponentiated(power = 2)', 'none', MLE, 2, 'needs a distribution as "base"'],
  ['log(normal)', 'none', MLE, 2, 'needs a continuous, positive base'],
  ['exponentiated(zero_inflated(gamma(2), mass = 0.1), power = 2)', 'none', MLE, 2, 'Add those last'],
  ['mixture(normal, poisson(2), weight = 0.5)', 'none', MLE, 2, 'two continuous laws, or two laws of counts'],
  ['truncated(weibull(2), lower = -2, upper = -1)', 'none', MLE, 2, 'is empty'],
  ['binomial(size = 2.5, prob = 0.5)', 'none', MLE, 2, 'a whole number'],
  ['f(2)', 'none', own(['support: positive', 'pdf: a / (1 + x)']), 10, 'no finite, positive total'],
  ['f(2)', 'none', own(['support: positive', 'pdf: (a - x) * exp(-x)']), 10, 'negative or not a number at x = 2.'],
  ['f(2)', 'none', own(['support: counts', 'pmf: a^x']), 10, 'no finite, positive total'],
  ['f(2)', 'none', own(['support: counts', 'cdf: 0.9 - exp(-a * (x + 1))']), 10, 'P(X > 1,000,000) is 0.1'],
  [
    'f(2)',
    'none',
    own(['support: positive', 'cdf: 1 - exp(-a * x)', 'pdf: exp(-a * x)']),
    10,
    'the pdf is not the slope of the cdf',
  ],
  ['f(2)', 'none', own(['support: positive', 'cdf: 1 - exp(-x)', 'masses: { 0: a }']), 10, 'add up to less than 1'],
  ['exponentiated(f(2), power = 2)', 'none', own(['support: positive', 'cdf: exp(-a * x)']), 10, 'not monotone'],
])('refuses %s under %s (%#)', (distribution, censoring, rest, line, message) => {
  expect(() => read(distribution, censoring, rest)).toThrow(message);
  expect(() => read(distribution, censoring, rest)).toThrow(new RegExp(`^study.yaml:${line}: `));
});

it.each([
  [
    'unit_generalized_inverse_weibull(alpha = 1.5, lambda = 2.5, beta = 2)',
    MLE,
    'singular at the truth: alpha and lambda cannot be told apart',
  ],
  ['proportional_hazard(weibull(2), ratio = 3)', MLE, ': scale and ratio cannot be told apart'],
  ['touchard(lambda = 2, delta = 0, a = 1)', MLE, 'the data say nothing about a'],
  ['cauchy', `targets: [mean]\n${MLE}`, 'the target mean has no finite true value'],
  ['f(2)', own(['support: positive', 'pdf: exp(-a * x)']), 'does not add up to 1, and is divided by its total'],
])('warns before running %s', (distribution, rest, message) => {
  expect(read(distribution, 'none', rest).warnings).toEqual([expect.stringContaining(message)]);
});

it("names a generator's parameters after its base's, and keeps what is known", () => {
  const truth = (distribution, model = '') => storedSpec(read(distribution, 'none', `${model}\n${MLE}`)).cells[0].truth;
  expect(truth('mixture(normal, normal(mean = 4, sd = 2), weight = 0.3)')).toEqual({
    mean_1: 0,
    sd_1: 1,
    mean_2: 4,
    sd_2: 2,
    weight: 0.3,
  });
  expect(truth('marshall_olkin(lindley(2), theta = 3)')).toEqual({ theta: 2, theta_2: 3 });
  expect(truth('binomial(size = 5, prob = 0.2)', 'model: binomial')).toEqual({ prob: 0.2 });
  expect(truth('truncated(gamma(2, rate = 3), upper = 4)', 'model: truncated(gamma(shape = 2))')).toEqual({ rate: 3 });
  expect(truth('gamma(2, rate = 3)', 'model: exponentiated(gamma)')).toEqual({ shape: 2, rate: 3, power: 1 });
});

it('gives every shipped study a name of its own', () => {
  const files = readdirSync(join(ROOT, 'studies'), { recursive: true }).filter((path) => path.endsWith('.yaml'));
  const nameOf = (path) =>
    /^name: (.*)/m.exec(readFileSync(join(ROOT, 'studies', path), 'utf8'))?.[1] ?? basename(path, '.yaml');
  expect(new Set(files.map(nameOf)).size).toBe(files.length);
});
