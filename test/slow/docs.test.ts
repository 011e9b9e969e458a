/**
 * Runs every spec and every `simstudy` command in the code blocks of the docs, page by page and in order. A block is saved under
 * the name that the paragraph before it gives after "as"; a spec with none is study.yaml.
 */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, newFolder, ROOT } from '../support/studies.ts';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const blocksOf = (page) => [
  ...readFileSync(join(ROOT, page), 'utf8').matchAll(/((?:.+\n)+)\n```(yaml|csv|sh)\n([^]*?)```/g),
];

it.each(PAGES.filter((page) => blocksOf(page).length > 0))('%s', (page) => {
  const cwd = newFolder();
  const run = (line) => {
    // The system tests have a real Slurm.
    const script = `simstudy() { "$NODE" "$CLI" "$@"; }; ${line.replace(/^simstudy submit.*/, '$& --dry-run')}`;
    const env = { ...process.env, NODE: process.execPath, CLI };
    const { status, stderr } = spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' });
    expect(status, `${line}\n${stderr}`).toBe(0);
  };
  blocksOf(page).forEach(([, before, language, text], k) => {
    if (language === 'sh') return text.match(/^simstudy .*/gm)?.forEach(run);
    const name = /\bas\s+`([\w.]+)`/.exec(before)?.[1] ?? 'study.yaml';
    writeFileSync(join(cwd, name), text);
    if (language === 'yaml' && !text.includes('file:'))
      run(`simstudy run ${name} --replications 3 --workers 1 --out trial-${k}`);
  });
});
