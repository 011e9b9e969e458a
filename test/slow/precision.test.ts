/** Precision on demand and `solve`, against closed forms. */
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { nextCheck } from '../../src/results/precision.ts';
import { snapshot } from '../support/mixed.ts';
import { findRow, folderWith, readArrow, readManifest, readReplicates, simstudy } from '../support/studies.ts';

describe('a wanted error', () => {
  // The cells of each n share their samples, and stop at different counts.
  const spec = (mcse) => `
replications: { mcse: { bias: ${mcse} }, targets: scaled, min: 100, max: 3000 }
grid: { n: [4, 16, 900], k: [1, 2] }
data: { distribution: normal, size: n }
estimators: [mle]
targets: { scaled: k * mean }
tests: [ad(runs = 200)]`;
  const folder = folderWith({ 'study.yaml': spec(0.015), 'lax.yaml': spec(0.03) });
  const run = (out, ...flags) => simstudy(['run', 'study.yaml', '--out', out, ...flags], folder);

  it('stops each cell at the first check that meets it', () => {
    expect(run('one', '--workers', '1').stderr).toContain('not reached in 3,000 replications at n = 4, k = 2.');
    const out = join(folder, 'one');
    const [rows, replicates] = [readArrow(out, 'summary.arrow'), readReplicates(out)];
    const { spec: stored, cellReplications } = readManifest(out);
    const expected = stored.cells.map(({ levels: [n, k] }) => {
      const x = replicates
        .filter((row) => row.n === n && row.k === k && row.target === 'scaled')
        .map((row) => row.estimate);
      const error = (count) => {
        const mean = x.slice(0, count).reduce((sum, value) => sum + value) / count;
        return Math.sqrt(x.slice(0, count).reduce((sum, value) => sum + (value - mean) ** 2, 0) / (count - 1) / count);
      };
      let count = 100;
      while (count < 3000 && error(count) > 0.015) count = nextCheck(count + 1);
      expect([x.length, findRow(rows, { n, k, target: 'scaled', measure: 'bias' }).used]).toEqual([count, count]);
      return count;
    });
    expect(cellReplications).toEqual(expected);
    expect(new Set(expected).size).toBeGreaterThan(3);
  });

  it('gives the same files on more workers, from shards, and by tightening a laxer run', () => {
    run('three', '--workers', '3');
    for (const index of [1, 2]) run(`shard-${index}`, '--shard', `${index}/2`);
    simstudy(['merge', 'shard-1', 'shard-2', '--out', 'merged'], folder);
    simstudy(['run', 'lax.yaml', '--out', 'tightened'], folder);
    run('tightened');
    for (const out of ['three', 'merged', 'tightened'])
      expect(snapshot(join(folder, out))).toEqual(snapshot(join(folder, 'one')));
    expect(simstudy(['run', 'lax.yaml', '--out', 'one'], folder).stderr).toContain('this run may stop at 100');
  });
});

describe('solve', () => {
  const folder = folderWith({
    'z.js': `import { distribution } from 'simstudy';
      export const tests = { z: ({ data }) => distribution('normal').survival(data.reduce((a, b) => a + b) / Math.sqrt(data.length)) };`,
    'power.yaml':
      'replications: 2000\ncode: z.js\ngrid: { n: [10], shift: [0, 0.4] }\ndata: { distribution: normal(shift), size: n }\ntests: [z]',
    'length.yaml':
      'replications: 3000\ngrid: { n: [10, 500], c: [0.5, 0.99] }\ndata: { distribution: exponential, size: n }\nintervals: [wald(level = c)]',
  });
  const solve = (...args) => simstudy(['solve', ...args, '--format', 'json'], folder);
  const expectNear = ({ crossing, mcse }, exact) => expect(Math.abs(crossing - exact)).toBeLessThan(4 * mcse);

  it('finds the n for 80% power, and says where there is none', () => {
    const [none, found] = JSON.parse(solve('power.yaml', '--for', 'n', '--goal', 'power=80%').stdout);
    expectNear(found, ((1.644854 + 0.841621) / 0.4) ** 2);
    expect(found.value).toBe(Math.ceil(found.crossing));
    expect(none).toMatchObject({ shift: 0, value: null, note: expect.stringContaining('not found') });
  });

  it('finds the n for a length, and a factor that leaves the samples alone', () => {
    // The mean length is 2 z sqrt(n) / (n - 1).
    const [size] = JSON.parse(
      solve('length.yaml', '--for', 'n', '--goal', 'ci_length=0.5', '--where', 'c=0.99').stdout,
    );
    const a = (2 * 2.575829) / 0.5;
    expectNear(size, ((a + Math.sqrt(a * a + 4)) / 2) ** 2);
    const [level] = JSON.parse(
      solve('length.yaml', '--for', 'c', '--goal', `ci_length=2*sqrt(10)/9`, '--where', 'n=10').stdout,
    );
    expectNear(level, 0.682689);
  });

  it.each([
    [['--for', 'm', '--goal', 'ci_length=1'], 2, 'unknown numeric factor "m"'],
    [['--for', 'n', '--goal', 'coverage=95'], 2, 'between 0 and 1'],
    [['--for', 'n', '--goal', 'bias=1'], 2, 'unknown measure of this study'],
    [['--for', 'n', '--goal', 'ci_length=0.01', '--range', '5,9'], 1, 'did not reach'],
  ])('answers %s with %i', (flags, status, message) => {
    expect(solve('length.yaml', ...flags)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});
