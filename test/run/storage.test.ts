import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Journal, readCheckpoint } from '../../src/results/journal.ts';
import { lock } from '../../src/results/lock.ts';
import { grantedProcessors } from '../../src/run/processors.ts';
import { folderWith, newFolder } from '../support/studies.ts';

describe('the checkpoints', () => {
  const layout = { samples: 's', width: 2, statuses: 1, series: { key: [0, 0] } };
  const rows = (first, count) => ({
    values: Float64Array.from({ length: 2 * count }, (_, k) => first + k / 2),
    statuses: Uint8Array.from({ length: count }, (_, k) => first + k),
  });

  it('give back every block before a cut or a changed byte, and none from there on', () => {
    const folder = newFolder();
    const [journal, path] = [new Journal(folder), join(folder, '000001.bin')];
    const ends = [1, 6, 11].map((first) => {
      journal.append(layout, first, rows(first, 5));
      return readFileSync(path).length;
    });
    const whole = readFileSync(path);
    fc.assert(
      fc.property(fc.nat(whole.length - 1), fc.boolean(), (at, cut) => {
        writeFileSync(path, cut ? whole.subarray(0, at) : whole.with(at, whole[at] ^ 0x10));
        const found = new Journal(folder).checkpoints('s', 1, 15);
        expect(found.length).toBe(ends.filter((end) => end <= at).length);
        for (const each of found) expect(readCheckpoint(each, each.first + 1, 3)).toEqual(rows(each.first + 1, 3));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('go on in a new file after a torn one, and know their gaps', () => {
    const folder = folderWith({ '000001.bin': 'torn' });
    for (const first of [1, 6, 12]) new Journal(folder).append(layout, first, rows(first, 5));
    const journal = new Journal(folder);
    expect([journal.covers(layout, 2, 10), journal.covers(layout, 2, 12)]).toEqual([true, false]);
    expect(journal.covers({ ...layout, series: { other: [0, 0] } }, 1, 5)).toBe(false);
  });
});

describe('the lock', () => {
  const here = encodeURIComponent(hostname());

  it('goes to one of two runs that start together, and to the next after it', async () => {
    const folder = newFolder();
    const tries = await Promise.allSettled([lock(folder), lock(folder)]);
    expect(tries.map(({ status }) => status).toSorted()).toEqual(['fulfilled', 'rejected']);
    tries.find(({ value }) => value).value.release();
    (await lock(folder)).release();
    expect(readdirSync(folder)).toEqual([]);
  });

  it.each([
    ['has ended', () => `${spawnSync(process.execPath, ['--version']).pid}-0-0-${here}`],
    ['has long been silent on another machine', () => '1-1-0-elsewhere'],
    ...(process.platform === 'linux'
      ? [['had the number of a living process', () => `${process.pid}-1-0-${here}`]]
      : []),
  ])('is taken over from a run that %s', async (_, name) => {
    const dead = `.simstudy-lock-${name()}`;
    const folder = folderWith({ [dead]: '' });
    utimesSync(join(folder, dead), 0, 0);
    const held = await lock(folder);
    expect(readdirSync(folder)).toHaveLength(1);
    expect(readdirSync(folder)).not.toContain(dead);
    held.release();
  });

  it('is respected while a run on another machine keeps touching it', async () => {
    const name = '.simstudy-lock-7-1-0-elsewhere';
    const folder = folderWith({ [name]: '' });
    const timer = setInterval(() => utimesSync(join(folder, name), new Date(), new Date()), 50);
    await expect(lock(folder).finally(() => clearInterval(timer))).rejects.toThrow('process 7 on elsewhere');
  });

  it('tells its holder once it is lost', async () => {
    const folder = newFolder();
    const held = await lock(folder);
    rmSync(join(folder, readdirSync(folder)[0]));
    expect(held.confirm).toThrow('has taken');
    held.release();
  });
});

it.each([
  [64, {}, {}],
  [4, { SLURM_CPUS_PER_TASK: '4', SLURM_CPUS_ON_NODE: '16' }, {}],
  [16, { SLURM_CPUS_ON_NODE: '16' }, {}],
  [64, { SLURM_CPUS_PER_TASK: '' }, { 'proc/self/cgroup': '0::/\n', 'sys/fs/cgroup/cpu.max': 'max 100000\n' }],
  [3, {}, { 'proc/self/cgroup': '0::/pod/box\n', 'sys/fs/cgroup/pod/cpu.max': '250000 100000\n' }],
  [
    2,
    {},
    {
      'proc/self/cgroup': '5:cpuset:/\n4:cpu,cpuacct:/docker/1\n',
      'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': '200000\n',
      'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': '100000\n',
    },
  ],
])('finds that %i of 64 processors are granted', (granted, environment, files) => {
  expect(grantedProcessors(environment, folderWith(files), 64)).toBe(granted);
});
