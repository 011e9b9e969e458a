import { describe, expect, it } from 'vitest';
import { checkDistribution } from '../../src/distributions/check.ts';
import { Distribution } from '../../src/distributions/distribution.ts';
import { familyOf } from '../support/bench.ts';
import { expectClose, fixture } from '../support/numbers.ts';

const parameters = { a: 'positive', b: 'positive', c: 'unit' };
const typed = (formulas) =>
  new Distribution(familyOf({ parameters, support: 'positive', ...formulas }), [1.5, 0.8, 0.4]);

describe.each(JSON.parse(fixture('typed-formulas.json')))('$name, typed as a cdf', ({ cdf, support, points }) => {
  it('has the log-density and log tails of 1200-digit arithmetic (scripts/formula-values.py)', () => {
    const { logPdf, logCdf, logSurvival } = typed({ cdf, support }).logs(points.map(([x]) => x));
    points.forEach(([x, ...expected], k) => {
      expectClose(logPdf[k], expected[0], 1e-10, `log pdf at ${x}`, 1);
      expectClose(logCdf[k], expected[1], 1e-10, `log cdf at ${x}`, 1e-300);
      expectClose(logSurvival[k], expected[2], 1e-10, `log survival at ${x}`, 1e-300);
    });
  });

  it('passes the check, and is inverted numerically in both tails', () => {
    const law = typed({ cdf, support });
    checkDistribution(law);
    const reachable = points.filter(
      ([x, , below, above]) => Math.min(below, above) > -600 && (support !== 'unit' || x < 0.9999),
    );
    const [p, q] = [2, 3].map((k) => Float64Array.from(reachable, (row) => Math.exp(row[k])));
    law.quantiles(p, q).forEach((x, k) => expectClose(x, reachable[k][0], 1e-9));
  });
});

it.each([
  ['survival', { survival: 'exp(-(x / b)^a)' }],
  ['hazard', { hazard: 'a / b * (x / b)^(a - 1)' }],
  ['cdf with a quantile', { cdf: '1 - exp(-(x / b)^a)', quantile: 'b * (-log(1 - u))^(1 / a)' }],
])('gives the Weibull law from its %s', (_, formulas) => {
  const law = typed(formulas);
  checkDistribution(law);
  const points = [1e-20, 0.01, 1, 5, 40];
  const { logPdf, logCdf, logSurvival } = law.logs(points);
  points.forEach((x, k) => {
    const z = (x / 0.8) ** 1.5;
    expectClose(logPdf[k], Math.log((1.5 * z) / x) - z, 1e-11);
    expectClose(logCdf[k], z < 1 ? Math.log(-Math.expm1(-z)) : Math.log1p(-Math.exp(-z)), 1e-10);
    expectClose(logSurvival[k], -z, 1e-12);
  });
  expectClose(law.quantiles(Float64Array.of(0.5))[0], 0.8 * Math.LN2 ** (1 / 1.5), 1e-12);
});

it('takes a hazard with a jump', () => {
  const law = typed({ hazard: 'if(x < 2, a, b)' });
  checkDistribution(law);
  expectClose(law.logs([3.3]).logSurvival[0], -(2 * 1.5 + 1.3 * 0.8), 1e-9);
});

it('inverts across a gap in the support, and at scales far from 1', () => {
  const gap = typed({ cdf: '(min(x, 1) + max(x - 2, 0)) / 2', support: ['0', '3'] });
  checkDistribution(gap);
  gap
    .quantiles(Float64Array.of(0.1, 0.499, 0.501, 0.9))
    .forEach((x, k) => expectClose(x, [0.2, 0.998, 2.002, 2.8][k], 1e-10));
  for (const [centre, scale] of [
    [1e9, 1],
    [0, 1e-9],
    [-5e12, 1e10],
  ]) {
    const far = typed({ cdf: `pnorm((x - ${centre}) / ${scale})`, support: 'real' });
    checkDistribution(far);
    expectClose(far.quantiles(Float64Array.of(0.975))[0], centre + 1.959963984540054 * scale, 1e-12);
  }
});

it.each([
  [{ cdf: 'exp(-b * x)' }, /not monotone: it goes from 1 at x = .* to .* at x =/],
  [{ cdf: '1 - exp(-x) * (1 + sin(5 * x)^2 * x / 2)' }, /not monotone|the cdf is -/],
  [{ cdf: '1 - exp(-x) - 0.05 * exp(-200 * (x - 1)^2)' }, /not monotone: it goes from 0\.58.* at x = 0\.9.* to 0\.57/],
  [{ cdf: '0.9 * (1 - exp(-x))' }, /does not reach 1 as x goes to Inf: it is 0.9 at x =/],
  [{ cdf: '1 - 0.5 * exp(-x)' }, /does not reach 0 as x goes to 0: it is 0.5 at x =/],
  [{ cdf: 'a * (1 - exp(-x))' }, /the cdf is 1\.0\d* at x = 1\.\d+\. It must rise from 0 to 1/],
  [{ cdf: '1 - exp(-x)', support: 'real' }, /the cdf is -0\.\d+ at x = -0\./],
  [{ cdf: '1 - exp(-sqrt(x - 1))' }, /not a number at x = /],
  [{ cdf: 'if(x < 1, x / 4, 1 - exp(-x))' }, /jumps from 0.25 to 0.632121 at x = 1/],
  [{ survival: '1 - exp(-x)' }, /the survival function is not monotone/],
  [{ hazard: 'exp(-x)' }, /does not reach 1 .* it is 0.632/],
  [{ hazard: '1 - x' }, /the cdf that the hazard gives/],
  [{ cdf: '1 - exp(-b * x)', quantile: '-log(1 - p) * b' }, /does not invert the cdf: at 0.5/],
])('refuses %j with the point where it fails', (formulas, message) => {
  expect(() => checkDistribution(typed(formulas))).toThrow(message);
});
