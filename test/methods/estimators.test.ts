/** Estimators, censored likelihoods, targets and intervals on one data set, against R (scripts/reference-estimators.R). */
import { describe, expect, it } from 'vitest';
import { Stream } from '../../src/random/stream.ts';
import { SCHEMES } from '../../src/sampling/censoring/index.ts';
import { complete } from '../../src/sampling/design.ts';
import { analyse, censoredSample, lawOf } from '../support/bench.ts';
import { dataSet, expectClose, expectWithinError, fixture, parseCsv, printedTable } from '../support/numbers.ts';

const kevlar = dataSet('kevlar-373-fatigue').toSorted((a, b) => a - b);
const R = Object.fromEntries(
  parseCsv(fixture('estimators.csv')).map(({ name, values }) => [name, values.split(' ').map(Number)]),
);
const typedWeibull = { parameters: { a: 'positive', b: 'positive' }, support: 'positive', cdf: '1 - exp(-(x / b)^a)' };
const fromDensity = { ...typedWeibull, cdf: undefined, pdf: 'x^(a - 1) * exp(-(x / b)^a)' };
const ESTIMATORS = ['mps', 'ls', 'wls', 'cvm', 'ad', 'rtad', 'percentile', 'moments'];

function expectFields({ status, fields }, expected, tolerance = 2e-6) {
  expect([status, fields.length]).toEqual(['ok', expected.length]);
  fields.forEach((value, k) => expectClose(value, expected[k], tolerance, `field ${k}`));
}

describe.each([
  ['built in', 'weibull'],
  ['typed as a cdf', typedWeibull],
  ['typed as a bare density', fromDensity],
])('a Weibull %s', (_, family) => {
  it.each(ESTIMATORS)('is fitted by %s', (name) => {
    expectFields(analyse(family, kevlar, [1, 1.5])('estimator', name), R[name]);
  });

  it('puts the density in place of a zero spacing', () => {
    expectFields(
      analyse(
        family,
        kevlar.map((x) => Math.ceil(4 * x) / 4),
        [1, 1],
      )('estimator', 'mps'),
      R['mps with ties'],
    );
  });

  const UNITS = {
    type1: kevlar.map((x) => (x > 2 ? [2, Infinity] : x)),
    progressive: kevlar.map((x, k) => (k % 2 === 0 ? x : [kevlar[k - 1], Infinity])),
    random: kevlar.map((x, k) => (k % 3 === 2 ? [x, Infinity] : x)),
    left: kevlar.map((x) => (x <= 1 ? [-Infinity, 1] : x)),
    interval: kevlar.map((x) => [x <= 1 ? -Infinity : Math.min(3, Math.ceil(x) - 1), x > 3 ? Infinity : Math.ceil(x)]),
  };
  it.each(Object.keys(R).filter((name) => name.split(' ')[1] in UNITS))('is fitted by %s', (name) => {
    const [estimator, scheme] = name.split(' ');
    const design = {
      lifetime: lawOf('exponential'),
      draw: complete,
      scheme: SCHEMES.find((entry) => entry.name === scheme),
    };
    expectFields(analyse(family, censoredSample(UNITS[scheme]), [1, 1], { design })('estimator', estimator), R[name]);
  });

  it.each(['ls', 'wls', 'cvm', 'percentile'])('is not fitted by %s to a single failure', (estimator) => {
    const design = {
      lifetime: lawOf('exponential'),
      draw: complete,
      scheme: SCHEMES.find(({ name }) => name === 'type1'),
    };
    const sample = censoredSample([1, [2, Infinity], [2, Infinity]]);
    expect(analyse(family, sample, [1, 1], { design })('estimator', estimator).status).toBe('no_failures');
  });

  it('gives targets with their errors by the delta method', () => {
    const shape = family === 'weibull' ? 'shape' : 'a';
    const formulas = [
      'quantile(0.9)',
      'survival(3)',
      'hazard(3)',
      'mean',
      'sd',
      'skewness',
      'kurtosis',
      `moment(2) / ${shape}`,
    ];
    const { status, fields } = analyse(family, kevlar, [1, 1], { targets: formulas.map((text) => [text, text]) })(
      'estimator',
      'mle',
    );
    expectFields({ status, fields: fields.slice(4) }, R.targets);
  });

  it('gives profile intervals of the parameters and of a quantile', () => {
    expectFields(
      analyse(family, kevlar, [1, 1], { targets: [['q', 'quantile(0.9)']] })('interval', 'profile'),
      R.profile,
      1e-7,
    );
  });
});

