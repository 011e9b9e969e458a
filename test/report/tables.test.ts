import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';
import { parseHTML } from 'linkedom';
import { beforeAll, describe, expect, it } from 'vitest';
import { TABLE_FORMATS } from '../../src/report/formats.ts';
import { tablesOf } from '../../src/report/tables.ts';
import { readResults } from '../../src/results/folder.ts';
import { parseStudy } from '../../src/spec/load.ts';
import { AWKWARD, TRICKS } from '../support/awkward.ts';
import { readReplicates, runSpec, simstudy } from '../support/studies.ts';

const STUDY = `replications: 500
grid: { sd: [1, 2], n: [10, 20] }
data: { distribution: normal(mean = 3, sd = sd), size: n }
estimators: [mle, mps]
`;
const LAYOUT = `tables:
  first:
    caption: Errors of sd
    rows: [n]
    columns: [method, measure]
    methods: [mps, mle]
    measures: [mse, bias]
    targets: [sd]
    where: { sd: 2.0 }
    digits: { mse: 4, bias: 2 }
    errors: false
    best: true
  loose: { columns: [n], measures: [mean], methods: [mle] }
`;

describe('a layout', () => {
  let run;
  const render = (name, format) =>
    TABLE_FORMATS[format].render(tablesOf(readResults(run.out)).find((table) => table.name === name));
  const value = (n, method, measure) => run.find({ n, sd: 2, target: 'sd', method, measure });
  beforeAll(() => {
    run = runSpec(STUDY + LAYOUT, '--replications', '400');
  });

  it('nests its columns in the order given, with its digits, and marks the best', () => {
    const lines = render('first', 'table').split('\n');
    expect(lines[0]).toBe(
      "Errors of sd (the best method is marked). This run has 400 of the design's 500 replications.",
    );
    expect(lines.slice(2, 4).map((line) => line.replace(/[- ]+/g, ' ').trim())).toEqual([
      'mps mle',
      'n mse bias mse bias',
    ]);
    const expected = ['mps', 'mle'].flatMap((method, k) =>
      Object.entries({ mse: 4, bias: 2 }).map(([measure, digits]) => {
        const [own, other] = [method, ['mle', 'mps'][k]].map((name) => value(10, name, measure).value);
        return (Math.abs(own) < Math.abs(other) ? '*' : '') + own.toFixed(digits);
      }),
    );
    expect(lines[5].trim().split(/ +/)).toEqual(['10', ...expected]);
  });

  it('has the same table in LaTeX, Markdown, CSV and JSON', () => {
    expect(render('first', 'latex')).toMatch(
      /\\multicolumn\{2\}\{c\}\{mps\}.*\n\\cmidrule\(lr\)\{2-3\} \\cmidrule\(lr\)\{4-5\}[^]*\\textbf\{/,
    );
    expect(render('first', 'markdown')).toMatch(/\| +mps \/ mse \|[^]*\| +\*\*/);
    const { value: bias, mcse } = value(20, 'mle', 'bias');
    expect(parse(render('first', 'csv'), { columns: true })[1]).toMatchObject({
      n: '20',
      'mle / bias': String(bias),
      'mle / bias / mcse': String(mcse),
    });
    const { columns, rows } = JSON.parse(simstudy(['show', run.out, '--table', 'first', '--format', 'json']).stdout);
    expect([columns[4], rows[1][4].value]).toEqual([['mle', 'bias'], bias]);
  });

  it('puts what it does not place down the side, and loses no row', () => {
    const { columns, rows } = JSON.parse(render('loose', 'json'));
    expect([columns.flat(), rows.length]).toEqual([['sd', 'target', 'n = 10', 'n = 20'], 4]);
  });

  it('gives way to the usual table if --where leaves out all that it shows', () => {
    const spec = `replications: 20
grid: { law: { counts: poisson(3), bell: normal } }
data: { distribution: law, size: 10 }
estimators: [mle]
tables: { only: { columns: [method], targets: [lambda] } }
`;
    expect(runSpec(spec, '--where', 'law=bell').stdout).toMatch(/^Estimators[^]*bell +sd +mle/);
  });

  it('can be edited with no new run', () => {
    writeFileSync(join(run.folder, 'study.yaml'), STUDY + LAYOUT.replace('Errors of sd', 'New caption'));
    const again = simstudy(['run', 'study.yaml', '--replications', '400'], run.folder);
    expect([again.stderr, simstudy(['show', run.out]).stdout]).toEqual([
      expect.stringContaining('Already complete'),
      expect.stringContaining('New caption'),
    ]);
  });

  it.each([
    ['rows: [n]', 'rows: [nn]', 8, 'Did you mean "n"?'],
    ['rows: [n]', 'rows: [method]', 9, 'placed twice'],
    ['[mps, mle]', '[mps, ls]', 10, 'Allowed: mle, mps'],
    ['[mse, bias]', '[mse, coverage]', 11, 'unknown value of measure'],
    ['sd: 2.0', 'sd: 3', 13, 'Allowed: 1, 2'],
    ['best: true', 'best: maybe', 16, 'Allowed: true, false'],
    ['  first:', '  ../first:', 9, 'cannot name a table'],
  ])('refuses %s as %s', (from, to, line, message) => {
    expect(() => parseStudy(STUDY + LAYOUT.replace(from, to), 's.yaml')).toThrow(message);
    expect(() => parseStudy(STUDY + LAYOUT.replace(from, to), 's.yaml')).toThrow(`s.yaml:${line}: `);
  });
});

describe("a study with markup in all of the user's text", () => {
  let run;
  const read = (...path) => readFileSync(join(run.out, ...path), 'utf8');
  beforeAll(() => {
    run = runSpec(AWKWARD);
    simstudy(['report', run.out]);
  });

  it('has a report with every part, no script, and nothing to load', () => {
    const { document } = parseHTML(read('report.html'));
    const texts = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);
    expect(texts('h2')).toEqual(['Design', 'Tables', 'Performance', 'Replicates', 'Failures', 'Reproducing']);
    for (const selector of ['h1', 'td', 'th', 'svg text']) expect(texts(selector), selector).toContain(TRICKS);
    expect(texts('script, i, [src], link, a:not([href^="#"])')).toEqual([]);
    expect(texts('figcaption')).toEqual(
      expect.arrayContaining([
        'Bias of sd against n',
        'MSE of mean against n',
        'RMSE of sd in every cell',
        'Intervals for sd',
        'Estimates of ../<i>t',
      ]),
    );
  });

  it('has each figure as a file inside figures/', () => {
    const names = readdirSync(join(run.out, 'figures'));
    expect(names).toHaveLength(read('report.html').split('<svg xmlns').length - 1);
    expect(names.filter((name) => /<script|<i>/.test(read('figures', name)))).toEqual([]);
  });

  it('starts no spreadsheet formula, and leaves negative numbers as numbers', () => {
    const fields = ['main', 'across'].flatMap((name) => parse(read('tables', `${name}.csv`)).flat());
    expect(fields.filter((field) => /^[=+\-@]/.test(field) && Number.isNaN(Number(field)))).toEqual([]);
    expect([fields.includes("'=SUM(A1)"), fields.includes(TRICKS), fields.some((field) => Number(field) < 0)]).toEqual([
      true,
      true,
      true,
    ]);
  });

  it('exports the same rows as Parquet', async () => {
    expect(simstudy(['export', run.out]).status).toBe(0);
    const rows = async (name) => parquetReadObjects({ file: await asyncBufferFromFile(join(run.out, name)) });
    expect(await rows('summary.parquet')).toEqual(run.rows);
    expect(await rows('replicates.parquet')).toEqual(readReplicates(run.out));
  });
});
