import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LIMITS } from '../src/common/limits.ts';
import { ROOT, runSpec } from './support/studies.ts';

const page = (path) => readFileSync(join(ROOT, path), 'utf8');
const blocks = (path, language) =>
  [...page(path).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map((match) => match[1]);

it("prints the README's table from the README's spec", () => {
  expect(runSpec(blocks('README.md', 'yaml')[0]).stdout).toBe(blocks('README.md', 'text')[0]);
});

it('states every limit', () => {
  const stated = [...page('docs/specs.md').matchAll(/\| ([\d,]+) \|$/gm)].map(([, figure]) =>
    Number(figure.replaceAll(',', '')),
  );
  expect(stated).toEqual(expect.arrayContaining(Object.values(LIMITS)));
});
