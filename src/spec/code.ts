/** A spec's `code:`, the one key that makes a spec run a program. */
import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readText } from '../common/decode.ts';
import { between } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { Own } from '../common/own.ts';
import { readModule } from '../methods/own/module.ts';
import type { StoredSpec } from '../results/manifest.ts';
import { CellScope } from './cell-scope.ts';
import { listOf } from './layouts.ts';
import { at, errorAt } from './located.ts';
import type { Spec } from './schema.ts';

const DEFAULT_SECONDS = 10;

export function readCode({ code, time_limit: limit }: Spec, specFile: string): Own[] {
  if (limit && !code) throw errorAt(limit.place, 'this limits the calls of your own code, and the spec has no "code".');
  const seconds = limit ? new CellScope().numberAt(limit, between(0, 1e6)) : DEFAULT_SECONDS;
  return listOf(code).reduce<Own[]>(
    (earlier, { text, place }) =>
      at(place, () => {
        if (!/\.[cm]?[jt]s$/.test(text)) throw new InputError(`expected a .ts or .js file, found "${text}".`);
        const path = resolve(dirname(specFile), text);
        readText(path, LIMITS.publishedBytes);
        const entries = readModule(realpathSync(path), seconds);
        const twice = entries.find(({ name }) => earlier.some((other) => other.name === name));
        if (twice) throw new InputError(`"${twice.name}" is defined in an earlier module too.`);
        return [...earlier, ...entries];
      }),
    [],
  );
}

export const storedCode = (entries: readonly Own[]): StoredSpec['code'] =>
  entries.length === 0
    ? undefined
    : Object.fromEntries(entries.map(({ name, digest, timeLimit }) => [name, { digest, timeLimit }]));
