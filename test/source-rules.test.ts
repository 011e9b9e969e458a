/** Rules of docs/architecture.md that the compiler cannot enforce. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const SRC = fileURLToPath(new URL('../src', import.meta.url));
const files = readdirSync(SRC, { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path, layer: path.split(sep)[0], text: readFileSync(join(SRC, path), 'utf8') }));

const LOWER = ['common', 'numeric', 'formula', 'random', 'distributions', 'sampling', 'methods'];
const MAY_IMPORT = {
  ...Object.fromEntries(LOWER.map((layer, k) => [layer, LOWER.slice(0, k)])),
  random: ['common', 'numeric'],
  results: ['common', 'numeric'],
  spec: [...LOWER, 'results'],
  run: [...LOWER, 'results', 'spec'],
  fit: [...LOWER, 'results', 'spec'],
  report: [...LOWER, 'results', 'spec', 'fit'],
  api: [...LOWER, 'results', 'spec', 'run'],
  cli: [...LOWER, 'results', 'spec', 'run', 'fit', 'report'],
};

it('imports only from lower layers', () => {
  const imports = files.flatMap(({ path, layer, text }) =>
    [...text.matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, target]) => ({
      path,
      layer,
      used: join(dirname(path), target).split(sep)[0],
    })),
  );
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(({ layer, used }) => used !== layer && !MAY_IMPORT[layer].includes(used))).toEqual([]);
});

it('keeps what differs between machines off the path to a result, and never evaluates text as code', () => {
  const code = ({ text }) => text.replace(/\/\*[^]*?\*\/|\/\/.*|'[^'\n]*'/g, '');
  const inexact = /Math\.(?:pow|exp|log|a?sin|a?cos|a?tan|cbrt|hypot|random)| \*\* /;
  expect(
    files.filter((file) => !['report', 'cli'].includes(file.layer) && inexact.test(code(file))).map(({ path }) => path),
  ).toEqual([]);
  expect(files.filter((file) => /\beval\(|\bFunction\(/.test(code(file))).map(({ path }) => path)).toEqual([]);
});
