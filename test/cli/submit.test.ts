import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, readManifest, simstudy } from '../support/studies.ts';

const NAME = `it's "a" $(touch x) \`study\`\n#SBATCH 100%`;
const folder = realpathSync(
  folderWith({
    [`${NAME}.yaml`]: 'name: s\ngrid: { n: [5, 6] }\ndata: { distribution: normal, size: n }\nestimators: [mle]',
  }),
);
const dryRun = (...flags) => simstudy(['submit', `${NAME}.yaml`, '--shards', '2', '--dry-run', ...flags], folder);

it('prints scripts that a shell runs to the merged results, whatever the paths hold', () => {
  const flags = ['--out', NAME, '--where', 'n=6', '--replications', '30'];
  const { stdout } = dryRun(...flags, '--partition', 'short', '--time', '1-12', '--memory', '2G', '--account', 'lab');
  expect(existsSync(join(folder, NAME))).toBe(false);
  const [array, merge] = stdout.split(/^(?=#!)/m);
  for (const option of ['array=1-2', 'partition=short', 'time=1-12', 'mem=2G', 'account=lab'])
    expect(array).toContain(`\n#SBATCH --${option}\n`);
  const sh = (input, task) => spawnSync('sh', { input, cwd: folder, env: { SLURM_ARRAY_TASK_ID: task } }).status;
  expect(sh(array, '1')).toBe(0);
  expect(dryRun(...flags).stdout).toContain('--array=2\n');
  expect([sh(array, '2'), sh(merge)]).toEqual([0, 0]);
  expect(readManifest(folder, NAME).counts).toMatchObject({ cells: 1, samples: 30 });
  expect(existsSync(join(folder, 'x'))).toBe(false);
});

it.each([
  ['--partition', 'a\n#SBATCH --exclusive'],
  ['--time', '2 hours'],
  ['--memory', '1.5G'],
])('refuses %s in a form that Slurm does not take', (flag, value) => {
  expect(dryRun(flag, value)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(`${flag} must be`),
  });
});
