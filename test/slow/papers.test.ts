/**
 * The shipped paper studies against the independent recomputation (`check`) beside each printed table, on a part of each
 * design. With SIMSTUDY_FULL=1 they run whole, which takes about a quarter of an hour.
 */
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { qnorm } from '../../src/numeric/normal.ts';
import { printedTable as table } from '../support/numbers.ts';
import { findRow, newFolder, readArrow, ROOT, simstudy } from '../support/studies.ts';

const FULL = process.env.SIMSTUDY_FULL === '1';

/** The recomputation ran R's BFGS for 100 steps and dropped what had not converged, which shapes its small samples. */
const largeSamples = (row) => row.n > 50;

/** A distance estimate of delta can run off. We count it as failed, and the recomputation took where it had stopped. */
const deltaStaysFinite = (row) => row.target !== 'delta' || ['mle', 'mps'].includes(row.method);

it.each([
  ['inflated-kumaraswamy/tables-1-3', [1, 3], '--where n=50 --replications 3000'],
  ['inflated-kumaraswamy/tables-2-4', [2, 4], '--where n=50 --replications 3000'],
  [
    'odd-weibull-inverse-topp-leone/tables-1-2',
    [1, 2],
    '--where n=50,lambda=0.5,delta=3 --replications 300',
    deltaStaysFinite,
  ],
  ['power-modified-lindley/table-2', [2], '--where n=30 --replications 3000'],
  ['unit-generalized-inverse-weibull/tables-2-7', [2, 3, 4, 5, 6, 7], '--where n=50 --replications 1000'],
  ['unit-generalized-inverse-weibull/table-10', [10], '--where n=15 --replications 3000'],
  ['lomax-inverse-weibull/table-5', [5], '--where n=300 --replications 1500'],
  ['lomax-inverse-weibull/table-6', [6], '--where n=300 --replications 1500'],
  ['censored-geometric-extreme-exponential/tables-1-2', [1, 2], '--replications 1000'],
  ['censored-geometric-extreme-exponential/table-3', [3], '--replications 1000'],
  ['odd-log-logistic-generalized-gamma/table-2', [2], '--where n=350 --replications 150', largeSamples],
  ['odd-log-logistic-generalized-gamma/table-4', [4], '--where n=350,censoring=0.3 --replications 150', largeSamples],
  ['flexible-generalized-gamma/table-2', [2], '--where n=500,alpha=0.1 --replications 300', largeSamples],
  ['exponentiated-power-ishita/table-2', [2], '--where n=600 --replications 200', largeSamples],
])('%s', { timeout: FULL ? 3_600_000 : 120_000 }, (spec, tables, part, comparable = (_row) => true) => {
  const out = newFolder();
  expect(
    simstudy(['run', join(ROOT, 'studies/papers', `${spec}.yaml`), '--out', out, ...(FULL ? [] : part.split(' '))])
      .status,
  ).toBe(0);
  const rows = readArrow(out, 'summary.arrow');
  const factors = Object.keys(rows[0]).slice(0, -7);
  const printed = tables
    .flatMap((number) => table(spec.split('/')[0], number))
    .filter((row) => row.check !== '' && !row.method.startsWith('bayes') && comparable(row));
  const compared = printed.flatMap((cell) => {
    const own = rows.filter((row) =>
      factors.every((name) => !(name in cell) || Number(cell[name]) === Number(row[name])),
    );
    if (own.length === 0) return [];
    const flipped = cell.measure === 'true_minus_mean';
    const wanted = { method: cell.method, target: cell.target, measure: flipped ? 'bias' : cell.measure };
    const { value, mcse, used } = findRow(
      own.filter((row) => 'level' in cell || row.level === own[0].level),
      wanted,
    );
    // A rate near 0 is judged by its expected spread, which the observed one may understate as 0.
    const error = cell.measure.includes('coverage') ? Math.sqrt((cell.check * (1 - cell.check)) / used) : mcse;
    return {
      ...cell,
      found: value,
      z: Math.abs((flipped ? -value : value) - cell.check) / (Math.hypot(error, cell.check_se) || 1e-9),
    };
  });
  expect(compared.length).toBeGreaterThanOrEqual(6);
  // By Bonferroni's bound, a right study fails once in a thousand times.
  const limit = -qnorm(0.0005 / compared.length);
  expect(compared.filter(({ z }) => !(z < limit))).toEqual([]);
});
