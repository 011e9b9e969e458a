/**
 * The stored references of the size and power studies against the independent recomputation (`check`) beside each printed
 * table. `verify` ties the references to the code.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { qnorm } from '../../src/numeric/normal.ts';
import { parseCsv } from '../support/numbers.ts';
import { readArrow, ROOT } from '../support/studies.ts';

const BOOK = 'chi-squared-tests';
const same = (a, b) => String(a) === String(b) || Number(a) === Number(b);

function distance(cell, { value, mcse, used }, flipped) {
  const [check, found] = [Number(cell.check), flipped ? 1 - value : value];
  // An exact value is good to its last printed digit.
  if (!cell.measure.endsWith('rejection')) return Math.abs(found - check) / 10 ** -cell.check.split('.')[1].length;
  return Math.abs(found - check) / Math.hypot(Math.max(mcse, Math.sqrt((check * (1 - check)) / used)), cell.check_se);
}

it.each([
  [BOOK, 'tables-3.8-3.15', ['table-3.8', 'table-3.12', 'table-3.15', 'prose-3.2-3.9'], 32],
  [BOOK, 'figures-3.1-3.2', ['prose-3.2-3.9'], 15],
  [BOOK, 'tables-3.1-3.3', ['table-3.1', 'table-3.2', 'table-3.3'], 17],
  [BOOK, 'figure-3.5', ['figure-3.5'], 16],
  [BOOK, 'figures-3.9-3.11', ['figure-3.9-3.11'], 24],
  [BOOK, 'figures-4.4-4.5', ['figure-4.4'], 18],
  ...[4.1, 4.2].map((k) => [BOOK, `table-${k}`, [`table-${k}`], 18]),
  ...[
    [6.2, 12],
    [6.3, 10],
    [6.4, 25],
    [6.5, 6],
    [6.6, 6],
    [7.5, 7],
    [7.7, 5],
  ].map(([k, count]) => [BOOK, `table-${k}`, [`table-${k}`], count]),
  [BOOK, 'censored-size', ['censored-size'], 3],
  ...[5, 6, 7, 8].map((k) => ['inflated-kumaraswamy', `table-${k}`, [`table-${k}`], 48]),
  ['lomax-inverse-weibull', 'table-7', ['table-7'], 12],
  ['lomax-inverse-weibull', 'table-8', ['table-8'], 12],
  ['unit-generalized-inverse-weibull', 'table-11', ['table-11'], 45],
  ['friedman-ties', 'table-1', ['table-1'], 24, 'critical_value'],
  ['friedman-ties', 'table-1-no-ties', ['table-1'], 6, 'first_rejected'],
  ['friedman-ties', 'tables-5-9', [5, 6, 7, 8, 9].map((k) => `table-${k}`), 147, 'critical_value'],
])('%s/%s', (source, study, files, count, measure) => {
  const rows = readArrow(ROOT, 'results/reference/papers', source, study, 'summary.arrow');
  const factors = Object.keys(rows[0]).slice(0, -7);
  const printed = files.flatMap((name) =>
    parseCsv(readFileSync(join(ROOT, 'studies/papers', source, `${name}.csv`), 'utf8')),
  );
  const compared = printed
    .filter(({ check }) => check !== '')
    .flatMap((cell) => {
      const flipped = cell.measure === 'non_rejection';
      const row = rows.find(
        (own) =>
          own.method === cell.method &&
          own.measure === (measure ?? (flipped ? 'rejection' : cell.measure)) &&
          same(own.target, cell.significance ?? cell.level ?? 0.05) &&
          factors.every((name) => !cell[name] || same(cell[name], own[name])),
      );
      return row ? { ...cell, found: row.value, z: distance(cell, row, flipped) } : [];
    });
  expect(compared).toHaveLength(count);
  // By Bonferroni's bound, a right study fails once in a thousand times.
  expect(compared.filter(({ z }) => !(z < -qnorm(0.0005 / count)))).toEqual([]);
});
