import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import jstat from 'jstat';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { fitOf } from '../support/fits.ts';
import { expectClose, fixture } from '../support/numbers.ts';
import { findRow, folderWith, simstudy } from '../support/studies.ts';

it('ranks models, finishes when one cannot be fitted, and writes a report and a study that runs', () => {
  const folder = folderWith({ 'd.csv': fixture('data/trial.csv').replace('time', '<b>time</b>') });
  const models = ['beta', 'gamma', 'weibull(scale = exp(linear(age, arm)))'].flatMap((model) => ['--model', model]);
  const flags = [
    '--column',
    '<b>time</b>',
    '--status',
    'status',
    '--report',
    'r.html',
    '--study',
    's.yaml',
    '--residuals',
    'r.csv',
  ];
  const { status, stdout, stderr } = simstudy(['fit', 'd.csv', ...models, ...flags, '--format', 'json'], folder);
  expect(status).toBe(0);
  expect([...new Set(JSON.parse(stdout).map(({ model }) => model.slice(0, 4)))]).toEqual(['weib', 'gamm', 'beta']);
  expect(stderr).toMatch(/beta: d.csv, lines .* outside the support/);
  const { document } = parseHTML(readFileSync(join(folder, 'r.html'), 'utf8'));
  expect(document.querySelectorAll('figure > svg')).toHaveLength(3);
  expect(document.querySelectorAll('b')).toHaveLength(0);
  expect(readFileSync(join(folder, 'r.csv'), 'utf8').trim().split('\n')).toHaveLength(161);
  expect(simstudy(['run', 's.yaml', '--replications', '5'], folder).stdout).toContain('scale_arm_Low');
  for (const [flag, file] of [
    ['--study', 's.yaml'],
    ['--report', 'd.csv'],
  ])
    expect(simstudy(['fit', 'd.csv', '--model', 'gamma', flag, file], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot write'),
    });
});

it('says that a fit ran off, and gives what stays finite', () => {
  const file = join(folderWith({ 'd.txt': '0.5 0.6 0.7 0.9 1.3' }), 'd.txt');
  const { all, warnings } = fitOf(file, { model: 'lomax', target: 'median' });
  expect(all({ measure: 'boundary' })).toEqual([1]);
  expect(all({ target: 'shape' })).toEqual([null]);
  expectClose(all({ target: 'median' })[0], 0.8 * Math.LN2, 1e-5);
  expectClose(all({ measure: 'loglik' })[0], -5 * (1 + Math.log(0.8)), 1e-6);
  expect(warnings).toContain('edge of the parameter space');
});

it('censors at a limit of detection', () => {
  const file = join(folderWith({ 'd.txt': '0 0 2 3 7' }), 'd.txt');
  const [rate] = fitOf(file, { model: 'exponential', censoring: 'left(1)' }).all({ measure: 'estimate' });
  expect(3 / rate - 12 + 2 / Math.expm1(rate)).toBeCloseTo(0, 6);
});

it('draws charts over the data, with limits from their first subgroups', () => {
  const x = [9, 11, 10, 12, 8, 10, 11, 9, 15, 17, 16, 18];
  const folder = folderWith({
    'd.txt': x.join(' '),
    'f.yaml':
      'data: { file: d.txt, size: 2, phase1: 4 }\nmodel: normal\ncharts: { s: shewhart(sd = 1), e: ewma(0.2, sd = 3), c: cusum(0.5, h = 9, sd = 1) }',
  });
  const { all } = fitOf(join(folder, 'f.yaml'));
  expectClose(all({ method: 's', measure: 'ucl' })[0], 10 + 3 / Math.SQRT2, 1e-12);
  expect(['s', 'e', 'c'].map((method) => all({ method, measure: 'first_signal' })[0])).toEqual([5, 6, 6]);
});

it("summarizes replicates by a factor and each row's own truth", () => {
  const [b, se] = [
    [0.9, 1.4, 0.2, 1.1, 1.6],
    [0.3, 0.1, 0.5, 0.2, 0.4],
  ];
  const lines = [20, 50].flatMap((n) =>
    b.flatMap((value, k) => [`${n};one;${value};${se[k]};1`, `${n};two;${2 * value};${se[k]};1`]),
  );
  const folder = folderWith({ 'r.csv': `N;Method;b;se;true\n${lines.join('\n').replaceAll('.', ',')}\n50;one;NA;;1` });
  const flags = [
    '--estimate',
    'b',
    '--se',
    'se',
    '--truth',
    'true',
    '--method',
    'method',
    '--by',
    'n',
    '--report',
    'r.html',
  ];
  const rows = JSON.parse(simstudy(['summarize', 'r.csv', ...flags, '--format', 'json'], folder).stdout);
  const find = (measure, more) => findRow(rows, { N: 20, method: 'one', measure, ...more });
  expect(find('bias').value).toBeCloseTo(0.04, 12);
  expect(find('bias').mcse).toBeCloseTo(jstat.stdev(b, true) / Math.sqrt(5), 12);
  expect(find('model_se').value).toBeCloseTo(Math.sqrt(0.11), 12);
  expect([find('coverage').value, find('rejection').value]).toEqual([0.8, 0.8]);
  expect(find('rel_precision', { method: 'two' }).value).toBeCloseTo(-0.75, 12);
  expect(find('bias', { N: 50 })).toMatchObject({ used: 5, failed: 1 });
  expect(readFileSync(join(folder, 'r.html'), 'utf8')).toContain('Coverage');
});
