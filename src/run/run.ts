/** Runs a study into a results folder. */
import { relative } from 'node:path';
import { InputError } from '../common/errors.ts';
import { VERSION } from '../common/version.ts';
import { STATUS_NAMES } from '../methods/status.ts';
import { Claim, hasParts, readSummary, type Results, storedManifest, writeManifest } from '../results/folder.ts';
import { FORMAT_VERSION, type Manifest, whatIsLost } from '../results/manifest.ts';
import type { Presentation } from '../results/presentation.ts';
import { ReplicateWriter } from '../results/replicates.ts';
import { summaryDigest } from '../results/summary.ts';
import { storedSpec, type Study } from '../spec/study.ts';
import { Collector } from './collector.ts';
import { countSamples, effortOf, planStudy } from './plan.ts';
import { runBatches } from './pool.ts';
import { qualityWarnings } from './quality.ts';

export interface RunOptions {
  readonly folder: string;
  readonly workers: number;
  /** Called with the share of the work that is done, from 0 on. */
  readonly onProgress?: (share: number) => void;
  /** Stops the run, which then throws the signal's reason and leaves the folder as it was. */
  readonly signal?: AbortSignal;
}

/** The folder's results if they are this very study's. If the run would lose any of them, an InputError. */
function finishedResults(study: Study, folder: string): Results | undefined {
  const manifest = storedManifest(folder);
  if (!manifest) return undefined;
  const spec = storedSpec(study);
  const lost = whatIsLost(manifest.spec, spec);
  if (lost !== undefined) {
    throw new InputError(
      `${folder} holds the results of a different study ("${manifest.name}"): ${lost}. ` +
        'Nothing was changed. Give --out another folder, or delete that one.',
    );
  }
  const same = JSON.stringify(manifest.spec) === JSON.stringify(spec) && manifest.versions.simstudy === VERSION;
  const summary =
    same && manifest.parts.length > 0 && hasParts(folder, manifest) ? readSummary(folder, manifest) : undefined;
  return summary && { manifest: { ...manifest, ...presentationIn(folder, study) }, summary };
}

export function presentationIn(
  folder: string,
  { presentation, file }: Study,
): Presentation & Pick<Manifest, 'specPath'> {
  return { ...presentation, specPath: presentation.published && relative(folder, file).replaceAll('\\', '/') };
}

async function compute(
  study: Study,
  replicates: string,
  { folder, workers, onProgress, signal }: RunOptions,
): Promise<Results> {
  const plan = planStudy(study);
  const writer = new ReplicateWriter(replicates, study.factors, plan.series, STATUS_NAMES);
  const collector = new Collector(plan, writer);
  const effort = plan.batches.reduce((sum, batch) => sum + batch.replications * effortOf(batch), 0);
  let done = 0;
  onProgress?.(0);
  for await (const block of runBatches(plan.batches, workers)) {
    signal?.throwIfAborted();
    collector.add(block);
    done += block.count * effortOf(block.batch);
    onProgress?.(done / effort);
  }
  const parts = writer.finish();
  const summary = collector.summary();
  const manifest = {
    formatVersion: FORMAT_VERSION,
    versions: { simstudy: VERSION, node: process.versions.node },
    counts: {
      cells: study.cells.length,
      samples: countSamples(plan, 'sample'),
      nullSamples: countSamples(plan, 'null'),
      summaryRows: summary.rows.length,
      replicateRows: parts.reduce((sum, { rows }) => sum + rows, 0),
    },
    digests: { summary: summaryDigest(summary) },
    warnings: [...study.warnings, ...collector.nullWarnings(), ...qualityWarnings(study, collector.findings())],
    troubles: collector.troubles(),
    ...presentationIn(folder, study),
    spec: storedSpec(study),
    parts,
  };
  return { manifest, summary };
}

/** `reused` says that the folder held the finished study, and nothing was computed. */
export async function runStudy(study: Study, options: RunOptions): Promise<Results & { reused: boolean }> {
  const finished = finishedResults(study, options.folder);
  if (finished) {
    // The tables or the printed values may have been edited.
    writeManifest(options.folder, finished.manifest);
    return { ...finished, reused: true };
  }
  const claim = new Claim(options.folder);
  try {
    // Another run may have finished here between the first look and the claim.
    finishedResults(study, options.folder);
    const results = await compute(study, claim.replicates, options);
    claim.commit(results);
    return { ...results, reused: false };
  } finally {
    claim.release();
  }
}
