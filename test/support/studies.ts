import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tableFromIPC } from '@uwdata/flechette';
import { inject } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli/main.js');

const scratch = inject('scratch');

export const newFolder = () => mkdtempSync(join(scratch, 'case-'));

/** Runs the built command as a user would. */
export function simstudy(args, cwd = scratch) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  return { status, stdout, stderr };
}

/** Starts it without waiting. `ended` gives its exit code, which is null if a signal killed it. */
export function start(args, cwd) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, stdio: 'ignore' });
  return { child, ended: once(child, 'exit').then(([status]) => status) };
}

/** A new folder with these files, by name. */
export function folderWith(files, folder = newFolder()) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export const readManifest = (...path) => JSON.parse(readFileSync(join(...path, 'manifest.json'), 'utf8'));

/** Reads an Arrow file with Flechette, which shares no code with the library that wrote it. */
export const readArrow = (...path) => tableFromIPC(readFileSync(join(...path))).toArray();
export const readReplicates = (out) =>
  readdirSync(join(out, 'replicates')).flatMap((part) => readArrow(out, 'replicates', part));

/** Runs a spec in a folder of its own, and throws unless the run succeeds. */
export function runSpec(text, ...flags) {
  return runSpecIn(newFolder(), text, ...flags);
}

export function runSpecIn(folder, text, ...flags) {
  writeFileSync(join(folder, 'study.yaml'), text);
  const result = simstudy(['run', 'study.yaml', ...flags], folder);
  if (result.status !== 0) throw new Error(result.stderr);
  const out = join(folder, 'results/study');
  const rows = readArrow(out, 'summary.arrow');
  return {
    ...result,
    folder,
    out,
    rows,
    find: (wanted) => findRow(rows, wanted),
    manifest: readManifest(out),
  };
}

export function findRow(rows, wanted) {
  const found = rows.filter((row) => Object.entries(wanted).every(([key, value]) => row[key] === value));
  if (found.length !== 1) throw new Error(`${found.length} rows match ${JSON.stringify(wanted)}`);
  return found[0];
}