it.each([1e-9, 1e9])('gives every estimator the equivalent fit to data scaled by %d', (unit) => {
  const scaled = kevlar.map((x) => x * unit);
  for (const name of ESTIMATORS) {
    expectFields(
      analyse(typedWeibull, scaled, [1, unit])('estimator', name),
      R[name].map((value, k) => (k < 2 ? value : value * unit)),
    );
    const [plain, other] = [
      [kevlar, 1],
      [scaled, unit],
    ].map(([data, size]) => analyse('logistic', data, [size, size])('estimator', name));
    expectFields(
      other,
      plain.fields.map((value) => value * unit),
    );
  }
});

it('has Wald intervals on three scales and from the expected information', () => {
  const mean = kevlar.reduce((sum, x) => sum + x) / kevlar.length;
  const margin = 1.959963984540054 / Math.sqrt(kevlar.length);
  const apply = analyse('exponential(scale = 1)', kevlar, [1]);
  expectFields(apply('interval', 'wald(scale = log)'), [mean, mean / Math.exp(margin), mean * Math.exp(margin)]);
  expect(() => apply('interval', 'wald(scale = logit)')).toThrow('none of scale has a logit scale');
  // 3 successes in 10 trials: the logit has the variance 1/3 + 1/7.
  const logit = (side) => 1 / (1 + Math.exp(-Math.log(3 / 7) - side * 1.959963984540054 * Math.sqrt(1 / 3 + 1 / 7)));
  expectFields(
    analyse('binomial(size = 2)', [0, 1, 2, 0, 0], [2, 0.5], { fixed: [2] })('interval', 'wald(scale = logit)'),
    [0.3, logit(-1), logit(1)],
  );
  // The logistic's expected information on its location is n / (3 scale^2), which the observed one is not.
  const logistic = analyse('logistic', kevlar, [1, 1]);
  const [location, , upper, scale] = logistic('interval', 'wald(information = expected)').fields;
  expectClose(upper - location, margin * Math.sqrt(3) * scale, 1e-8);
});

describe('bootstrap limits', () => {
  it.each([
    ['percentile', 'percent'],
    ['basic', 'basic'],
    ['t', 'student'],
    ['bca', 'bca'],
  ])("of type %s are those of R's boot", (type, name) => {
    const { fields } = analyse(
      'exponential(scale = 1)',
      kevlar,
      [1],
    )('interval', `bootstrap(39999, type = ${type}, resampling = nonparametric)`);
    // A 2.5% point of B normal values has the error 2.67 sd / sqrt(B). The sd is 0.18, and skewness adds up to a half.
    R[`bootstrap ${name}`].forEach((limit, k) =>
      expectWithinError(fields[1 + k], limit, (1.5 * 2.67 * 0.18) / 200, type),
    );
  });

  it('match the recomputed Table 4 of Kharazmi, Kumar and Dey (2023)', () => {
    const rows = printedTable('power-modified-lindley', 4);
    const apply = analyse('power_modified_lindley', kevlar, [1, 1]);
    for (const resampling of ['parametric', 'nonparametric']) {
      const { fields } = apply('interval', `bootstrap(9999, resampling = ${resampling})`);
      const limits = rows.filter((row) => row.method === `${resampling}_bootstrap` && row.measure !== 'estimate');
      expect(limits).toHaveLength(4);
      for (const { target, measure, check, check_se } of limits) {
        expectWithinError(
          fields[(target === 'alpha' ? 1 : 4) + Number(measure === 'ci_upper')],
          Number(check),
          Math.SQRT2 * check_se,
          `${resampling} ${target}`,
        );
      }
    }
  });
});

