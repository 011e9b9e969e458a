/** However a run is stopped or split, it ends with the files of a clean run. */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { Stream } from '../../src/random/stream.ts';
import { snapshot, SPEC } from '../support/mixed.ts';
import { CLI, folderWith, readArrow, readManifest, readReplicates, simstudy, start } from '../support/studies.ts';

const LONG = SPEC.replace('700', '9000').replace('runs = 500', 'runs = 3000');
const folder = folderWith({ 'study.yaml': LONG });
const run = (out, ...flags) => simstudy(['run', 'study.yaml', '--out', out, ...flags], folder);
const filesOf = (out) => snapshot(join(folder, out));
const KILLS = Number(process.env.SIMSTUDY_KILLS ?? 12);
const STAGING = '.simstudy-partial';

let clean;
beforeAll(() => {
  run('clean');
  clean = filesOf('clean');
});

const journalOf = (out) => {
  const path = join(folder, out, STAGING, 'journal');
  try {
    return readdirSync(path).map((name) => ({ path: join(path, name), size: statSync(join(path, name)).size }));
  } catch {
    return [];
  }
};
const saved = (out) => journalOf(out).reduce((sum, { size }) => sum + size, 0);

/** Sends the signal once `isTime` says so, unless the run ends first. */
async function stopped(out, signal, isTime, ...flags) {
  const { child, ended } = start(['run', 'study.yaml', '--out', out, ...flags], folder);
  while (child.exitCode === null && !isTime()) await setTimeout(2);
  child.kill(signal);
  return ended;
}

const tear = (path) => truncateSync(path, Math.floor(0.7 * statSync(path).size));

it(
  'survives kills at random moments, with files torn in between',
  async () => {
    const stream = new Stream().open('faults', 1);
    let kills = 0;
    for (let round = 0; kills < KILLS; round++) {
      const out = `killed-${round}`;
      // Every other round extends a finished run.
      if (round % 2 === 1) run(out, '--replications', '2000', '--where', 'n=15');
      for (let status = null; status !== 0;) {
        const [began, before, u] = [performance.now(), saved(out), stream.uniform()];
        const [delay, bytes] = [1500 * stream.uniform(), 1.2e6 * stream.uniform()];
        // Most moments are counted in work saved, so the test is the same on a fast machine and on a slow one.
        const isTime = () => (u < 0.25 ? performance.now() - began > delay : saved(out) > before + bytes);
        const signal = ['SIGKILL', 'SIGKILL', 'SIGINT', 'SIGTERM'][Math.floor(4 * stream.uniform())];
        status = await stopped(out, signal, isTime, '--workers', String(1 + (kills % 3)));
        expect([null, 0, 1]).toContain(status);
        if (status === 0) break;
        kills++;
        const last = journalOf(out).at(-1);
        if (last && stream.uniform() < 0.3) tear(last.path);
      }
      expect(filesOf(out)).toEqual(clean);
    }
  },
  KILLS * 30_000,
);

it.each(['manifest.json', 'summary.arrow', 'replicates'])(
  'survives a kill just as %s is written at the end',
  async (name) => {
    const out = `end-${name}`;
    await stopped(
      out,
      'SIGKILL',
      () =>
        existsSync(join(folder, out, 'replicates')) ||
        (saved(out) > 5.4e6 && existsSync(join(folder, out, STAGING, name))),
    );
    expect(run(out).status).toBe(0);
    expect(filesOf(out)).toEqual(clean);
  },
);

