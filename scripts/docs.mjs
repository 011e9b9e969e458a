// Writes docs/reference.md from the registries.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const tables = execFileSync(process.execPath, [path('../dist/cli/main.js'), 'list', '--format', 'markdown'], {
  encoding: 'utf8',
});
const head =
  '# Reference\n\nEverything that a spec can name, as `simstudy list` prints it. `npm run docs` writes this page.';
writeFileSync(path('../docs/reference.md'), `${head}\n\n${tables}`);
