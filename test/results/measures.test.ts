import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { MEASURES } from '../../src/results/measures.ts';
import { EstimateTally, IntervalTally, TestTally } from '../../src/results/tallies.ts';
import { NullLaw } from '../../src/run/null-law.ts';
import { expectClose, expectWithinError } from '../support/numbers.ts';

function measure(kind, tally, rows) {
  for (const row of rows) tally.add(Float64Array.from(row), 0);
  return Object.fromEntries(MEASURES[kind].map(({ name, compute }) => [name, compute(tally)]));
}

it('computes the measures of a small case worked by hand, leaving out what failed', () => {
  const found = measure('estimator', new EstimateTally(2), [
    [1, 1],
    [2, NaN],
    [NaN, NaN],
    [6, 1],
  ]);
  const expected = { mean: 3, bias: 1, rel_bias: 0.5, sd: Math.sqrt(7), mse: 17 / 3, rmse: Math.sqrt(17 / 3) };
  for (const [name, value] of Object.entries(expected)) expectClose(found[name].value, value, 1e-15, name);
  expectClose(found.bias.mcse, Math.sqrt(7 / 3), 1e-15);
  expect(found.mse.used).toBe(3);
  const { coverage, ci_length } = measure('interval', new IntervalTally(2), [
    [1, 2],
    [3, 6],
    [NaN, NaN],
  ]);
  expect([coverage, ci_length]).toEqual([
    { value: 0.5, mcse: Math.sqrt(1 / 8), used: 2 },
    { value: 2, mcse: 1, used: 2 },
  ]);
});

it('leaves out what has no meaning: a relative bias about 0, and a bias with no truth', () => {
  expect(measure('estimator', new EstimateTally(0), [[1, 1]]).rel_bias).toBeUndefined();
  expect(measure('estimator', new EstimateTally(NaN), [[1, 1]])).toMatchObject({
    mean: { value: 1 },
    bias: undefined,
    mse: undefined,
  });
});

/** The mean reported variance must match the variance seen over many repeats of the whole study. */
function expectHonestError(results, label) {
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const centre = mean(results.map(({ value }) => value));
  const gaps = results.map(({ value, mcse }) => (value - centre) ** 2 - mcse ** 2);
  expectWithinError(mean(gaps), 0, Math.sqrt(mean(gaps.map((gap) => gap * gap)) / gaps.length), label);
}

it('reports honest errors for skewed estimates, where normal theory would be half as large', () => {
  const random = seedrandom.tychei('errors').double;
  const study = () =>
    measure(
      'estimator',
      new EstimateTally(0.8),
      Array.from({ length: 2000 }, () => [-Math.log(random()), 1 + random()]),
    );
  const repeats = Array.from({ length: 800 }, study);
  for (const name of Object.keys(repeats[0]).filter((key) => repeats[0][key]))
    expectHonestError(
      repeats.map((found) => found[name]),
      name,
    );
});

it("includes the simulated critical value's error in that of a rejection rate", () => {
  const random = seedrandom.tychei('critical').double;
  const repeats = Array.from({ length: 800 }, () => {
    const law = new NullLaw(1000);
    for (let k = 0; k < 1000; k++) law.add(-Math.log(random()));
    const rows = Array.from({ length: 1000 }, () => [0, law.pValue(-3 * Math.log(random()))]);
    return measure('test', new TestTally(0.05, 1000), rows).rejection;
  });
  expectHonestError(repeats, 'rejection');
});

it('counts ties with the null statistics towards the p-value', () => {
  const law = new NullLaw(5);
  for (const value of [3, 1, NaN, 0.3, 2]) law.add(value);
  expect([0, 0.1 + 0.2, 2.5, 9, NaN].map((value) => law.pValue(value))).toEqual([1, 1, 0.4, 0.2, NaN]);
});