describe('a stopped run', () => {
  it('is marked partial, with true counts, and refuses another study', async () => {
    expect(await stopped('partial', 'SIGINT', () => saved('partial') > 2e6)).toBe(1);
    const out = join(folder, 'partial');
    const { partial, counts, cellReplications } = readManifest(out);
    const first = (row) => row.method === 'mle' && row.target === 'shape';
    const stored = readReplicates(out).filter(first);
    expect([partial, counts.samples]).toEqual([{ done: stored.length, planned: 36_000 }, stored.length]);
    const rows = readArrow(out, 'summary.arrow').filter((row) => first(row) && row.measure === 'mean');
    const byCell = rows.map(({ law, n }) => stored.filter((row) => row.law === law && row.n === n).length);
    expect([rows.map(({ used, failed }) => used + failed), cellReplications]).toEqual([byCell, byCell]);
    expect(simstudy(['show', out]).stdout).toContain('This run is partial');
    expect(simstudy(['report', out, '--out', join(folder, 'report')]).status).toBe(0);

    const before = filesOf('partial');
    expect(run('partial', '--seed', '2')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('its seed is 1'),
    });
    expect(filesOf('partial')).toEqual(before);

    cpSync(out, join(folder, 'copied'), { recursive: true, filter: (path) => !path.includes(STAGING) });
    expect(run('copied').stderr).toContain('had their results stored');
    tear(join(out, 'manifest.json'));
    expect(run('partial').stderr).toContain('had their results stored');
    expect([filesOf('copied'), filesOf('partial')]).toEqual([clean, clean]);
  });

  it('gets further with each --max-time, however short', () => {
    const sizes = [0, 1].map(() => {
      expect(run('timed', '--max-time', '0.01s')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('carries on'),
      });
      return readManifest(folder, 'timed').counts.nullSamples;
    });
    expect(sizes[1]).toBeGreaterThan(sizes[0]);
    expect(run('timed', '--max-time', '1:00:00').status).toBe(0);
    expect(filesOf('timed')).toEqual(clean);
  });

  it('says so when a file cannot grow, and carries on once it can', () => {
    const args = [process.execPath, CLI, 'run', 'study.yaml', '--out', 'full'];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 3000; exec "$@"', 'sh', ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining('no room left')]);
    expect(run('full').stderr).toContain('had their results stored');
    expect(filesOf('full')).toEqual(clean);
  });
});

it('restores a torn part of a finished run, and computes only what was in it', () => {
  cpSync(join(folder, 'clean'), join(folder, 'torn'), { recursive: true });
  tear(join(folder, 'torn/replicates/part-000001.arrow'));
  // The part's 131,072 rows, at 6 a replicate.
  expect(run('torn').stderr).toContain(`and ${Math.ceil(131_072 / 6).toLocaleString('en')} needed work`);
  expect(filesOf('torn')).toEqual(clean);
});

describe('shards', () => {
  const shards = [1, 2, 3].map((index) => `shard-${index}`);
  const merge = (...folders) => simstudy(['merge', ...folders, '--out', 'merged'], folder);
  beforeAll(() => shards.forEach((out, k) => run(out, '--shard', `${k + 1}/3`)));

  it('merge to the single run, in any order and with no spec at hand', () => {
    rmSync(join(folder, 'study.yaml'));
    const { status } = merge(...shards.toReversed());
    folderWith({ 'study.yaml': LONG }, folder);
    expect([status, filesOf('merged')]).toEqual([0, clean]);
    rmSync(join(folder, 'merged'), { recursive: true });
  });

  it('are named when missing, doubled, foreign or unfinished', () => {
    run('other-seed', '--shard', '3/3', '--seed', '2', '--replications', '9');
    run('other-count', '--shard', '1/900');
    run('unfinished', '--shard', '2/3', '--max-time', '0.01');
    const { status, stderr } = merge('shard-1', './shard-1', 'unfinished', 'other-seed', 'other-count', 'clean');
    expect(stderr.split('\n').map((line) => line.trim())).toEqual([
      'error: cannot merge 6 folders:',
      'shard 3/3 is missing.',
      'clean is foreign: it holds a whole run, not a shard.',
      'other-seed is foreign: its study has 9 replications, not 9,000.',
      'other-count is foreign: it is one of 900 shards, not of 3.',
      'shard 1/3 is doubled: it is in shard-1 and ./shard-1.',
      'shard 2/3 in unfinished is unfinished. Run it again to carry on.',
      '',
    ]);
    expect([status, existsSync(join(folder, 'merged'))]).toEqual([2, false]);
  });

  it("keep out another shard, and serve a whole run's --reuse", () => {
    expect(run('shard-1', '--shard', '2/3').stderr).toContain('it holds shard 1/3, not shard 2/3');
    expect(run('reused', '--reuse', 'shard-1', '--reuse', 'shard-3').stderr).toContain('and 16,000 needed work');
    expect(filesOf('reused')).toEqual(clean);
  });
});
