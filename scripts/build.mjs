// Installs the dependencies if any is missing, then bundles src/ to dist/. Needs nothing but Node and npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

const { dependencies, devDependencies, bin } = readJson('package.json');
const { packages } = readJson('package-lock.json');
const installed = (name) =>
  existsSync(join(root, 'node_modules', name, 'package.json')) &&
  readJson('node_modules', name, 'package.json').version === packages[`node_modules/${name}`].version;

if (!Object.keys({ ...dependencies, ...devDependencies }).every(installed)) {
  // npm hands its flags on to scripts: `npm install -g` or `npm pack --dry-run` must not reach this install.
  const flags = ['--include=dev', '--ignore-scripts', '--global=false', '--dry-run=false'];
  // Standard output is kept for the results of whatever runs next.
  const { status } = spawnSync('npm', ['ci', ...flags], {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

rmSync(join(root, 'dist'), { recursive: true, force: true });
await (await import('./bundle.mjs')).bundle(root, Object.keys(dependencies));

function node(...args) {
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 'pipe', 2] });
  if (status === 0) return stdout;
  process.stderr.write(stdout);
  return process.exit(status ?? 1);
}

writeFileSync(join(root, 'dist/spec.schema.json'), node(bin.simstudy, 'schema'));
const declarations = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--stripInternal', '--noCheck'];
node('node_modules/typescript/bin/tsc', ...declarations, '--outDir', 'dist/types');
