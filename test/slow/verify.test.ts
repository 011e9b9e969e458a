import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { newFolder, simstudy } from '../support/studies.ts';

const folder = newFolder();
const SPEC = `seed: 1
replications: 5000
reference: { replications: 1000 }
grid: { n: [20, 50] }
distributions:
  f: { parameters: { a: positive }, support: positive, cdf: 1 - exp(-a * x) }
data: { distribution: f(2), size: n }
targets: [median]
estimators: [mle]`;

function verify(text, ...flags) {
  writeFileSync(join(folder, 'studies/a/same.yaml'), text);
  return simstudy(['verify', ...flags], folder);
}
const ONE = 'studies/a/same.yaml';

beforeAll(() => {
  for (const name of ['a', 'b']) mkdirSync(join(folder, 'studies', name), { recursive: true });
  writeFileSync(join(folder, 'studies/b/same.yaml'), SPEC.replace('f(2)', 'f(3)'));
});

it('has nothing to pass before there is a reference', () => {
  expect(verify(SPEC, '--quick')).toMatchObject({ status: 1, stdout: expect.stringContaining('a/same: no reference') });
});

it('stores summaries under the paths of the specs, at the declared size, and finds them identical', () => {
  expect(verify(SPEC, '--update').status).toBe(0);
  expect(readdirSync(join(folder, 'results/reference/b/same'))).toEqual(['manifest.json', 'summary.arrow']);
  expect(verify(SPEC, '--quick')).toMatchObject({ status: 0, stdout: 'a/same: identical\nb/same: identical\n' });
  expect(verify(SPEC, ONE, '--strict')).toMatchObject({
    status: 0,
    stdout: "a/same: identical\n  This run has 1,000 of the design's 5,000 replications.\n",
  });
});

it('calls another seed statistically equal, which fails only if strict or quick', () => {
  const reseeded = SPEC.replace('seed: 1', 'seed: 2');
  expect(verify(reseeded, ONE)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('a/same: statistically equal'),
  });
  expect([verify(reseeded, ONE, '--strict').status, verify(reseeded, ONE, '--quick').status]).toEqual([1, 1]);
});

it('catches a changed formula, and names the cells', () => {
  const changed = SPEC.replace('a * x', 'a * x^1.1');
  expect(verify(changed, ONE)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/a\/same: different\n[^]*n = 50, mle, median, mean: /),
  });
  expect(verify(changed, '--quick')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /a\/same: different\n[^]*first replicates differ for f\(a = 2\), size = 20\n[^]*b\/same: identical/,
    ),
  });
});
