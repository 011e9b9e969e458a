// What the scripts that work on all shipped studies share.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Each spec with its path under that folder, less the extension. */
const specsIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((path) => path.endsWith('.yaml'))
    .toSorted((a, b) => (a < b ? -1 : 1))
    .map((path) => ({ key: path.slice(0, -5).replaceAll('\\', '/'), spec: join(folder, path) }));

export const STUDIES = specsIn('studies').map((study) => ({
  ...study,
  hasPublished: /^published:/m.test(readFileSync(join(ROOT, study.spec), 'utf8')),
}));

export const APPLICATIONS = specsIn('applications').map(({ key, spec }) => ({ key: `applications/${key}`, spec }));

/** Runs the built command in the project's root. Its messages pass through; an exit code above `worst` ends the script. */
export function simstudy(args, worst = 0) {
  const options = { cwd: ROOT, encoding: 'utf8', maxBuffer: 1e9, stdio: ['ignore', 'pipe', 'inherit'] };
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, 'dist/cli/main.js'), ...args], options);
  if (status === null || status > worst) {
    console.error(`simstudy ${args.join(' ')} failed.`);
    process.exit(status ?? 1);
  }
  return stdout;
}

/** A comparison with undeclared disagreements exits with 1, and is still printed. */
export const comparisonOf = (folder) => JSON.parse(simstudy(['compare', folder, '--format', 'json'], 1));

export const markdownText = (text) => text.replace(/[\\`*[\]<>|&]/g, '\\$&').replaceAll('\n', ' ');
export const markdownTable = (heads, rows) =>
  [heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |\n`).join('');
export const xmlText = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
