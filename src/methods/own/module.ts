/** Loads a TypeScript or JavaScript module of the user's, and checks what it exports. This is the only place that runs such a file. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Jiti from 'jiti';
import { cached } from '../../common/cache.ts';
import { InputError, RunError } from '../../common/errors.ts';
import { type Own, OWN_KINDS } from '../../common/own.ts';
import { distribution } from '../../distributions/public.ts';
import { isName } from '../../formula/syntax.ts';
import { describeThrow, withinLimit } from './guard.ts';

/** Loading includes compiling, which a short limit on calls must not cut off. */
const LEAST_LOAD_SECONDS = 5;
/** What the runner adds to a method's arguments. */
const TAKEN: Readonly<Record<string, readonly string[]>> = { test: ['critical', 'runs', 'under'], interval: ['level'] };

export interface Functions {
  readonly run: (input: object) => unknown;
  readonly truth?: (input: object) => unknown;
}

type Loaded = readonly { own: Own; functions: Functions }[];

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');
const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isWords = (value: unknown): value is string[] =>
  Array.isArray(value) && value.length > 0 && value.every((word) => typeof word === 'string' && word !== '');

function evaluate(file: string, timeLimit: number): { exports: unknown; digest: string } {
  const require = createRequire(import.meta.url);
  const { createJiti } = require('jiti') as typeof Jiti;
  const jiti = createJiti(file, {
    fsCache: false,
    interopDefault: false,
    virtualModules: { simstudy: { distribution } },
  });
  jiti.transform({ source: '' });
  const before = new Set(Object.keys(require.cache));
  const usersFiles = (): string[] =>
    Object.keys(require.cache).filter((path) => !before.has(path) && !/[/\\]node_modules[/\\]/.test(path));
  try {
    const seconds = Math.max(timeLimit, LEAST_LOAD_SECONDS);
    const loaded = withinLimit(seconds, (): unknown => jiti(file));
    if (!loaded) throw new Error(`it was still running after ${seconds} s`);
    const texts = [...new Set([file, ...usersFiles()])].map((path) =>
      readFileSync(path, 'utf8').replace(/^\uFEFF|\r/g, ''),
    );
    return { exports: loaded.result, digest: sha256(texts.map(sha256).toSorted().join()).slice(0, 16) };
  } catch (error) {
    throw new InputError(
      `cannot load ${file}: ${describeThrow(error, file)
        .replace(/\s*\n[^]*?(?=\S+:\d+:\d+$|$)/, ' ')
        .trim()}`,
    );
  } finally {
    // A program that uses the library may edit the module and load it again.
    for (const path of usersFiles()) Reflect.deleteProperty(require.cache, path);
  }
}

function readEntry(
  kind: Own['kind'],
  name: string,
  given: unknown,
): Omit<Own, 'file' | 'digest' | 'timeLimit'> & { functions: Functions } {
  const entry = typeof given === 'function' ? { run: given } : given;
  const refuse = (fault: string): never => {
    throw new InputError(`the ${kind} "${name}" ${fault}.`);
  };
  if (!isName(name)) refuse('needs a name of letters, digits and _');
  if (!isObject(entry) || typeof entry.run !== 'function')
    return refuse('must be a function, or an object with a function "run"');
  const { description, arguments: declared = {}, targets, truth } = entry as Record<string, unknown>;
  if (!isObject(declared) || Array.isArray(declared)) return refuse('needs "arguments" to be an object of defaults');
  for (const [key, value] of Object.entries(declared)) {
    if (!isName(key) || TAKEN[kind]?.includes(key)) refuse(`cannot have an argument called "${key}"`);
    if (typeof value === 'number' ? Number.isNaN(value) : !isWords(value) || !value.every(isName))
      refuse(`needs a number or a list of words as the default of "${key}"`);
  }
  const hasTargets = kind === 'estimator' || kind === 'interval';
  if (hasTargets && !(isWords(targets) && new Set(targets).size === targets.length))
    refuse(`needs "targets", a list of different names such as ['mean']`);
  if (truth !== undefined && typeof truth !== 'function') refuse('needs "truth" to be a function');
  return {
    kind,
    name,
    description: typeof description === 'string' ? description : '',
    arguments: structuredClone(declared) as Own['arguments'],
    targets: hasTargets ? [...(targets as string[])] : [''],
    functions: entry as unknown as Functions,
  };
}

function load(file: string, timeLimit: number): Loaded {
  const { exports, digest } = evaluate(file, timeLimit);
  const all = isObject(exports) ? { ...(isObject(exports.default) && exports.default), ...exports } : {};
  const entries = OWN_KINDS.flatMap((kind) => {
    const group = all[`${kind}s`] ?? {};
    if (!isObject(group) || Array.isArray(group))
      throw new InputError(`"${kind}s" in ${file} must be an object, from name to ${kind}.`);
    return Object.entries(group).map(([name, given]) => readEntry(kind, name, given));
  });
  if (entries.length === 0)
    throw new InputError(`${file} exports none of ${OWN_KINDS.map((kind) => `${kind}s`).join(', ')}.`);
  return entries.map(({ functions, ...entry }) => ({ own: { ...entry, file, digest, timeLimit }, functions }));
}

/** By file and digest. */
const modules = new Map<string, Loaded>();

/** Runs the module as it is now. */
export function readModule(file: string, timeLimit: number): Own[] {
  const loaded = load(file, timeLimit);
  modules.set(`${file} ${loaded[0].own.digest}`, loaded);
  return loaded.map(({ own }) => own);
}

export function functionsOf({ kind, name, file, digest, timeLimit }: Own): Functions {
  const loaded = cached(modules, `${file} ${digest}`, () => load(file, timeLimit));
  const found = loaded.find(({ own }) => own.kind === kind && own.name === name && own.digest === digest);
  if (!found) throw new RunError(`${file}, or a file that it imports, has changed since the run began.`);
  return found.functions;
}
