/** `submit` against a real one-node Slurm on loopback, which only root can start. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { snapshot } from '../support/mixed.ts';
import { folderWith, readManifest, ROOT, simstudy } from '../support/studies.ts';

let cluster;
beforeAll(async () => {
  // The cluster lives until its command's input is closed.
  cluster = spawn(join(ROOT, 'scripts/local-slurm'), ['sh', '-c', 'echo "$SLURM_CONF"; cat'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const [first] = await Promise.race([once(cluster.stdout, 'data'), once(cluster, 'exit')]);
  if (!Buffer.isBuffer(first)) throw new Error('Slurm did not start.');
  vi.stubEnv('SLURM_CONF', String(first).trim());
});
afterAll(async () => {
  cluster.stdin.end();
  if (cluster.exitCode === null) await once(cluster, 'exit');
});

const slurm = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });
const until = (condition) => vi.waitUntil(condition, { timeout: 90_000, interval: 200 });

it('runs an array, survives a cancelled task, and merges to the single run, under an awkward path', async () => {
  const home = `my "odd" lab's $HOME 100%j`;
  const root = folderWith({
    [`${home}/hold`]: '',
    // While the file is there, the second task is slow enough to be cancelled half way.
    [`${home}/slow.cjs`]: `const { existsSync } = require('node:fs');
exports.tests = { u({ random }) {
  if (process.env.SLURM_ARRAY_TASK_ID === '2' && existsSync(__dirname + '/hold')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  return random.uniform();
} };`,
    [`${home}/study.yaml`]:
      'replications: 3000\ncode: slow.cjs\ndata: { distribution: weibull(2), size: 20 }\nestimators: [mle]\ntests: [u, ad(runs = 600)]',
  });
  const folder = join(root, home);
  const submit = (...flags) =>
    simstudy(
      [
        'submit',
        'study.yaml',
        '--shards',
        '3',
        '--out',
        'out',
        '--partition',
        'main',
        '--time',
        '5',
        '--memory',
        '1M',
        '--account',
        'lab',
        ...flags,
      ],
      folder,
    );

  const first = submit();
  expect(first).toMatchObject({ status: 0 });
  const [, job] = /Job (\d+) runs 3 shards/.exec(first.stderr);
  expect(slurm('scontrol', 'show', 'job', `${job}_2`)).toMatch(
    /Account=lab[^]*TimeLimit=00:05:00[^]*Partition=main[^]*MinMemoryNode=1M/,
  );
  expect(submit()).toMatchObject({ status: 2, stderr: expect.stringContaining('Slurm still has the jobs') });

  const shards = join(folder, 'out/shards', readdirSync(join(folder, 'out/shards'))[0]);
  await until(
    () => existsSync(join(shards, '2-of-3/manifest.json')) && readManifest(shards, '2-of-3').partial.done > 0,
  );
  slurm('scancel', `${job}_2`);
  await until(() => slurm('squeue', '--noheader') === '');
  expect(readFileSync(join(shards, 'merge.log'), 'utf8')).toMatch(/shard 2\/3 in .* is unfinished/);
  expect(readFileSync(join(shards, 'shard-1.log'), 'utf8')).toContain('on 1 worker');

  rmSync(join(folder, 'hold'));
  const second = submit('--wait');
  expect(second).toMatchObject({ status: 0, stderr: expect.stringContaining('runs shard 2 of 3') });
  expect(readFileSync(join(shards, 'shard-2.log'), 'utf8')).toContain('had their results stored');
  expect(submit().stderr).toContain('Already complete');

  const single = (...flags) => simstudy(['run', 'study.yaml', '--out', 'single', ...flags], folder).stdout;
  expect(second.stdout).toBe(single());
  expect(snapshot(join(folder, 'out'))).toMatchObject(snapshot(join(folder, 'single')));
  expect(submit('--wait', '--replications', '4000').stdout).toBe(single('--replications', '4000'));
  expect(snapshot(join(folder, 'out'))).toMatchObject(snapshot(join(folder, 'single')));
}, 300_000);
