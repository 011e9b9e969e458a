/** Single statistics and p-values: against R, and against the worked examples of the sources. */
import { describe, expect, it } from 'vitest';
import { upperQuantile } from '../../src/methods/tests/facts.ts';
import { chiSquaredLaw } from '../../src/methods/tests/statistic.ts';
import { noncentralSurvival } from '../../src/numeric/quadratic-forms.ts';
import { random } from '../../src/sampling/censoring/random.ts';
import { parseStudy } from '../../src/spec/load.ts';
import { analyse, censoredSample, lawOf, tableTester, tester } from '../support/bench.ts';
import { dataSet, expectClose, fixture, parseCsv } from '../support/numbers.ts';

const expectNear = (actual, expected, margin, label) => expectClose(actual - expected, 0, margin, label, 1);
const rowsOf = (name) => parseCsv(fixture(`data/${name}.csv`)).map((row) => Object.values(row).map(Number));
const repeated = (pairs) => pairs.flatMap(([value, times]) => Array(times).fill(value));

it.each(
  fixture('tests.tsv')
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t')),
)('gives for %s what R gives as %s', (model, call, statistic, p) => {
  const { status, fields } = tester(model, dataSet('kevlar-373-fatigue'), model.includes('(') ? [2] : [1.3, 2])(call);
  expect(status).toBe('ok');
  expectClose(fields[0], Number(statistic), 2e-5, call, 0.01);
  // R's limit law of the Kolmogorov-Smirnov statistic is good to 1e-6.
  if (p) expectClose(fields[1], Number(p), 1e-4, call, call === 'ks(asymptotic)' ? 0.1 : 0);
});

describe('the worked examples of Voinov, Nikulin and Balakrishnan (2013)', () => {
  const DATA = {
    michelson: dataSet('michelson'),
    newcomb: dataSet('newcomb'),
    'newcomb_without_-44': dataSet('newcomb').filter((x) => x !== -44),
    'flying-bombs': repeated(rowsOf('flying-bombs')),
    'supreme-court-terms': dataSet('supreme-court-terms'),
    rutherford: repeated(rowsOf('rutherford')),
    'table-7.4': repeated([131, 64, 19, 3, 1].map((times, value) => [value, times])),
    'table-7.8': repeated([59, 27, 10].map((times, value) => [value, times])),
  };
  const CELLS = {
    '1-2|rest': 'fixed([0, 2], classes = [2, 1, 2])',
    '2-3|rest': 'fixed([1, 3], classes = [2, 1, 2])',
    '3-6|rest': 'fixed([2, 6], classes = [2, 1, 2])',
    '0|1|2+': '[0, 1]',
    '0|1|2|3|4+': '[0, 1, 2, 3]',
    '0|1|...|9|10+': '[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]',
  };
  const examples = parseCsv(fixture('chi-squared-tests/examples.csv'));

  it.each(examples.filter(({ measure }) => measure === 'statistic'))(
    '$method of the $target law on $data, cells $cells',
    (row) => {
      const x = DATA[row.data];
      const total = x.reduce((sum, value) => sum + value);
      const size = row.method.startsWith('bolshev') ? total : x.length;
      const [model, start] = {
        normal: ['normal', [total / x.length, 50]],
        poisson: ['poisson', [total / x.length]],
        binomial: [`binomial(size = ${size})`, [total / x.length / size]],
        feller: ['feller', [85, 0.045]],
      }[row.target];
      expect(x).toHaveLength(Number(row.n));
      expectNear(
        tester(model, x, start)(`${row.method}(${CELLS[row.cells] ?? row.cells})`).fields[0],
        row.check,
        5.1e-5,
      );
    },
  );

  it("gives the moment estimates of Feller's law, and finds the Bol'shev-Mirvaliev classes itself", () => {
    const [size, , prob] = analyse('feller', DATA.rutherford, [80, 0.05])('estimator', 'moments').fields;
    expectNear(size, 84.79045, 1e-4);
    expectNear(prob, 0.04566, 5e-6);
    expectNear(tester('poisson', DATA.rutherford, [4])('bolshev_mirvaliev_z').fields[0], 2.3724, 5.1e-5);
  });

  it('gives the powers of Table 6.1', () => {
    for (const { components, method, check } of parseCsv(fixture('chi-squared-tests/table-6.1.csv'))) {
      const level = method === 'union' ? 1 - 0.95 ** (1 / components) : 0.05 ** (1 / components);
      const each = noncentralSurvival(upperQuantile(chiSquaredLaw(4), level), 4, 3.5);
      expectNear(method === 'union' ? 1 - (1 - each) ** components : each ** components, check, 5.1e-5);
    }
  });

  it.each([
    ['logistic(scale = sqrt(3) / pi)', 0.682761, 2.374747],
    ['laplace(scale = 1 / sqrt(2))', 0.489405, 2.339022],
    ['triangular(min = -sqrt(6), max = sqrt(6), mode = 0)', 1.005167, 2.265673],
  ])('finds where the normal density crosses that of %s', (against, a, b) => {
    // One value on each side of each crossing point, and unequal numbers elsewhere.
    const x = [...[-b, -a, a, b].flatMap((point) => [point - 2e-6, point + 2e-6]), 0.01, 0.3, 1.5];
    const apply = tester('normal(mean = 0, sd = 1)', x);
    const given = apply(`pearson(fixed([${[-b, -a, a, b].join()}], classes = [1, 2, 3, 4, 1]))`).fields[0];
    expectClose(apply(`pearson(neyman_pearson(${against}, classes = pieces))`).fields[0], given, 1e-5);
  });
});

