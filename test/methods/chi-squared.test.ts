/** Voinov, Nikulin and Balakrishnan (2013): the worked examples, the power study, and the level under other nulls. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { analyse } from '../support/bench.ts';
import { dataSet, expectClose, expectWithinError, fixture, parseCsv } from '../support/numbers.ts';
import { findRow, newFolder, readArrow, readReplicates, ROOT, runSpec, simstudy } from '../support/studies.ts';

const without = (name, ...values) => dataSet(name).filter((x) => !values.includes(x));

/** Two printed statistics are misprints; the recomputation beside them stands. */
const MISPRINTS = ['12.990', '11.119'];

it.each([
  ['3.7', dataSet('cavendish')],
  ['3.9', dataSet('cavendish').map((x) => (x === 4.88 ? 5.88 : x))],
  ['3.11', dataSet('millikan')],
  ['3.14', dataSet('michelson')],
  ['3.17', without('newcomb', -44)],
  ['3.18', without('newcomb', -44, -2)],
])('gives the statistics and p-values of Table %s', (table, data) => {
  const apply = analyse('normal', data, [0, 1]);
  for (const row of parseCsv(fixture(`chi-squared-tests/table-${table}.csv`))) {
    const [statistic, p] = apply('test', `${row.method}(${row.cells})`).fields;
    const label = `${row.method} with ${row.cells} cells`;
    expect(data).toHaveLength(Number(row.n));
    expectClose(
      row.measure === 'statistic' ? statistic : p,
      Number(row.check),
      5.1e-5 / Math.max(1, row.check),
      label,
      1,
    );
    // The book truncates to three decimals.
    if (row.measure === 'statistic' && !MISPRINTS.includes(row.value))
      expectClose(statistic - row.value, 0, 0.0011, label, 1);
  }
});

it('takes its degrees of freedom from the rank: with two cells, nrr and mcculloch are one test', () => {
  const apply = analyse('normal', dataSet('michelson'), [0, 1]);
  // Half of 100 values are expected on each side of the mean, and grouping keeps 2 / pi of the information on it.
  const below = dataSet('michelson').filter((x) => x <= 852.4).length;
  for (const test of ['nrr(2)', 'mcculloch(2)'])
    expectClose(apply('test', test).fields[0], (below - 50) ** 2 / 25 / (1 - 2 / Math.PI), 1e-9);
  expectClose(apply('test', 'nrr(2)').fields[1], apply('test', 'mcculloch(2)').fields[1], 1e-9);
  expect(() => apply('test', 'dn(2)')).toThrow('no degrees of freedom');
});

describe('studies/nrr-power.yaml', () => {
  const out = newFolder();
  beforeAll(() => {
    const { status, stderr } = simstudy(['run', join(ROOT, 'studies/nrr-power.yaml'), '--out', out]);
    if (status !== 0) throw new Error(stderr);
  });

  it('matches all 232 recomputed rates within four combined standard errors', () => {
    const rows = readArrow(out, 'summary.arrow');
    const published = parseCsv(readFileSync(join(ROOT, 'studies/nrr-power.csv'), 'utf8')).filter(
      ({ measure }) => measure === 'rejection',
    );
    expect(published).toHaveLength(232);
    for (const { n, generator, cells, method, check, check_se } of published) {
      const row = findRow(rows, { n: Number(n), generator, cells: Number(cells || 7), method });
      expect([row.used, row.failed]).toEqual([10_000, 0]);
      expectWithinError(
        row.value,
        Number(check),
        Math.hypot(row.mcse, check_se),
        `${method}, ${generator}, n = ${n}, ${cells} cells`,
      );
    }
  });

  it('draws each sample once, and one null law for each n', () => {
    const { counts } = JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8'));
    expect(counts).toMatchObject({ cells: 56, samples: 80_000, nullSamples: 40_000, replicateRows: 2_800_000 });
  });

  it('gives the very numbers of results/reference/', () => {
    expect(simstudy(['show', out, '--format', 'csv']).stdout).toBe(
      simstudy(['show', join(ROOT, 'results/reference/nrr-power'), '--format', 'csv']).stdout,
    );
  });
});

it('holds its level, and has the mean of its chi-squared law, under Weibull, gamma and log-logistic nulls', () => {
  const { rows, out } = runSpec(`
seed: 1
replications: 8000
grid:
  law: [weibull(shape = 1.5, scale = 2), gamma(shape = 3, rate = 2), loglogistic(shape = 4, scale = 1)]
data: { distribution: law, size: 500 }
tests: { nrr: nrr(8), dn: dn(8), mcculloch: mcculloch(8), pearson_fisher: pearson_fisher(8), ad: ad(runs = 4000) }
alpha: [0.05, 0.1]`);
  expect(rows).toHaveLength(30);
  for (const row of rows) expectWithinError(row.value, Number(row.target), row.mcse, `${row.method} under ${row.law}`);
  const replicates = readReplicates(out);
  for (const { law, method } of rows.filter((row) => row.method !== 'ad' && row.target === '0.05')) {
    const statistics = replicates.filter((row) => row.law === law && row.method === method).map((row) => row.statistic);
    const df = { nrr: 7, dn: 5, mcculloch: 2, pearson_fisher: 5 }[method];
    expectWithinError(
      statistics.reduce((sum, value) => sum + value) / 8000,
      df,
      Math.sqrt((2 * df) / 8000),
      `${method} under ${law}`,
    );
  }
});
