/** Folders of every released format must open whole. The fixtures are never rewritten; the values are as pyarrow reads them. */
import { join } from 'node:path';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';
import { expect, it } from 'vitest';
import { findRow, newFolder, ROOT, simstudy } from '../support/studies.ts';

const FOLDER = join(ROOT, 'test/fixtures/format-1');

it('shows, reports and exports a folder of format 1', async () => {
  const out = newFolder();
  expect(simstudy(['show', FOLDER]).stdout).toMatch(/peaked +shape +0\.276 \(0\.153\)/);
  expect(['report', 'export'].map((command) => simstudy([command, FOLDER, '--out', out]).status)).toEqual([0, 0]);
  const read = async (name) => parquetReadObjects({ file: await asyncBufferFromFile(join(out, `${name}.parquet`)) });
  const [summary, replicates] = [await read('summary'), await read('replicates')];
  expect([summary.length, replicates.length]).toEqual([70, 120]);
  expect(summary).toContainEqual({
    law: 'peaked',
    n: 20,
    method: 'mle',
    target: 'shape',
    measure: 'bias',
    value: 0.2764313238157503,
    mcse: 0.1529431925399922,
    used: 12,
    failed: 0,
  });
});

it('shows, reports and exports a folder of format 2', async () => {
  const [folder, out] = [join(ROOT, 'test/fixtures/format-2'), newFolder()];
  expect(simstudy(['show', folder]).stdout).toContain('This is shard 1/2 alone');
  expect(['report', 'export'].map((command) => simstudy([command, folder, '--out', out]).status)).toEqual([0, 0]);
  const read = async (name) => parquetReadObjects({ file: await asyncBufferFromFile(join(out, `${name}.parquet`)) });
  const [summary, replicates] = [await read('summary'), await read('replicates')];
  expect([summary.length, replicates.length]).toEqual([72, 60]);
  expect([4, 9].map((n) => findRow(summary, { n, target: 'sd', measure: 'bias' }))).toMatchObject([
    { value: -0.09264977481736525, used: 10 },
    { value: null, used: 0 },
  ]);
});
