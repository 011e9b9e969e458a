import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { MEASURES } from '../../src/results/measures.ts';
import { Ranked } from '../../src/results/ranked.ts';
import { EstimateTally, IntervalTally, TestTally } from '../../src/results/tallies.ts';
import { NullLaw } from '../../src/run/null-law.ts';
import { expectClose, expectWithinError } from '../support/numbers.ts';

function measure(kind, tally, rows) {
  for (const row of rows) tally.add(Float64Array.from(row), 0);
  return Object.fromEntries(MEASURES[kind].map(({ name, compute }) => [name, compute(tally)]));
}

it('computes the measures of a small case worked by hand, leaving out what failed', () => {
  const found = measure('estimator', new EstimateTally(2, true), [
    [1, 1],
    [2, NaN],
    [NaN, NaN],
    [6, 1],
  ]);
  const expected = {
    mean: 3,
    median: 2,
    abs_bias: 1,
    variance: 7,
    mae: 5 / 3,
    model_se: 1,
    rel_se_error: Math.sqrt(1 / 12.5) - 1,
    bias: 1,
    rel_bias: 0.5,
    sd: Math.sqrt(7),
    mse: 17 / 3,
    rmse: Math.sqrt(17 / 3),
  };
  for (const [name, value] of Object.entries(expected)) expectClose(found[name].value, value, 1e-15, name);
  expectClose(found.bias.mcse, Math.sqrt(7 / 3), 1e-15);
  expect(found.mse.used).toBe(3);
  const { coverage, ci_length } = measure('interval', new IntervalTally(2), [
    [1.5, 1, 2],
    [4, 3, 6],
    [1, NaN, NaN],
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
      new EstimateTally(0.8, true, 2),
      Array.from({ length: 2000 }, () => {
        const estimate = -Math.log(random());
        return [estimate, estimate + random(), estimate + random()];
      }),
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
    return measure('test', new TestTally(0.05, { nullRuns: 1000 }), rows).rejection;
  });
  expectHonestError(repeats, 'rejection');
});

it('counts an infinite limit for coverage and not for length', () => {
  const rows = [
    [1, 0, Infinity],
    [4, 2.5, 6],
    [1, 0, 1.5],
    [6, 5, 7],
  ];
  const found = measure('interval', new IntervalTally(2), rows);
  const values = Object.entries(found).map(([name, { value, used }]) => [name, value, used]);
  expect(values).toEqual([
    ['coverage', 0.25, 4],
    ['noncoverage_left', 0.5, 4],
    ['noncoverage_right', 0.25, 4],
    ['be_coverage', 0.5, 4],
    ['ci_length', 7 / 3, 3],
  ]);
});

it('keeps medians and ranks exact past the million values that it holds', () => {
  const random = seedrandom.tychei('ranks').double;
  const values = Float64Array.from({ length: 1_700_001 }, () => Math.floor(1e5 * random()));
  const [middle, focused] = [new Ranked(), new Ranked(() => 20_000)];
  for (const value of values) {
    middle.add(value);
    focused.add(value);
  }
  values.sort();
  expect([middle.at(850_000), middle.at(5)]).toEqual([values[850_000], NaN]);
  expect([true, false].map((inclusive) => focused.countBelow(20_000, inclusive))).toEqual([
    values.lastIndexOf(20_000) + 1,
    values.indexOf(20_000),
  ]);
});

it('counts ties with the null statistics towards the p-value', () => {
  const law = new NullLaw(5);
  for (const value of [3, 1, NaN, 0.3, 2]) law.add(value);
  expect([0, 0.1 + 0.2, 2.5, 9, NaN].map((value) => law.pValue(value))).toEqual([1, 1, 0.4, 0.2, NaN]);
});