describe('fits that are not regular', () => {
  const data = [1, 2, 3, 4];

  it('keeps a target that stays finite at a boundary: the Lomax tends to the exponential', () => {
    const apply = analyse('lomax', data, [2, 2], {
      targets: [
        ['median', 'median'],
        ['xi', '1 / shape'],
      ],
    });
    const { status, fields } = apply('estimator', 'mle');
    expect([status, ...fields.slice(0, 4)]).toEqual(['boundary', Infinity, NaN, Infinity, NaN]);
    expectClose(fields[4], 2.5 * Math.LN2, 1e-6);
    expectClose(fields[6], 0, 1e-6, 'xi', 1);
  });

  it('gives an infinite profile limit where the likelihood never falls enough', () => {
    const { status, fields } = analyse('lomax', [0.1, 0.3, 0.4, 1, 2, 7], [2, 2])('interval', 'profile');
    expect([status, fields[2], fields[5], fields[1] > 0]).toEqual(['ok', Infinity, Infinity, true]);
  });

  it('keeps what is identified along a ridge, with its standard error', () => {
    const product = { ...typedWeibull, cdf: '1 - exp(-a * b * x)' };
    const { status, fields } = analyse(product, data, [1, 1], { targets: [['rate', 'a * b']] })('estimator', 'mle');
    expect([status, ...fields.slice(0, 4)]).toEqual(['ridge', NaN, NaN, NaN, NaN]);
    expectFields({ status: 'ok', fields: fields.slice(4) }, [0.4, 0.2]);
  });

  it('never takes a curved ridge for a boundary', () => {
    const call = 'unit_generalized_inverse_weibull(alpha = 1.5, lambda = 2.5, beta = 2)';
    const statuses = Array.from({ length: 30 }, (_, k) => {
      const x = new Float64Array(50);
      lawOf(call).draw(new Stream().open('ridge', k), x);
      return ['mle', 'ad', 'mps'].map((name) => analyse(call, [...x], [1.5, 2.5, 2])('estimator', name).status);
    });
    expect(new Set(statuses.flat())).toEqual(new Set(['ridge']));
  });

  it('stops at a bound of the spec, says so, and fits the rest', () => {
    const { status, fields } = analyse('weibull', kevlar, [3, 1], { bounds: [['shape', 2, Infinity]] })(
      'estimator',
      'mle',
    );
    expect([status, fields[1]]).toEqual(['boundary', NaN]);
    expectClose(fields[0], 2, 1e-15);
    expectClose(fields[2], Math.sqrt(kevlar.reduce((sum, x) => sum + x * x, 0) / kevlar.length), 1e-10);
  });

  it('finds the higher of two maxima with start = search', () => {
    const apply = analyse('cauchy', [-10.1, -9.9, 9.9, 10, 10.1], [-10, 1], { fixed: [NaN, 1] });
    expect(
      [apply('estimator', 'mle').fields[0], apply('estimator', 'mle(start = search)').fields[0]].map(Math.round),
    ).toEqual([-10, 10]);
  });

  it('puts an end of the support on the extreme value', () => {
    expectFields(analyse('uniform', data, [0, 5])('estimator', 'mle'), [1, NaN, 4, NaN]);
    const shape = 4 / Math.log(24);
    expectFields(analyse('pareto', data, [2, 0.5])('estimator', 'mle'), [shape, shape / 2, 1, NaN]);
    // The spacings estimates of the uniform lie one mean gap outside the extremes.
    const { fields } = analyse('uniform', data, [0.5, 7])('estimator', 'mps');
    [0, 5].forEach((end, k) => expectClose(fields[2 * k], end, 1e-9, 'end', 1));
  });

  it('minimises at a kink: a typed Laplace has the median and the mean deviation', () => {
    const laplace = {
      parameters: { m: 'real', s: 'positive' },
      support: 'real',
      pdf: 'exp(-abs(x - m) / s) / (2 * s)',
    };
    for (const family of ['laplace', laplace]) {
      const { status, fields } = analyse(family, [1, 2, 4, 7, 11], [3, 1])('estimator', 'mle');
      expectFields({ status, fields: [fields[0], fields[2]] }, [4, 3], 1e-5);
    }
  });

  it('says that moment equations have no solution: a negative binomial needs overdispersion', () => {
    expect(analyse('negative_binomial', [2, 3, 2, 3, 3], [2, 0.5])('estimator', 'moments').status).toBe('no_solution');
  });
});

it('fits counts typed by a mass function that needs normalising, or by a cdf', () => {
  const counts = [0, 2, 1, 5, 3, 1];
  const poisson = { parameters: { m: 'positive' }, support: 'counts', pmf: 'm^x / gamma(x + 1)' };
  for (const name of ['mle', 'moments'])
    expectClose(analyse(poisson, counts, [1])('estimator', name).fields[0], 2, 1e-9);
  expectFields(
    analyse(
      poisson,
      counts.map((x) => x + 998),
      [900],
    )('estimator', 'mle'),
    [1000, Math.sqrt(1000 / 6)],
  );
  const geometric = { parameters: { p: 'unit' }, support: 'counts', cdf: '1 - (1 - p)^(x + 1)' };
  expectFields(analyse(geometric, counts, [0.5])('estimator', 'mle'), [1 / 3, Math.sqrt(2 / 27 / 6)]);
});