it('gives the published critical values of the limit laws', () => {
  const critical = (model, test) =>
    parseStudy(
      `data: { distribution: normal, size: 50 }\nmodel: ${model}\ntests: [${test}]\nalpha: [0.1, 0.05, 0.01]\nmeasures: critical_value`,
      's.yaml',
    ).cells[0].methods[0].facts.map((facts) => facts.critical);
  const near = (digits, ...values) => values.map((value) => expect.closeTo(value, digits));
  // Anderson and Darling (1952); Marsaglia and Marsaglia (2004); Dahiya and Gurland, as the book quotes them; Stephens (1986).
  expect(critical('normal(mean = 0, sd = 1)', 'cvm(asymptotic)')).toEqual(near(4, 0.3473, 0.46136, 0.74346));
  expect(critical('normal(mean = 0, sd = 1)', 'ad(asymptotic)')).toEqual(near(4, 1.93296, 2.49237, 3.87813));
  expect(critical('normal', 'pearson_plugin(7)')[1]).toBeCloseTo(10.038, 2);
  expect(critical('normal', 'a_star(approximate)')).toEqual(near(2, 0.631, 0.752, 1.035));
  expect(critical('normal', 'w_star(approximate)')).toEqual(near(2, 0.104, 0.126, 0.179));
});

it('takes the left limits of a cdf with jumps', () => {
  // The largest gap is just below 3, where the empirical cdf is 0.
  expectClose(tester('poisson(lambda = 1)', [3, 3, 4])('ks').fields[0], 2.5 / Math.E, 1e-12);
});

it('makes a vector test of the p-values of its parts', () => {
  const apply = tester('weibull', dataSet('kevlar-373-fatigue'), [1.3, 2]);
  const [a, b] = ['dn(6)', 'mcculloch(6)'].map((test) => apply(test).fields[1]);
  const whole = (name, critical) => apply(`${name}(dn(6), mcculloch(6), critical = ${critical})`).fields[1];
  const [least, most] = [Math.min(a, b), Math.max(a, b)];
  expect([
    whole('union', 'independent'),
    whole('union', 'bonferroni'),
    whole('union', 'each'),
    whole('intersection', 'independent'),
  ]).toEqual([1 - (1 - least) ** 2, 2 * least, least, most ** 2].map((p) => expect.closeTo(p, 12)));
});

it.each([
  ['aluminium-reduction-cells', [274, 109, 0.415], 4, 1.04],
  ['leukaemia-autologous-transplant', [4.9, 156, 0.34], 7, 12.35],
])('gives the recomputed Bagdonavicius-Nikulin statistic of the %s data', (name, start, cells, statistic) => {
  const sample = censoredSample(rowsOf(name).map(([time, status]) => [time, status === 1 ? time : Infinity]));
  const design = { scheme: random, lifetime: lawOf('exponential') };
  const { fields, df } = tester('lomax_inverse_weibull', sample, start, { design })(`bagdonavicius_nikulin(${cells})`);
  expectNear(fields[0], statistic, 0.005);
  expect(df).toBe(cells - 1);
});

it.each([
  ['carbon-fibre-lxiw-printed', 10, 24.51],
  ['glass-fibre-lxiw-printed', 7, 12.43],
])('gives the recomputed NRR statistic of the %s data', (name, cells, statistic) => {
  expectNear(
    tester('lomax_inverse_weibull', dataSet(name), [1.5, 1.5, 4])(`nrr(${cells})`).fields[0],
    statistic,
    0.005,
  );
});

it("gives the tests of Cribari-Neto and Santos's mass at one, 73 of 5,566", () => {
  const x = Array.from({ length: 5566 }, (_, k) => (k < 73 ? 1 : (k - 72) / 5500));
  const apply = tester('one_inflated_kumaraswamy', x, [0.01, 1, 1]);
  const found = ['lr(lambda == 0.01)', 'score(lambda == 0.01)', 'wald(lambda == 0.01, information = expected)'].map(
    (test) => apply(test).fields[0],
  );
  expect(found).toEqual([4.9695, 5.4566, 4.1736].map((value) => expect.closeTo(value, 3)));
});

