import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { parseStudy } from '../../src/spec/load.ts';
import { snapshot } from '../support/mixed.ts';
import {
  findRow,
  folderWith,
  readArrow,
  readManifest,
  readReplicates,
  ROOT,
  runSpecIn,
  simstudy,
} from '../support/studies.ts';

const expectNear = ({ value, mcse }, exact) => expect(Math.abs(value - exact)).toBeLessThan(4 * mcse);

it("gives the example's exact size and power", () => {
  const folder = folderWith({});
  simstudy(['run', join(ROOT, 'studies/examples/welch.yaml'), '--where', 'ratio=1,n2=10', '--out', folder]);
  const student = (shift) => findRow(readArrow(folder, 'summary.arrow'), { shift, method: 'student' });
  expectNear(student(0), 0.05);
  // power.t.test(n = 10, delta = 1, strict = TRUE) in R.
  expectNear(student(1), 0.56201);
});

it("runs the guide's module and spec", () => {
  const page = readFileSync(join(ROOT, 'docs/own-code.md'), 'utf8');
  const [code, spec] = ['ts', 'yml'].map((language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(page)[1]);
  const { find } = runSpecIn(folderWith({ 'robust.ts': code }), spec);
  expectNear(find({ method: 'mle', target: 'mean', measure: 'mse' }), (0.8 + 0.2 * 25) / 20);
  expectNear(find({ method: 'trimmed(cut = 4)', measure: 'bias' }), 0);
});

describe('a module with every kind of entry', () => {
  const files = {
    'lib/mean.ts':
      'export const mean = (x: ArrayLike<number>): number => Array.from(x).reduce((a, b) => a + b) / x.length;',
    'own.ts': `import { mean } from './lib/mean';
export const generators = {
  shifted: {
    arguments: { by: 0 },
    run: ({ size, args, random }) => Array.from({ length: size }, () => random.normal(args.by)),
    truth: ({ args }) => ({ mean: args.by, sd: 1 }),
  },
};
export const estimators = {
  vandal: { targets: ['mean'], run: ({ data }) => data.fill(Math.random())[0] },
  average: { targets: ['mean'], run: ({ data }) => ({ estimate: mean(data), se: 1 / Math.sqrt(data.length) }) },
  fussy: {
    targets: ['mean'],
    run({ data }) {
      if (data[0] > 3) throw new Error('too large');
      while (data[0] < -0.75);
      console.log('noise');
      return data[0] > 2.5 ? NaN : data[0];
    },
  },
};
export const intervals = {
  range: { targets: ['mean'], run: ({ data }) => ({ lower: Math.min(...data), upper: Math.max(...data) }) },
};
export const tests = { largest: ({ data }) => ({ statistic: Math.max(...data) - mean(data) }) };`,
  };
  const SPEC = `
replications: 1500
code: own.ts
time_limit: 0.5
data: { distribution: shifted(by = 2), size: 4 }
model: normal(sd = 1)
estimators: [vandal, average, mle, fussy]
intervals: [range]
tests: [largest(critical = simulated, runs = 2000)]`;
  let done;
  let rows;
  beforeAll(() => {
    done = runSpecIn(folderWith(files), SPEC, '--workers', '1');
    rows = readReplicates(done.out);
  });
  const of = (method) => rows.filter((row) => row.method === method);

  it('gives exact results, with built-in methods on the same untouched samples', () => {
    expectNear(done.find({ method: 'average', measure: 'mse' }), 1 / 4);
    expectNear(done.find({ method: 'range', measure: 'coverage' }), 1 - 2 / 16);
    expectNear(done.find({ measure: 'rejection' }), 0.05);
    expectNear(done.find({ method: 'vandal', measure: 'variance' }), 1 / 12);
    expect(done.find({ method: 'average', measure: 'model_se' }).value).toBe(0.5);
    expect(of('mle').map(({ estimate }) => estimate)).toEqual(
      of('average').map(({ estimate }) => expect.closeTo(estimate, 6)),
    );
  });

  it('counts throws and endless loops, and keeps its logs out of the results', () => {
    const { counts } = done.manifest.troubles.find(({ method }) => method === 'fussy');
    const share = { value: counts.error / 1500, mcse: Math.sqrt((0.1587 * 0.8413) / 1500) };
    expectNear(share, 0.1587);
    expect(Object.keys(counts)).toEqual(['not_finite', 'error', 'time_limit']);
    expect(done.find({ method: 'fussy', measure: 'mean' }).failed).toBe(
      counts.error + counts.not_finite + counts.time_limit,
    );
    expect(done.stderr).toMatch(/fussy failed in replicate \d+: too large \(line 15\)/);
    expect(done.stdout).not.toContain('noise');
  });

  it('lists the failures, and replays each with its data and its reason', () => {
    const replay = (...flags) => JSON.parse(simstudy(['replay', done.out, '--format', 'json', ...flags]).stdout);
    const failed = replay('--failed');
    expect(failed).toEqual(
      rows
        .filter(({ status }) => status !== 'ok')
        .map(({ replicate, method, status }) => ({ replicate, method, status })),
    );
    const { replicate } = failed.find(({ status }) => status === 'error');
    const { data, results, thrown } = replay('--replicate', String(replicate));
    expect(data[0]).toBeGreaterThan(3);
    expect(thrown).toEqual([expect.stringContaining('too large')]);
    expect(results[1].estimate).toBe(data.reduce((a, b) => a + b) / 4);
    expect(rows.filter((row) => row.replicate === replicate)).toMatchObject(
      results.map((result) => Object.fromEntries(Object.entries(result).filter(([key]) => key !== 'reason'))),
    );
    const fromSpec = simstudy(
      ['replay', 'study.yaml', '--replicate', String(replicate), '--format', 'json'],
      done.folder,
    );
    expect(JSON.parse(fromSpec.stdout).results).toEqual(results);
  });

  it('refuses its folder once an imported file changes, but not for other line ends', () => {
    const again = (text) => simstudy(['run', 'study.yaml'], folderWith({ 'lib/mean.ts': text }, done.folder));
    expect(again(`\uFEFF${files['lib/mean.ts']}\r`).stderr).toContain('Already complete');
    expect(again(`${files['lib/mean.ts']} // edited`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the code behind'),
    });
  });
});

describe('code that logs its calls', () => {
  const files = {
    'log.cjs': `const { appendFileSync, existsSync, rmSync } = require('node:fs');
exports.estimators = {
  first: {
    targets: ['mean'],
    arguments: { times: 1 },
    run({ data, args, random }) {
      if (data[0] > 1.5 && existsSync('crash')) {
        if (!existsSync('always')) rmSync('crash');
        process.exit(3);
      }
      appendFileSync('calls', '.');
      return args.times * data[0] + random.uniform();
    },
  },
};`,
  };
  const spec = (replications, sizes, methods) =>
    `replications: ${replications}\ncode: log.cjs\ngrid: { n: [${sizes}] }\ndata: { distribution: normal, size: n }\nestimators: [${methods}]`;
  const LAST = spec(300, '3, 2', 'mle, first(times = 2), first');

  it('is called only for what an extension adds, and ends as a fresh run does', () => {
    const folder = folderWith(files);
    const calls = [spec(100, '2', 'first'), spec(300, '2', 'first'), spec(300, '3, 2', 'first'), LAST].map((text) => {
      rmSync(join(folder, 'calls'), { force: true });
      runSpecIn(folder, text);
      return readFileSync(join(folder, 'calls')).length;
    });
    expect(calls).toEqual([100, 200, 300, 600]);
    expect(snapshot(join(folder, 'results'))).toEqual(
      snapshot(join(runSpecIn(folderWith(files), LAST).folder, 'results')),
    );
  });

  it('outlives a worker that crashes once, and keeps its work if one always does', () => {
    const clean = runSpecIn(folderWith(files), LAST);
    const once = runSpecIn(folderWith({ ...files, crash: '' }), LAST, '--workers', '1');
    expect([existsSync(join(once.folder, 'crash')), snapshot(once.out)]).toEqual([false, snapshot(clean.out)]);
    const folder = folderWith({ ...files, crash: '', always: '', 'study.yaml': LAST });
    expect(simstudy(['run', 'study.yaml'], folder)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('a worker crashed 3 times'),
    });
    rmSync(join(folder, 'crash'));
    expect(snapshot(runSpecIn(folder, LAST).out)).toEqual(snapshot(clean.out));
  });
});

