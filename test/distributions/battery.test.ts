/** One battery for every registered family and generator. */
import { describe, expect, it } from 'vitest';
import { checkDistribution } from '../../src/distributions/check.ts';
import { FAMILIES } from '../../src/distributions/families/index.ts';
import { isContinuous } from '../../src/distributions/family.ts';
import { GENERATORS } from '../../src/distributions/generators/index.ts';
import { exactKernel } from '../../src/methods/fitting/terms.ts';
import { Model } from '../../src/methods/model.ts';
import { Stream, streamKey } from '../../src/random/stream.ts';
import { lawOf } from '../support/bench.ts';
import { expectClose, fixture } from '../support/numbers.ts';

const CASES = fixture('densities.tsv')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

it('has a case in scripts/reference-densities.R for everything that is registered', () => {
  // The cure generators give no proper law, and are tested with the regressions.
  const covered = [...CASES.map(([call]) => call.split('(')[0]), 'mixture_cure', 'negative_binomial_cure'];
  expect([...FAMILIES, ...GENERATORS].map(({ name }) => name).filter((name) => !covered.includes(name))).toEqual([]);
});

/** Next to an end that x cannot resolve, or that a truncation makes, only moderate tails can be tested. */
function tailsAt(end, call) {
  const resolved = (end === 0 && !/^(unit_prop|truncated|uniform|triangular)/.test(call)) || Math.abs(end) === Infinity;
  return resolved ? [1e-60, 1e-12, 1e-4, 0.3] : [1e-4, 0.3];
}

describe.each(CASES)('%s', (call, point, pdf, cdf) => {
  const law = lawOf(call);
  const { family, support, theta } = law;
  const draws = (count) => {
    const x = new Float64Array(count);
    law.draw(new Stream().open(streamKey(1, call, 'test'), 1), x);
    return x;
  };

  it('is a proper law with the reference density and cdf', () => {
    const { logPdf, logCdf, logSurvival } = law.logs([Number(point)]);
    expectClose(Math.exp(logPdf[0]), Number(pdf), 1e-10, 'pdf');
    expectClose(Math.exp(logCdf[0]), Number(cdf), 1e-9, 'cdf');
    expectClose(Math.exp(logSurvival[0]), 1 - Number(cdf), 1e-9, 'survival');
    expect(checkDistribution(law)).toBeUndefined();
  });

  it('has tails that sum to one, that the quantile inverts, and whose slope is the density, far out', () => {
    const continuous = isContinuous(family);
    const [lower, upper] = [support.low, support.high].map((end) =>
      continuous ? tailsAt(end, call) : [1e-15, 1e-4, 0.3],
    );
    const p = Float64Array.from([...lower, ...upper.map((tail) => 1 - tail)]);
    const q = Float64Array.from([...lower.map((tail) => 1 - tail), ...upper]);
    law.quantiles(p, q).forEach((x, k) => {
      const h = family.counts ? 1 : 1e-7 * Math.min(Math.max(Math.abs(x), 1), x - support.low, support.high - x);
      const { logPdf, logCdf, logSurvival } = law.logs([x, x - h, x + h]);
      const [below, above, mass] = [logCdf[0], logSurvival[0], logPdf[0]].map(Math.exp);
      expectClose(below + above, 1, 1e-11, `tails at ${x}`);
      if (continuous) {
        expectClose(below, p[k], 1e-8, `lower tail at ${x}`);
        expectClose(above, q[k], 1e-8, `upper tail at ${x}`);
        const tail = p[k] < q[k] ? logCdf : logSurvival;
        expectClose(
          Math.exp(logPdf[0] - tail[0]),
          Math.abs(tail[2] - tail[1]) / (x + h - (x - h)),
          1e-3,
          `density at ${x}`,
        );
      } else if (family.counts || family.atoms.points.includes(x)) {
        const [tail, low, high] = p[k] < q[k] ? [p[k], below - mass, below] : [q[k], above, above + mass];
        expectClose(Math.min(Math.max(tail, low), high), tail, 1e-12, `step at ${x}`, high);
      }
    });
  });

  it('draws values that follow its cdf', () => {
    const x = draws(4000).sort();
    const { logCdf } = law.logs(x);
    const distance = x.reduce(
      (most, value, k) => (value === x[k + 1] ? most : Math.max(most, Math.abs(Math.exp(logCdf[k]) - (k + 1) / 4000))),
      0,
    );
    // By the Dvoretzky-Kiefer-Wolfowitz bound, a right sampler fails this once in 100,000 times.
    expect(distance * Math.sqrt(4000)).toBeLessThan(2.47);
    expect(x.every((value) => law.allows(value))).toBe(true);
  });

  it('has a likelihood whose derivatives match its differences', () => {
    const model = new Model(family, /^(binomial)/.test(call) ? [theta[0]] : []);
    const kernel = exactKernel(model);
    kernel.load([draws(10)], 10);
    const eta = model.toFree(theta);
    const jet = (i, h) => model.run(kernel, eta.with(i, eta[i] + h)).values.slice();
    eta.forEach((_, i) => {
      const [here, up, down] = [0, 1e-6, -1e-6].map((h) => jet(i, h));
      expectClose(here[1 + i], (up[0] - down[0]) / 2e-6, 1e-5, `gradient ${i}`, 1);
      for (let j = 0; j <= i; j++)
        expectClose(
          here[1 + eta.length + (i * (i + 1)) / 2 + j],
          (up[1 + j] - down[1 + j]) / 2e-6,
          1e-5,
          `Hessian ${i}, ${j}`,
          1,
        );
    });
    expectClose(
      model.run(kernel, eta).values[0],
      -law.logs(draws(10)).logPdf.reduce((sum, value) => sum + value),
      1e-10,
    );
  });

  it('behaves outside its support, and passes NaN on', () => {
    const { logPdf, logCdf, logSurvival } = law.logs([support.low - 1, support.high + 1, NaN]);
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
