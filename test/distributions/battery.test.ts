/** One battery for every registered family. */
import { describe, expect, it } from 'vitest';
import { checkDistribution } from '../../src/distributions/check.ts';
import { Distribution } from '../../src/distributions/distribution.ts';
import { FAMILIES } from '../../src/distributions/families/index.ts';
import { Stream, streamKey } from '../../src/random/stream.ts';
import { familyOf } from '../support/bench.ts';
import { expectClose, expectWithinError } from '../support/numbers.ts';

/** Parameters, a point, and R's density and cdf there (from the formula for those that R lacks). */
const CASES = {
  exponential: [[2], 0.7, 0.493193927883213, 0.753403036058394],
  gamma: [[0.4, 3], 0.7, 0.284947279470531, 0.590432705987947],
  logistic: [[1, 2], 0.7, 0.124299503338772, 0.46257015465625],
  loglogistic: [[2, 3], 1, 0.18, 0.1],
  lognormal: [[0.5, 2], 0.7, 0.259980860334993, 0.334202720564411],
  normal: [[1, 2], 0.7, 0.197239665453944, 0.440382307629757],
  weibull: [[1.5, 2], 0.7, 0.360719032463577, 0.18703139987161],
  laplace: [[1, 2], 3, Math.exp(-1) / 4, 1 - Math.exp(-1) / 2],
  triangular: [[0, 4, 1], 2, 1 / 3, 2 / 3],
  uniform: [[0, 4], 1, 0.25, 0.25],
};

describe.each(FAMILIES.map(({ name }) => name))('%s', (name) => {
  const [theta, point, pdf, cdf] = CASES[name];
  const law = new Distribution(familyOf(name), theta);

  it('has the reference density and cdf', () => {
    const { logPdf, logCdf } = law.logs([point]);
    expectClose(Math.exp(logPdf[0]), pdf, 1e-11);
    expectClose(Math.exp(logCdf[0]), cdf, 1e-11);
  });

  it('would pass the check of a typed formula', () => {
    expect(() => checkDistribution(new Distribution({ ...law.family, typed: 'cdf' }, theta))).not.toThrow();
  });

  it('has tails that sum to one, and a quantile that inverts them far out', () => {
    // Next to a finite end other than 0, x itself cannot resolve a far tail.
    const tails = (end) => (end === 0 || Math.abs(end) === Infinity ? [1e-100, 1e-12, 1e-4, 0.3] : [1e-4, 0.3]);
    const [lower, upper] = [tails(law.support.low), tails(law.support.high)];
    const p = Float64Array.from([...lower, ...upper.map((tail) => 1 - tail)]);
    const q = Float64Array.from([...lower.map((tail) => 1 - tail), ...upper]);
    const { logCdf, logSurvival } = law.logs(law.quantiles(p, q));
    p.forEach((_, k) => {
      expectClose(Math.exp(logCdf[k]), p[k], 1e-10, 'lower');
      expectClose(Math.exp(logSurvival[k]), q[k], 1e-10, 'upper');
    });
  });

  it('has a density that is the slope of its cdf', () => {
    for (const x of law.quantiles(Float64Array.of(0.01, 0.3, 0.6, 0.99))) {
      const h = 1e-6 * Math.abs(x);
      const { logPdf, logCdf } = law.logs([x, x - h, x + h]);
      expectClose(Math.exp(logPdf[0]), (Math.exp(logCdf[2]) - Math.exp(logCdf[1])) / (2 * h), 1e-6);
    }
  });

  it('draws values that fall in the right bins', () => {
    const x = new Float64Array(40_000);
    law.draw(new Stream().open(streamKey(1, name, 'test'), 1), x);
    const counts = new Float64Array(40);
    for (const value of law.logs(x).logCdf) counts[Math.floor(40 * Math.exp(value))]++;
    expectWithinError(
      counts.reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0),
      39,
      Math.sqrt(78),
    );
  });

  it('behaves outside its support, and passes NaN on', () => {
    const { logPdf, logCdf, logSurvival } = law.logs([law.support.low - 1, law.support.high + 1, NaN]);
    expect([...logPdf, ...logCdf, ...logSurvival]).toEqual([
      -Infinity,
      -Infinity,
      NaN,
      -Infinity,
      0,
      NaN,
      0,
      -Infinity,
      NaN,
    ]);
  });
});
