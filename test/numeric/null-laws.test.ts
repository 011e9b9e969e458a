import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chiSquaredSurvival } from '../../src/numeric/incomplete-gamma.ts';
import { exactKolmogorovSurvival } from '../../src/numeric/kolmogorov.ts';
import { noncentralSurvival, weightedSurvival } from '../../src/numeric/quadratic-forms.ts';
import { expectClose } from '../support/numbers.ts';

it("gives R's noncentral chi-squared tails", () => {
  expectClose(noncentralSurvival(9.487729, 4, 3.5), 0.281919851429, 1e-9);
  expectClose(noncentralSurvival(30, 2, 0.2), 9.32824973308e-7, 1e-7);
  expectClose(noncentralSurvival(900, 50, 700), 0.00375401607745, 1e-7);
});

it('gives the chi-squared law for equal weights, far into the tail', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 300 }), fc.double({ min: -7, max: 1.5, noNaN: true }), (df, logRatio) => {
      const x = (df + 3) * Math.exp(logRatio);
      expectClose(weightedSurvival(0.3 * x, [{ weight: 0.3, df }]), chiSquaredSurvival(x, df), 1e-7, `${x} on ${df}`);
    }),
    { seed: 1, numRuns: 400 },
  );
});

it.each([0.9, 0.1, 1e-4])('gives the sum of two exponentials, with weights 1 and %f', (w) => {
  for (const x of [0.01, 1, 6, 80]) {
    const exact = (Math.exp(-x / 2) - w * Math.exp(-x / (2 * w))) / (1 - w);
    expectClose(
      weightedSurvival(
        x,
        [1, w].map((weight) => ({ weight, df: 2 })),
      ),
      exact,
      1e-7,
    );
  }
});

it("gives R's exact Kolmogorov-Smirnov tails, and the closed forms at the ends", () => {
  expectClose(exactKolmogorovSurvival(0.05, 1000), 0.01301207131, 1e-8);
  expectClose(exactKolmogorovSurvival(0.3, 5), 0.664, 1e-10);
  expectClose(exactKolmogorovSurvival(0.15, 200), 0.000215419124491, 1e-7);
  expectClose(exactKolmogorovSurvival(0.2, 4), 1 - 24 * (2 * 0.2 - 0.25) ** 4, 1e-12);
  expectClose(exactKolmogorovSurvival(0.95, 10), 2 * 0.05 ** 10, 1e-10);
  expect(exactKolmogorovSurvival(0.01, 10)).toBe(1);
});
