/** Runs a study into a results folder: afresh, on from where it stopped, or beyond what the folder holds. */
import { join } from 'node:path';
import { errorCode, InputError, RunError } from '../common/errors.ts';
import { VERSION } from '../common/version.ts';
import { Claim, writeManifest } from '../results/claim.ts';
import { damagedPart, readSummary, type Results, storedManifest, underWay } from '../results/folder.ts';
import { shortHash, whatIsLost } from '../results/identity.ts';
import type { Manifest, Shard, StoredSpec } from '../results/manifest.ts';
import { storedSpec, type Study } from '../spec/study.ts';
import { blocksOf } from './blocks.ts';
import { Collector } from './collector.ts';
import { planStudy } from './plan.ts';
import type { Computer } from './pool.ts';
import { presentationIn, progressOf, resultsOf } from './results.ts';
import { partStore } from './store.ts';
import { unpack } from './unpack.ts';

/** The summary on disk is brought up to date this often, unless that would take over a thirtieth of the time. */
const SNAPSHOT_MILLISECONDS = 1000;

export interface RunOptions {
  readonly folder: string;
  readonly computer: Computer;
  readonly shard?: Shard;
  /** Other folders whose replicates are used where they fit. */
  readonly sources?: readonly { readonly folder: string; readonly manifest: Manifest }[];
  /** Called with the share of the work that is done, and the share that was computed now. */
  readonly onProgress?: (share: number, computed: number) => void;
  /** Called with what the user's code threw. */
  readonly onThrow?: (message: string) => void;
  /** Stops the run, which then returns partial results. */
  readonly signal?: AbortSignal;
  /** The same, but not before the run has computed something, so that every call gets further. */
  readonly deadline?: AbortSignal;
}

export interface Outcome extends Results {
  /** The folder held the finished study. */
  readonly reused: boolean;
  /** The samples on which some analysis was computed now, and those that were wholly stored. */
  readonly samples: { computed: number; stored: number };
}

/** results/reference/ holds the numbers that runs are verified against. */
export function defaultFolder({ presentation: { name } }: Study, shard?: Shard): string {
  if (name.toLowerCase() === 'reference' || name.startsWith('.')) {
    throw new InputError(`"${name}" cannot be a folder under results/. Give the spec another "name", or use --out.`);
  }
  return join('results', shard ? `${name}-shard-${shard.index}-of-${shard.count}` : name);
}

/** The manifest in the folder. If the run would lose any of its results, an InputError. */
export function earlierManifest(folder: string, spec: StoredSpec, shard?: Shard): Manifest | undefined {
  const manifest = storedManifest(folder);
  const lost = manifest && whatIsLost(manifest, spec, shard);
  if (manifest && lost !== undefined) {
    throw new InputError(
      `${folder} holds the results of a different study ("${manifest.name}"): ${lost}. ` +
        'Nothing was changed. Give --out another folder, or delete that one.',
    );
  }
  return manifest;
}

/** The folder's results if they are this very run's, finished and undamaged. */
export function finishedResults(folder: string, spec: StoredSpec, shard?: Shard): Results | undefined {
  const manifest = earlierManifest(folder, spec, shard);
  if (!manifest || manifest.partial || manifest.digests.quick || manifest.shard?.index !== shard?.index)
    return undefined;
  if (manifest.versions.simstudy !== VERSION || JSON.stringify(manifest.spec) !== JSON.stringify(spec))
    return undefined;
  const summary = readSummary(folder, manifest);
  return summary && damagedPart(folder, manifest) === undefined ? { manifest, summary } : undefined;
}

async function compute(study: Study, spec: StoredSpec, claim: Claim, options: RunOptions): Promise<Outcome> {
  const { folder, computer, shard, sources = [], onProgress, onThrow, signal, deadline } = options;
  const earlier = earlierManifest(folder, spec, shard);
  const plan = planStudy(study, shard);
  const journal = claim.openJournal();
  for (const source of [...(earlier ? [{ folder, manifest: earlier }] : []), ...sources])
    await unpack(source.folder, source.manifest, journal, plan, signal);

  const { store, finish } = partStore(plan, (purpose) => claim.partsFolder(purpose));
  const collector = new Collector(plan, store);
  const specHash = shortHash(spec);
  /** Finished results stay until the run is complete, and partial ones until it has passed them. */
  const mayReplace = (): boolean => !earlier || progressOf(collector).done >= (earlier.partial?.done ?? Infinity);
  const stopper = new AbortController();
  const samples = { computed: 0, stored: 0 };
  const checkStop = (): void => {
    if (signal?.aborted || (deadline?.aborted && samples.computed > 0)) stopper.abort();
  };
  for (const trigger of [signal, deadline]) trigger?.addEventListener('abort', checkStop, { signal: stopper.signal });
  checkStop();

  let [computedShare, due] = [0, 0];
  onProgress?.(0, 0);
  try {
    for await (const block of blocksOf(plan.batches, {
      computer,
      journal,
      needs: collector.needs,
      signal: stopper.signal,
    })) {
      const before = collector.share;
      collector.add(block);
      samples[block.computed ? 'computed' : 'stored'] += block.count;
      if (block.computed) computedShare += collector.share - before;
      for (const message of block.computed?.thrown ?? []) onThrow?.(message);
      onProgress?.(collector.share, computedShare);
      checkStop();
      const now = performance.now();
      if (now < due) continue;
      if (mayReplace()) claim.publish(resultsOf(plan, collector, folder, { parts: [] }, false));
      else claim.note({ spec: specHash, ...progressOf(collector) });
      due = performance.now() + Math.max(SNAPSHOT_MILLISECONDS, 30 * (performance.now() - now));
    }
  } finally {
    stopper.abort();
  }
  const { isComplete } = collector;
  const results = resultsOf(plan, collector, folder, finish(), isComplete);
  if (isComplete || mayReplace()) claim.publish(results);
  else claim.note({ spec: specHash, ...progressOf(collector) });
  if (isComplete) claim.dropCheckpoints();
  return { ...results, reused: false, samples };
}

export async function runStudy(study: Study, options: RunOptions): Promise<Outcome> {
  const { folder, shard } = options;
  const spec = storedSpec(study);
  // A folder that is refused is not even locked.
  earlierManifest(folder, spec, shard);
  let claim: Claim | undefined;
  try {
    claim = await Claim.take(folder);
    const finished = finishedResults(folder, spec, shard);
    if (!finished) return await compute(study, spec, claim, options);
    // The tables or the printed values may have been edited.
    const manifest = { ...finished.manifest, ...presentationIn(folder, study) };
    writeManifest(folder, manifest);
    if ([undefined, shortHash(spec)].includes(underWay(folder)?.spec)) claim.dropCheckpoints();
    return { ...finished, manifest, reused: true, samples: { computed: 0, stored: manifest.counts.samples } };
  } catch (error) {
    if (!['ENOSPC', 'EDQUOT', 'EFBIG'].includes(errorCode(error) ?? '')) throw error;
    throw new RunError(
      `there is no room left for ${folder} (${errorCode(error)}). The work so far is kept: make room, and give the same command again.`,
    );
  } finally {
    claim?.dropParts();
    claim?.release();
  }
}
