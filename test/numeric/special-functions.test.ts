import jstat from 'jstat';
import { describe, expect, it } from 'vitest';
import * as gammas from '../../src/numeric/gamma.ts';
import { incompleteBeta } from '../../src/numeric/incomplete-beta.ts';
import { chiSquaredSurvival, incompleteGamma } from '../../src/numeric/incomplete-gamma.ts';
import * as normal from '../../src/numeric/normal.ts';
import * as trigonometric from '../../src/numeric/trigonometric.ts';
import { expectClose, fixture, parseCsv } from '../support/numbers.ts';

const out = new Float64Array(6);
const gammaPart = (part) => (x, a) => {
  incompleteGamma(Math.log(x), a, out);
  return out[part];
};
const betaPart = (part) => (x, a, b) => {
  incompleteBeta(Math.log(x) - Math.log1p(-x), a, b, out);
  return out[part];
};
const parts = (names, part) => Object.fromEntries(names.map((name, k) => [name, part(k)]));
const FUNCTIONS = {
  ...gammas,
  ...normal,
  ...trigonometric,
  chiSquaredSurvival,
  ...parts(['logPgamma', 'logPgamma_a', 'logPgamma_aa', 'logQgamma', 'logQgamma_a', 'logQgamma_aa'], gammaPart),
  ...parts(['logPbeta', 'logPbeta_a', 'logPbeta_b', 'logPbeta_aa', 'logPbeta_ab', 'logPbeta_bb'], betaPart),
};

/** Relative tolerance, and the size below which it is absolute. The derivatives are limited by R's differencing. */
function tolerance(name) {
  if (/_[ab]{2}$/.test(name)) return [1e-7, 1e-2];
  if (name.includes('_')) return [1e-9, 1e-4];
  // A tail near exp(-700) carries 700 times the rounding of its logarithm.
  if (/^(log[PQ](gamma|beta)|chiSquared)/.test(name)) return [2e-12, 1e-300];
  // R's own gamma loses digits above 10.
  if (name === 'gamma') return [2e-13, 0];
  return [5e-15, name === 'digamma' || name === 'lbeta' ? 1 : 0];
}

describe('against R (scripts/reference-values.R)', () => {
  const rows = parseCsv(fixture('special-functions.csv'));
  it.each([...new Set(rows.map((row) => row.name))])('%s', (name) => {
    const [relative, floor] = tolerance(name);
    for (const row of rows.filter((candidate) => candidate.name === name)) {
      const actual = FUNCTIONS[name](...row.arguments.split(' ').map(Number));
      expectClose(actual, Number(row.value), relative, `${name}(${row.arguments})`, floor);
    }
  });
});

it("agrees with jstat's central critical values", () => {
  for (const df of [1, 2, 7, 39]) expectClose(chiSquaredSurvival(jstat.chisquare.inv(0.95, df), df), 0.05, 1e-6);
});

it('keeps the lower gamma tail where x underflows', () => {
  incompleteGamma(-5000, 0.5, out);
  expectClose(out[0], -2500 - Math.log(Math.sqrt(Math.PI) / 2), 1e-15);
});

it('is right at the ends, and NaN outside its domain', () => {
  expect([0, 1, -0.1, NaN].map(normal.qnorm)).toEqual([-Infinity, Infinity, NaN, NaN]);
  expect([-Infinity, Infinity, NaN].map(normal.pnorm)).toEqual([0, 1, NaN]);
  expect([gammaPart(0)(0, 2), gammaPart(3)(Infinity, 2), gammaPart(0)(1, -1)]).toEqual([-Infinity, -Infinity, NaN]);
  expect([betaPart(0)(0, 2, 3), betaPart(0)(1, 2, 3), betaPart(0)(0.5, 0, 3)]).toEqual([-Infinity, 0, NaN]);
  expect([0, -2, Infinity, NaN].map(gammas.lgamma)).toEqual([Infinity, Infinity, Infinity, NaN]);
  expect([1, 5, 11, 0].map(gammas.gamma)).toEqual([1, 24, 3628800, NaN]);
});
