// Bundles src/ to dist/. Every file stays two folders below the root, as the sources are, so paths from import.meta.url hold in both.
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { build } from 'rolldown';

/** These read their own files, or are optional, so they are loaded from where they are installed. */
const UNBUNDLED = ['piscina', 'jiti', 'canvas'];
const matching = (names) => names.map((name) => new RegExp(`^${name}(/|$)`));

/** The sources load some libraries late through createRequire. As a plain require, that is bundled and still late. */
const lateLibraries = {
  name: 'late-libraries',
  transform: (code, id) =>
    id.includes('node_modules') ? null : code.replace(/createRequire\(import\.meta\.url\)\('(?!\.)/g, "require('"),
};

/** The licence of each package that has code in these bundles. */
function licences(outputs) {
  const files = outputs.flatMap(({ output }) => output.flatMap(({ moduleIds = [] }) => moduleIds));
  const folders = new Set(
    files.flatMap((id) => /^[^\0]*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(id)?.[0] ?? []),
  );
  return [...folders]
    .toSorted((a, b) => (a < b ? -1 : 1))
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      const texts = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
      return [
        `== ${name} ${version} (${license}) ==`,
        ...texts.map((file) => readFileSync(join(folder, file), 'utf8')),
      ].join('\n\n');
    });
}

export async function bundle(root, dependencies) {
  const options = { cwd: root, platform: 'node', checks: { circularDependency: false, eval: false } };
  const commonJs = (input) =>
    build({
      ...options,
      input,
      external: matching(UNBUNDLED),
      plugins: [lateLibraries],
      output: {
        dir: 'dist/code',
        format: 'cjs',
        entryFileNames: '[name].cjs',
        chunkFileNames: 'part-[name].cjs',
        topLevelVar: false,
        comments: false,
      },
    });
  const [, ...outputs] = await Promise.all([
    build({
      ...options,
      input: { 'api/index': 'src/api/index.ts', 'spec/xlsx-main': 'src/spec/xlsx-main.ts' },
      external: matching(dependencies),
      output: { dir: 'dist', topLevelVar: false },
    }),
    // A worker's code is one file, so that its calls are direct.
    ...[{ main: 'src/cli/main.ts' }, { worker: 'src/run/worker.ts' }, { load: 'src/common/cached-code.ts' }].map(
      commonJs,
    ),
  ]);
  writeFileSync(join(root, 'dist/code/LICENCES.txt'), licences(outputs).join('\n\n'));

  const start = (name) =>
    `require('../code/load.cjs').loadBundle(require('node:path').join(__dirname, '../code/${name}.cjs'));\n`;
  for (const folder of ['cli', 'run']) {
    mkdirSync(join(root, 'dist', folder));
    writeFileSync(join(root, 'dist', folder, 'package.json'), '{ "type": "commonjs" }\n');
  }
  writeFileSync(join(root, 'dist/cli/main.js'), `#!/usr/bin/env node\n${start('main')}`);
  chmodSync(join(root, 'dist/cli/main.js'), 0o755);
  writeFileSync(join(root, 'dist/run/worker.js'), `module.exports = ${start('worker')}`);

  const code = join(root, 'dist/code');
  const { bytecodeFile, scriptOf } = createRequire(import.meta.url)(join(code, 'load.cjs'));
  for (const name of readdirSync(code).filter((file) => file.endsWith('.cjs') && file !== 'load.cjs')) {
    // Every function is compiled, and the flag is put back first because V8 refuses bytecode made under other flags.
    setFlagsFromString('--no-lazy');
    const script = scriptOf(join(code, name));
    setFlagsFromString('--lazy');
    writeFileSync(bytecodeFile(join(code, name)), script.createCachedData());
  }
}
