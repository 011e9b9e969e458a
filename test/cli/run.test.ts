import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { snapshot, SPEC } from '../support/mixed.ts';
import { expectClose, expectWithinError, parseCsv } from '../support/numbers.ts';
import { readReplicates, runSpec, simstudy } from '../support/studies.ts';

let base;
beforeAll(() => {
  base = runSpec(SPEC, '--workers', '1');
});

describe('reproducibility', () => {
  it.each(['2', '3'])('writes the same bytes with %s workers', (workers) => {
    expect(snapshot(runSpec(SPEC, '--workers', workers).out)).toEqual(snapshot(base.out));
  });

  it('changes no number when levels and methods are added and reordered', () => {
    const grown = SPEC.replace('[15, 40]', '[40, 25, 15]')
      .replace('own:', 'new: lognormal, own:')
      .replace('tests: [', 'tests: [dn(5), ad(runs = 99), ');
    expect(runSpec(grown).rows).toEqual(expect.arrayContaining(base.rows));
  });

  it('gives a part of the grid, or fewer replications, the same replicates', () => {
    const part = readReplicates(runSpec(SPEC, '--where', 'n=40', '--replications', '30').out);
    expect(part).toEqual(readReplicates(base.out).filter((row) => row.n === 40 && row.replicate <= 30));
  });

  it('gives other numbers for the seeds 1, 11 and 111', () => {
    const means = [base, runSpec(SPEC, '--seed', '11'), runSpec(SPEC, '--seed', '111')].map(
      ({ rows }) => rows[0].value,
    );
    expect(new Set(means).size).toBe(3);
  });
});

describe('the stored results, read independently', () => {
  it("have the contract's columns, with an error and counts on every row", () => {
    expect(Object.keys(base.rows[0])).toEqual([
      'law',
      'n',
      'method',
      'target',
      'measure',
      'value',
      'mcse',
      'used',
      'failed',
    ]);
    expect(base.rows).toHaveLength(base.manifest.counts.summaryRows);
    for (const row of base.rows) expect([row.mcse > 0, row.used + row.failed]).toEqual([true, 700]);
    expect(base.manifest.formatVersion).toBe(1);
  });

  it('have every replicate, over several parts, and the summary follows from them', () => {
    const { out, manifest, find } = runSpec(
      'replications: 70000\ndata: { distribution: exponential(rate = 2), size: 8 }\nestimators: [mle]\nintervals: [wald]',
    );
    const rows = readReplicates(out);
    const estimates = rows.filter(({ method }) => method === 'mle');
    expect([manifest.parts.length, rows.length]).toEqual([2, 140_000]);
    expect(estimates.every((row, k) => row.replicate === k + 1 && row.lower === null && row.status === 'ok')).toBe(
      true,
    );
    expectClose(find({ measure: 'mean' }).value, estimates.reduce((sum, row) => sum + row.estimate, 0) / 70_000, 1e-12);
    expect(find({ measure: 'coverage' }).value).toBe(
      rows.filter(({ lower, upper }) => lower !== null && lower <= 2 && upper >= 2).length / 70_000,
    );
    // The estimate is inverse gamma, with bias rate / (n - 1) and MSE rate^2 (n + 2) / ((n - 1)(n - 2)).
    for (const [measure, exact] of [
      ['bias', 2 / 7],
      ['mse', 40 / 42],
    ])
      expectWithinError(find({ measure }).value, exact, find({ measure }).mcse);
  });

  it('count failures by reason, and never redraw them', () => {
    const { find, manifest, stderr, out } = runSpec(
      'replications: 4000\ndata: { distribution: normal(2), size: 10 }\nmodel: exponential\nestimators: [mle]',
    );
    const { failed } = find({ measure: 'mean' });
    const chance = 1 - 0.9772498680518208 ** 10;
    expectWithinError(failed, 4000 * chance, Math.sqrt(4000 * chance * (1 - chance)));
    expect(manifest.troubles).toEqual([{ cell: 0, method: 'mle', counts: { outside_support: failed } }]);
    expect(readReplicates(out).filter((row) => row.status === 'outside_support' && row.estimate === null)).toHaveLength(
      failed,
    );
    expect(stderr).toContain(`${failed} outside_support`);
  });
});

describe('output', () => {
  it('is a wide table on standard output, with the folder named on standard error', () => {
    expect(base.stdout).toMatch(/law +n +nrr\(cells = 4\) +ad\(runs = 500\)\n.*\nown +15 +0\.\d+ \(0\.\d+\)/);
    expect(base.stderr).toContain(`The results are in ${join('results', 'study')}`);
    expect(simstudy(['show', base.out]).stdout).toBe(base.stdout);
  });

  it('is exact in json and csv', () => {
    expect(JSON.parse(simstudy(['show', base.out, '--format', 'json']).stdout)).toEqual(base.rows);
    expect(parseCsv(simstudy(['show', base.out, '--format', 'csv']).stdout).map(({ value }) => Number(value))).toEqual(
      base.rows.map(({ value }) => value),
    );
  });

  it("keeps users' text as text", () => {
    const { out } = runSpec(
      `replications: 9\ngrid: { status: { '=1+1,"a"': 1, '-2': 2 } }\ndata: { distribution: normal(status), size: 9 }\nestimators: { '<b>|50% & \\x_*': mle }`,
    );
    const shown = (format) => simstudy(['show', out, '--format', format]).stdout;
    expect(shown('csv')).toMatch(/\n"'=1\+1,""a""",<b>[^]*\n-2,/);
    expect(shown('markdown')).toContain(String.raw`\<b\>\|50% \& \\x\_\*`);
    expect(shown('latex')).toContain(String.raw`\textless{}b\textgreater{}\textbar{}50\% \& \textbackslash{}x\_{*}`);
    expect(readReplicates(out)[0]).toMatchObject({ 'grid status': '=1+1,"a"', status: 'ok' });
  });
});
