/**
 * Loads the bundles in dist/code/ with the bytecode that the build made of them, which halves the time to start.
 * Another version of Node finds no bytecode, and compiles them as usual.
 */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

type Wrapper = (
  exports: object,
  require: (name: string) => unknown,
  module: object,
  file: string,
  folder: string,
) => void;

export const bytecodeFile = (file: string): string => `${file}.${process.version}-${process.arch}.bin`;

export function scriptOf(file: string): Script {
  const cachedData = existsSync(bytecodeFile(file)) ? readFileSync(bytecodeFile(file)) : undefined;
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  return new Script(source, { filename: file, cachedData });
}

const loaded = new Map<string, { exports: object }>();

export function loadBundle(file: string): object {
  const known = loaded.get(file);
  if (known) return known.exports;
  const [module, folder, outside] = [{ exports: {} }, dirname(file), createRequire(file)];
  const require = (name: string): unknown => (name.startsWith('./') ? loadBundle(join(folder, name)) : outside(name));
  loaded.set(file, module);
  (scriptOf(file).runInThisContext() as Wrapper)(module.exports, require, module, file, folder);
  return module.exports;
}