it.each([
  ['employee-tardiness-ranks', 133 / 13, 0.006004, 0.001694, 792 / 279_936],
  ['geoportal-cv', 86 / 15, 0.056888, 0.034034, 84 / 1296],
])("gives Friedman's test of the %s data", (name, statistic, asymptotic, exact, conditional) => {
  const rows = rowsOf(name);
  const apply = tableTester([1, 2, 3].map((j) => rows.map((row) => row[j])));
  const p = (critical) => apply(`friedman(${critical})`).fields[1];
  expectClose(apply('friedman').fields[0], statistic, 1e-14);
  expect(['asymptotic', 'exact', 'conditional'].map(p)).toEqual(
    [asymptotic, exact, conditional].map((value) => expect.closeTo(value, 6)),
  );
  // With two degrees of freedom above, the tail of the F law is a power.
  expectClose(p('f'), (1 - statistic / (2 * rows.length)) ** (rows.length - 1), 1e-12);
  expectNear(p('permutation, resamples = 50000'), conditional, 4 * Math.sqrt(conditional / 50_000));
});

it("gives Mardia's statistics as their double sums in R do", () => {
  const apply = tableTester([
    [1, 4, 2, 8, 5, 7, 3, 9, 6, 20],
    [2, 1, 7, 3, 9, 4, 8, 5, 15, 6],
    [5, 3, 1, 9, 2, 8, 30, 4, 7, 6],
  ]);
  expectClose(apply('mardia_skewness').fields[0], 16.01337807, 1e-9);
  expectClose(apply('mardia_kurtosis').fields[0], 0.4168338017, 1e-8);
});

describe('a test that does not apply', () => {
  const parse = (data, test, more = '') =>
    parseStudy(`data: { distribution: ${data}, size: 30 }\ntests: [${test}]\n${more}`, 's.yaml');

  it.each([
    ['normal', 'pearson(5)', 'no estimated parameter'],
    ['normal', 'ks(exact)', 'holds only if no parameter is estimated'],
    ['normal', 'nrr(5, estimator = moments)', 'as efficient as mle'],
    ['normal', 'nrr([1, 0])', 'must rise'],
    ['normal', 'nrr(fixed([0, 1], classes = [1, 3, 1]))', 'cell 2 has no probability'],
    ['normal', 'nrr(4, components = [4])', 'the components 1 to 3'],
    ['normal', 'nrr(neyman_pearson(normal))', 'does not differ'],
    ['normal', 'nrr(neyman(logistic))', 'Did you mean "neyman_pearson"?'],
    ['normal', 'nrr(5, critical = simulate)', 'Did you mean "simulated"?'],
    ['normal', 'nrr(5, under = logistic)', 'needs critical = simulated'],
    ['normal', 'ks(bootstrap, resamples = 19, tail = both)', 'can never reject'],
    ['normal', 'dispersion', 'a Poisson, binomial or negative binomial model'],
    ['normal', 'chichagov(4)', 'a sufficient statistic that is gamma'],
    ['normal', 'shifted(nrr(4))', 'an exponential model with an estimated threshold'],
    ['normal', 'friedman', 'several columns'],
    ['normal', 'lr(sd == 0)', 'not inside its range'],
    ['normal', 'lr(sd > 1)', 'a hypothesis is one equation'],
    ['normal', 'lr(sd == 1 & sd^2 == 1)', 'in a new way'],
    ['normal', 'wald(scale == 1)', 'unknown name "scale"'],
    ['normal', 'vuong(poisson)', 'two models of one kind'],
    ['normal', 'vuong(logistic, critical = simulated)', 'Name the null data with "under"'],
    ['negative_binomial(size = 2, prob = 0.5)', 'bolshev_mirvaliev', 'with its size held'],
    ['poisson(2)', 'cvm', 'needs a continuous law'],
    ['cauchy', 'hrm(5)', 'does not exist'],
    ['exponential2(location = 0, scale = 1)', 'nrr(5)', 'shifted'],
    ['exponential2(location = 0, scale = 1)', 'shifted(ad)', 'Use critical = simulated'],
    ['exponential2(location = 0, scale = 1)', 'lr(location == 0)', 'a support that is free'],
    ['weibull3(shape = 1.5, scale = 1, location = 0)', 'nrr(5)', 'dn and hrm allow for that'],
    ['weibull(2), censoring: left(share = 0.1)', 'bagdonavicius_nikulin(4)', 'uninformative right censoring'],
    ['weibull(2), censoring: type1(share = 0.1)', 'ks', 'complete samples'],
    ['multinormal', 'nrr(5)', 'use radial(nrr(..))'],
    ['multinormal(covariance = [1, 2, 2, 1])', 'mardia_kurtosis', 'positive definite'],
    ['multinormal', 'mardia_kurtosis(simulated, under = multinormal(3))', 'the null data have 3 columns'],
    ['orderings(9)', 'friedman(exact)', 'too many to enumerate'],
  ])('is refused on %s: %s', (data, test, message) => {
    expect(() => parse(data, test)).toThrow(message);
  });

  it('is labelled where it is naive', () => {
    expect(parse('normal', 'ks(naive)').warnings).toEqual([expect.stringContaining('does not have its nominal level')]);
  });

  it('leaves a typed family its name, should a source have the same', () => {
    const typed = 'distributions: { blocks: { support: unit, cdf: x } }';
    expect(parse('blocks', 'ks(exact)', typed).cells[0].data.source).toBeUndefined();
  });
});