describe('faulty code', () => {
  const SPEC = 'replications: 50\ncode: m.ts\ntime_limit: 0.05\ndata: { distribution: normal, size: 3 }\ntests: [t]';

  it('ends the run if it never returns', () => {
    const folder = folderWith({ 'm.ts': 'export const tests = { t() { for (;;); } };', 'study.yaml': SPEC });
    expect(simstudy(['run', 'study.yaml'], folder)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('5 replicates in a row'),
    });
  });

  it('is told what it must return', () => {
    const tests = 'export const tests = { t: () => 2, u: async () => 0.5, v: () => ({ p: 0.5 }) };';
    const { stderr, out } = runSpecIn(
      folderWith({ 'm.ts': tests }),
      SPEC.replace('[t]', '[t, u, v]').replace('0.05', '10'),
    );
    for (const message of ['the p-value 2', 'must not be async', '{ statistic, pValue }'])
      expect(stderr).toContain(message);
    expect(readManifest(out).troubles.map(({ counts }) => counts)).toEqual([50, 50, 50].map((error) => ({ error })));
  });

  it.each([
    ['export const tests = {', /s\.yaml:2: code: cannot load .*m\.ts.*Unexpected token/],
    ['throw new Error("boom")', 'boom (line 1)'],
    ['import "no-such-package"', "Cannot find module 'no-such-package'"],
    ['export const test = {}', 'exports none of generators, estimators, intervals, tests'],
    ['export const tests = { t: 1 }', 'the test "t" must be a function'],
    ['export const estimators = { e: () => 1 }', 'needs "targets"'],
    ['export const tests = { tt: () => 1 }', 'Did you mean "tt"?'],
    ['for (;;);', 'still running after 5 s'],
  ])('is refused before any work: %s', (code, message) => {
    expect(() => parseStudy(SPEC, join(folderWith({ 'm.ts': code }), 's.yaml'))).toThrow(message);
  });

  it.each([
    ['tests: [nrr(4)]', 'Add "model"'],
    ['tests: [t(critical = simulated)]', 'Name the null data with "under"'],
    ['model: normal\ntests: [t]', 'needs samples of 3 numbers'],
  ])('is told what a generator of other data lacks: %s', (more, message) => {
    const folder = folderWith({ 'm.js': 'export const generators = { g: () => ({}) }, tests = { t: () => 1 };' });
    expect(() => parseStudy(`code: m.js\ndata: { distribution: g, size: 3 }\n${more}`, join(folder, 's.yaml'))).toThrow(
      message,
    );
  });
});
