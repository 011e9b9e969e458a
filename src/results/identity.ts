/** What makes two results the same, and what one run would lose of another's. */
import { createHash } from 'node:crypto';
import { grouped } from '../common/text.ts';
import type { Kind } from './kinds.ts';
import { type Manifest, replicationsByCell, type Shard, type StoredCell, type StoredSpec } from './manifest.ts';
import { isAsStrict } from './precision.ts';

/** What all results of a run depend on. */
export type Origin = Pick<StoredSpec, 'seed' | 'distributions' | 'code'> & { readonly version: string };

export const shortHash = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 16);

/** The definitions whose names are called in the text. */
function calledIn(text: string, definitions: Readonly<Record<string, unknown>> = {}): [string, unknown][] {
  const words = new Set(text.match(/[\p{L}\p{N}_.]+(?![\p{L}\p{N}_.]| = )/gu));
  return Object.entries(definitions).filter(([name]) => words.has(name));
}

/** Equal keys mean equal values in every replicate, whatever study asked for them. */
export function seriesKey(
  { version, seed, distributions, code }: Origin,
  { data, model, targets }: Pick<StoredCell, 'data' | 'model' | 'targets'>,
  { kind, call }: { kind: Kind; call: string },
  target: string,
): string {
  const formula = targets && Object.hasOwn(targets, target) ? targets[target] : undefined;
  const defined = [...calledIn(`${data} ${model} ${call}`, distributions), ...calledIn(`${data} ${call}`, code)];
  return shortHash([version, seed, data, model, kind, call, target, formula, defined]);
}

function changedDefinition(stored: StoredSpec, next: StoredSpec): string | undefined {
  const laws = [...new Set(stored.cells.flatMap(({ data, model }) => [data, model]))].join(' ');
  const calls = [...new Set(stored.cells.flatMap(({ methods }) => methods.map(({ call }) => call)))].join(' ');
  const family = calledIn(`${laws} ${calls}`, { ...stored.distributions, ...next.distributions }).find(
    ([name]) => JSON.stringify(stored.distributions[name]) !== JSON.stringify(next.distributions[name]),
  );
  if (family) return `it defines ${family[0]} differently`;
  const own = calledIn(`${laws} ${calls}`, { ...stored.code, ...next.code }).find(
    ([name]) => stored.code?.[name]?.digest !== next.code?.[name]?.digest,
  );
  return own && `the code behind ${own[0]} was different`;
}

function missingResult(stored: StoredSpec, next: StoredSpec): string | undefined {
  const results = ({ cells }: StoredSpec): string[] =>
    cells.flatMap(({ data, model, methods, truth, targets }) =>
      methods.flatMap(({ kind, call, alpha }) =>
        (
          alpha?.map((level) => `at level ${level}`) ??
          (kind === 'chart' ? ['as a chart'] : Object.keys(truth).map((target) => `for ${targets?.[target] ?? target}`))
        ).map((target) => `the ${kind} ${call} ${target}, ${model && `with the model ${model}, `}on ${data}`),
      ),
    );
  const kept = new Set(results(next));
  const missing = results(stored).find((result) => !kept.has(result));
  return missing && `it has ${missing}, and this run has not`;
}

/** What `next` would not give again of the stored study, leaving the number of replications aside. */
export function whatDiffers(stored: StoredSpec, next: StoredSpec): string | undefined {
  if (stored.seed !== next.seed) return `its seed is ${stored.seed}, not ${next.seed}`;
  return changedDefinition(stored, next) ?? missingResult(stored, next);
}

function lostReplicates(stored: Manifest, { replications, precision }: StoredSpec): string | undefined {
  const held = replicationsByCell(stored).reduce((most, count) => Math.max(most, count), 0);
  if (held > replications) return `it has ${grouped(held)} replications, not ${grouped(replications)}`;
  if (!precision || held <= precision.min || isAsStrict(precision, stored.spec.precision)) return undefined;
  return `it has up to ${grouped(held)} replications, and this run may stop at ${grouped(precision.min)}`;
}

export const describeShard = ({ index, count }: Shard): string => `shard ${index}/${count}`;

/** What running `next` in place of `stored` would lose; undefined if it gives every stored replicate again. */
export function whatIsLost(stored: Manifest, next: StoredSpec, shard?: Shard): string | undefined {
  const held = stored.shard ? describeShard(stored.shard) : 'the whole study';
  const difference = whatDiffers(stored.spec, next);
  if (difference !== undefined) return difference;
  if (shard && held !== describeShard(shard)) return `it holds ${held}, not ${describeShard(shard)}`;
  if (shard && JSON.stringify(stored.spec) !== JSON.stringify(next))
    return `it holds ${held} of other cells, methods or replications, and only merged shards can be extended`;
  if (stored.shard && stored.spec.replications > next.replications)
    return `it holds ${held} of ${grouped(stored.spec.replications)} replications, not ${grouped(next.replications)}`;
  return stored.shard ? undefined : lostReplicates(stored, next);
}
