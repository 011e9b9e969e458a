import { describe, expect, it } from 'vitest';
import { Distribution } from '../../src/distributions/distribution.ts';
import { ExpectedInformation } from '../../src/methods/information.ts';
import { Model } from '../../src/methods/model.ts';
import { pseudoTruth } from '../../src/methods/pseudo-true.ts';
import { analyse, familyOf } from '../support/bench.ts';
import { dataSet, expectClose, fixture, parseCsv } from '../support/numbers.ts';

const kevlar = dataSet('kevlar-373-fatigue');
const typed = (formulas) => ({ parameters: { a: 'positive', b: 'positive' }, support: 'positive', ...formulas });
const FITS = parseCsv(fixture('fits.csv'));
const CASES = [
  ...FITS.map((row) => [row.family, row.family, row.family]),
  ['a typed Weibull cdf', typed({ cdf: '1 - exp(-(x / b)^a)' }), 'weibull'],
  ['a typed Weibull hazard', typed({ hazard: 'a * x^(a - 1) / b^a' }), 'weibull'],
  ['a typed log-logistic survival', typed({ survival: 'b^a / (b^a + x^a)' }), 'loglogistic'],
];

describe.each(CASES)('%s on the Kevlar data, against R (scripts/reference-fits.R)', (_, family, name) => {
  const r = FITS.find((row) => row.family === name);
  const expected = [r.first, r.first_se, r.second, r.second_se].map(Number);

  it.each([[[1, 1]], [[40, 0.01]], [[0.02, 3000]]])(
    'has the estimates and standard errors, starting from %j',
    (start) => {
      const { status, fields } = analyse(family, kevlar, start)('estimator', 'mle');
      expect(status).toBe('ok');
      fields.forEach((value, k) => expectClose(value, expected[k], k % 2 === 0 ? 1e-9 : 1e-6));
    },
  );

  it('has the Wald interval', () => {
    const { fields } = analyse(family, kevlar, [1, 1])('interval', 'wald(level = 0.9)');
    expectClose(fields[1], expected[0] - 1.6448536269514722 * expected[1], 1e-6);
    expectClose(fields[5], expected[2] + 1.6448536269514722 * expected[3], 1e-6);
  });

  it.each(['nrr', 'dn', 'mcculloch', 'pearson_fisher', 'ad'])('has the %s statistic', (test) => {
    const { fields } = analyse(family, kevlar, [1, 1])('test', test === 'ad' ? test : `${test}(8)`);
    expectClose(fields[0], Number(r[test]), 1e-7);
  });
});

it.each([1e-9, 1e9])('gives the equivalent fit to data scaled by %d', (unit) => {
  for (const [, family, name] of CASES.filter(([label]) => !label.includes('normal') && label !== 'logistic')) {
    const r = FITS.find((row) => row.family === name);
    const { fields } = analyse(
      family,
      kevlar.map((x) => x * unit),
      [1, 1],
    )('estimator', 'mle');
    expectClose(fields[0], Number(r.first), 1e-8, name);
    expectClose(fields[2], unit * r.second, 1e-8, name);
  }
});

it('holds a fixed parameter: the Weibull of shape 2 has a closed-form scale', () => {
  const { fields } = analyse('weibull', kevlar, [2, 1], { fixed: [2] })('estimator', 'mle');
  const scale = Math.sqrt(kevlar.reduce((sum, x) => sum + x * x, 0) / kevlar.length);
  expectClose(fields[0], scale, 1e-11);
  expectClose(fields[1], scale / (2 * Math.sqrt(kevlar.length)), 1e-6);
});

it('says why there is no regular fit', () => {
  const status = (family, data) => analyse(family, data, [1, 1])('estimator', 'mle');
  expect(status('weibull', [1, 2, -3])).toEqual({ status: 'outside_support', fields: [NaN, NaN, NaN, NaN] });
  // With a coefficient of variation below 1, the Lomax likelihood rises towards the exponential limit.
  expect(status(typed({ cdf: '1 - (1 + x / b)^-a' }), [1, 2, 3, 4])).toEqual({
    status: 'boundary',
    fields: [Infinity, NaN, Infinity, NaN],
  });
  expect(status(typed({ cdf: '1 - exp(-a * b * x)' }), [1, 2, 3, 4]).status).toBe('ridge');
  expect(status('weibull', [2, 2, 2]).status).not.toBe('ok');
});

describe('expected information, to 8 digits of its closed form', () => {
  const EULER = 0.5772156649015329;
  const weibull = (k) => [(1 - EULER) ** 2 + Math.PI ** 2 / 6, -k * (1 - EULER), k * k];
  // On the free scale, where a positive parameter is its logarithm.
  it.each([
    ['normal', [3, 2], [0.25, 0, 2]],
    ['lognormal', [-1, 0.1], [100, 0, 2]],
    ['logistic', [0, 2], [1 / 12, 0, (Math.PI ** 2 + 3) / 9]],
    ['loglogistic', [0.5, 7], [(Math.PI ** 2 + 3) / 9, 0, 1 / 12]],
    ['weibull', [0.3, 1e6], weibull(0.3)],
    ['weibull', [20, 1], weibull(20)],
    ['gamma', [0.5, 2], [Math.PI ** 2 / 8, 0.5, 0.5]],
    ['gamma', [3, 2], [9 * (Math.PI ** 2 / 6 - 1.25), 3, 3]],
    [typed({ hazard: 'a * x^(a - 1) / b^a' }), [2, 3], weibull(2)],
    // Half of this law lies within 1e-16 of 0 or 1. The values are R's trigamma.
    ['beta', [0.02, 0.02], [0.750017762619705, -0.250621484657042, 0.750017762619705]],
    // Kumaraswamy: Cribari-Neto and Santos (2019) give 10/9, -5/18 and 1/9 on the natural scale.
    [typed({ cdf: '1 - (1 - x^a)^b', support: 'unit' }), [1.5, 3], [2.5, -1.25, 1]],
  ])('case %#', (family, theta, [aa, ab, bb]) => {
    const model = new Model(familyOf(family));
    const information = new ExpectedInformation(model, new Distribution(model.family, theta));
    expect(information.compute(model.toFree(theta))).toBe('regular');
    [aa, ab, ab, bb].forEach((value, k) =>
      expectClose(information.matrix[k], value, 1e-9, `entry ${k}`, value === 0 ? Math.sqrt(aa * bb) : 0),
    );
  });
});

describe('pseudo-true values', () => {
  const under = (model, family, theta) =>
    pseudoTruth(new Model(familyOf(model)), new Distribution(familyOf(family), theta));

  it('match their closed forms', () => {
    // A Weibull fitted to a log-normal has shape 1 / sdlog and scale exp(meanlog + sdlog / 2).
    const cases = [
      [under('weibull', 'lognormal', [1, 0.3]), [1 / 0.3, Math.exp(1.15)]],
      [under('normal', 'triangular', [0, 4, 1]), [5 / 3, Math.sqrt(13 / 18)]],
      [under('normal', 'laplace', [1e6, 2]), [1e6, Math.sqrt(8)]],
      [under('exponential', 'gamma', [0.5, 8]), [0.25]],
    ];
    for (const [{ theta, exists }, expected] of cases) {
      expect(exists).toBe(true);
      theta.forEach((value, k) => expectClose(value, expected[k], 1e-7));
    }
  });

  it('do not exist for a normal model of data with no variance', () => {
    expect(under('normal', 'loglogistic', [1.5, 1]).exists).toBe(false);
  });
});
