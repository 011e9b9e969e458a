/** Stored references against independent recomputations that have no printed table, or that pool several cells. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { expectAgreement, referenceRows } from '../support/checks.ts';
import { parseCsv, printedTable } from '../support/numbers.ts';
import { findRow, ROOT } from '../support/studies.ts';

/** `rounding` is half the last digit of the checked value. */
function distance(rows, wanted, check, se, rounding = 0) {
  const { value, mcse } = findRow(rows, wanted);
  const z = Math.max(0, Math.abs(value - check) - rounding) / Math.hypot(mcse, se);
  return { text: `${Object.values(wanted).join()}: ${value} for ${check}`, z };
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

it('thin-plate: the eight simulated settings, each value within three combined errors', () => {
  const rows = referenceRows('thin-plate-varying-coefficient/study');
  const columns = [
    ['z1', 'sd', 1e-4],
    ['z1', 'coverage', 1e-3],
    ['x1(0.263158)', 'coverage', 1e-3],
    ['phi', 'mean', 1e-4],
    ['fit_error', 'mean', 1e-4],
  ];
  // Each value and its error, in units of the column's last digit.
  const checks = [
    [100, 'normal', 'normal', [1108, 12], [886, 5], [734, 7], [487, 1], [265, 1]],
    [100, 'normal', 't4', [1212, 13], [813, 6], [605, 8], [289, 1], [297, 1]],
    [100, 't4', 'normal', [1568, 20], [884, 5], [813, 6], [942, 6], [503, 4]],
    [100, 't4', 't4', [1380, 16], [841, 6], [697, 7], [428, 1], [399, 2]],
    [400, 'normal', 'normal', [546, 8], [933, 6], [928, 6], [710, 1], [102, 1]],
    [400, 'normal', 't4', [576, 9], [895, 7], [895, 7], [460, 1], [113, 1]],
    [400, 't4', 'normal', [777, 14], [930, 6], [949, 5], [1414, 7], [203, 1]],
    [400, 't4', 't4', [659, 10], [920, 6], [935, 6], [683, 2], [146, 1]],
  ];
  const compared = checks.flatMap(([n, errors, fit, ...values]) =>
    columns.map(([target, measure, unit], k) =>
      distance(rows, { n, errors, fit, target, measure }, unit * values[k][0], unit * values[k][1], unit / 2),
    ),
  );
  expect(compared.filter(({ z }) => !(z < 3))).toEqual([]);
});

it('Tweedie: 400 clusters, against 2,000 replications', () => {
  const rows = referenceRows('tweedie-longitudinal-mixed/many-clusters');
  const checks = {
    beta0: [2.9985, 0.0405, 0.952],
    beta1: [0.7002, 0.0114, 0.942],
    sigma2: [0.4954, 0.0646, 0.921],
    omega2: [0.5086, 0.0892, 0.947],
    rho2: [0.0921, 0.0728, 0.946],
    alpha: [0.4989, 0.0658, 0.94],
  };
  const errorAt2000 = ({ mcse, used }) => mcse * Math.sqrt(used / 2000);
  const compared = Object.entries(checks).flatMap(([target, values]) =>
    ['mean', 'sd', 'coverage'].map((measure, k) =>
      distance(rows, { target, measure }, values[k], errorAt2000(findRow(rows, { target, measure }))),
    ),
  );
  expect(expectAgreement(compared)).toBe(18);
});

it("Tweedie: the paper's design, pooled over the 16 settings of a row", () => {
  const rows = referenceRows('tweedie-longitudinal-mixed/table-2').filter(({ measure }) => measure === 'coverage');
  const compared = printedTable('tweedie-longitudinal-mixed', 2).map(({ T, I, target, check, check_se: se }) => {
    const own = rows.filter((row) => row.T === Number(T) && row.I === Number(I) && row.target === target);
    const used = sum(own.map((row) => row.used));
    const share = sum(own.map((row) => row.used * row.value)) / used;
    const z = (share - check) / Math.hypot(Math.sqrt((check * (1 - check)) / used), se);
    return { text: `T = ${T}, I = ${I}, ${target}: ${share} for ${check}`, z };
  });
  expect(expectAgreement(compared)).toBe(28);
});

/** The recomputation's error is the spread of one run of 5,000 over draws of the covariates; it is the mean of 16 such runs. */
it.each(['A1', 'A2', 'A3', 'A4', 'A5'])('combined residuals: the row averages of Table %s', (table) => {
  const rows = referenceRows(`combined-residuals/table-${table}`);
  const compared = parseCsv(readFileSync(join(ROOT, 'studies/papers/combined-residuals/row-averages.csv'), 'utf8'))
    .filter((cell) => cell.table === table && cell.reading === 'as_defined')
    // For A5 the recomputation takes the double Poisson's constant as 1. We normalise the law, which adds 0.01 to each sd.
    .filter(({ measure }) => table !== 'A5' || measure !== 'sd')
    .map(({ method, measure, check, check_se: se }) => {
      const own = rows.filter((row) => row.method === method && row.measure === measure);
      expect(own).toHaveLength(30);
      const average = sum(own.map(({ value }) => value)) / 30;
      const z = (average - check) / (se * Math.sqrt(Math.max(1, 5000 / own[0].used) + 1 / 16));
      return { text: `${method}, ${measure}: ${average} for ${check}`, z };
    });
  expect(expectAgreement(compared)).toBe(table === 'A5' ? 9 : 12);
});

it('merged binomial levels: the exact coverage of both intervals', () => {
  const rows = referenceRows('binomial-level-aggregation/coverage');
  const exact = { logit: [0.9973, 0.9492], probit: [0.9973, 0.9492], cloglog: [0.9978, 0.9496] };
  const compared = Object.entries(exact).flatMap(([link, values]) =>
    ['usual', 'suggested'].map((method, k) =>
      distance(rows, { link, method, target: 'beta1', measure: 'coverage' }, values[k], 0),
    ),
  );
  expect(expectAgreement(compared)).toBe(6);
});
