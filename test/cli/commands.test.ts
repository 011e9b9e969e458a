import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { newFolder, ROOT, simstudy } from '../support/studies.ts';

const folder = newFolder();
const SPEC = 'data: { distribution: normal, size: 10 }\ntests: [nrr(8)]\n';
for (const name of ['s.yaml', 'reference.yaml', '...yaml']) writeFileSync(join(folder, name), SPEC);
writeFileSync(join(folder, 'bad.yaml'), `${SPEC}estimators: [mel]`);
writeFileSync(join(folder, 'binary.yaml'), Buffer.from([0x50, 0x4b, 3, 4, 0, 9, 9, 9, 9, 9, 0x99]));

it.each([
  ['', 'a command is needed'],
  ['rnu s.yaml', 'Did you mean "run"?'],
  ['run', 'an argument is missing'],
  ['run s.yaml other.yaml', '"other.yaml" is a second'],
  ['run nowhere.yaml', 'there is no such file'],
  ['run .', 'it is a folder'],
  ['run binary.yaml', 'it is not text'],
  ['run bad.yaml', 'bad.yaml:3: estimators: unknown estimator "mel"'],
  ['run reference.yaml', 'cannot be a folder under results/'],
  ['run ...yaml', 'cannot be a folder under results/'],
  ['run s.yaml --worker 2', 'unknown flag "--worker". Did you mean "--workers"?'],
  ['run s.yaml --workers two', '--workers must be a whole number from 1 to 256, found "two"'],
  ['run s.yaml --replications -5', 'found "-5"'],
  ['run s.yaml --seed 1 --seed 2', 'more than once'],
  ['run s.yaml --out', '--out needs a value'],
  ['run s.yaml --out s.yaml', 'a file stands where a folder is needed'],
  ['run s.yaml --where n', 'expected FACTOR=VALUE'],
  ['show .', 'holds no results'],
  ['show . --format cvs', 'Did you mean "csv"?'],
  ['list test', 'Did you mean "tests"?'],
  ['init s.yaml', 'it exists already'],
])('"simstudy %s" exits 2 before any work', (line, message) => {
  const { status, stdout, stderr } = simstudy(line.split(' ').filter(Boolean), folder);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(existsSync(join(folder, 'results'))).toBe(false);
});

it('has help for each command, and a version', () => {
  expect(simstudy(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/run[^]*plan[^]*show[^]*list[^]*init/),
  });
  expect(simstudy(['run', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--workers[^]*Examples/),
  });
  expect(simstudy(['--version']).stdout.trim()).toBe(
    JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version,
  );
});

it('plans without writing: the cells, the critical values, time and disk', () => {
  const { status, stdout } = simstudy(['plan', 's.yaml'], folder);
  expect(status).toBe(0);
  expect(stdout).toMatch(/normal\(mean = 0, sd = 1\)[^]* 7 +14\.067[^]*Time: about [\d.]+ s[^]*Disk: about \d+ kB/);
  expect(existsSync(join(folder, 'results'))).toBe(false);
});

it('writes a starter spec that runs', () => {
  const empty = newFolder();
  expect(simstudy(['init', 'first.yaml'], empty).status).toBe(0);
  expect(simstudy(['run', 'first.yaml', '--replications', '50'], empty)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('coverage'),
  });
});

it('lists what docs/reference.md lists ("npm run docs" rewrites that page)', () => {
  const { stdout } = simstudy(['list', '--format', 'markdown']);
  expect(stdout).toContain('weibull(shape, scale = 1)');
  expect(readFileSync(join(ROOT, 'docs/reference.md'), 'utf8')).toContain(stdout);
});
