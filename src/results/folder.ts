/** A results folder: reading it, and replacing its content only once a run is complete. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, InputError } from '../common/errors.ts';
import { type Column, decodeColumns } from './arrow.ts';
import { lock } from './lock.ts';
import { FORMAT_VERSION, type Manifest } from './manifest.ts';
import { decodeSummary, encodeSummary } from './summary-file.ts';
import { type Summary, summaryDigest } from './summary.ts';

const MANIFEST = 'manifest.json';
const SUMMARY = 'summary.arrow';
const REPLICATES = 'replicates';
const STAGING = '.simstudy-partial';

export interface Results {
  readonly manifest: Manifest;
  readonly summary: Summary;
}

function parseJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) {
    const reason = existsSync(join(folder, STAGING)) ? 'its run has not finished' : `there is no ${path}`;
    throw new InputError(`${folder} holds no results: ${reason}. "simstudy run SPEC" makes them.`);
  }
  const manifest = parseJson(path) as Partial<Manifest> | undefined;
  const version = manifest?.formatVersion;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError(
      `${folder} has results of format ${version}; this simstudy reads up to ${FORMAT_VERSION}. Upgrade it.`,
    );
  }
  if (typeof version !== 'number' || !Array.isArray(manifest?.spec?.cells) || !manifest.digests) {
    throw new InputError(`${path} is damaged, or is not a simstudy manifest.`);
  }
  return manifest as Manifest;
}

/** Undefined if the file is missing, or is not the one that the manifest describes. */
export function readSummary(folder: string, manifest: Manifest): Summary | undefined {
  try {
    const summary = decodeSummary(readFileSync(join(folder, SUMMARY)), manifest.spec.factors);
    return summaryDigest(summary) === manifest.digests.summary ? summary : undefined;
  } catch {
    return undefined;
  }
}

export function readResults(folder: string): Results {
  const manifest = readManifest(folder);
  const summary = readSummary(folder, manifest);
  if (!summary)
    throw new InputError(`${join(folder, SUMMARY)} is missing or damaged. Run the study again to restore it.`);
  return { manifest, summary };
}

export const hasParts = (folder: string, { parts }: Manifest): boolean =>
  parts.every(({ file }) => existsSync(join(folder, REPLICATES, file)));

/** The columns of each part in turn. */
export function* replicateParts(folder: string, { parts }: Manifest): Generator<Column[]> {
  for (const { file, sha256 } of parts) {
    const path = join(folder, REPLICATES, file);
    const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
    if (createHash('sha256').update(bytes).digest('hex') !== sha256)
      throw new InputError(`${path} is missing or damaged. Delete it and run the study again.`);
    yield decodeColumns(bytes);
  }
}

/** Replaces the manifest in one step. */
export function writeManifest(folder: string, manifest: Manifest): void {
  const draft = join(folder, `.${MANIFEST}.${process.pid}`);
  writeFileSync(draft, `${JSON.stringify(manifest, null, 1)}\n`);
  renameSync(draft, join(folder, MANIFEST));
}

/** Writes a summary and its manifest, with no replicates. */
export function writeSummary(folder: string, { manifest, summary }: Results): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, SUMMARY), encodeSummary(summary));
  writeManifest(folder, manifest);
}

/** The manifest of the study in the folder, if there is one. Files of ours by name but not by origin are an InputError. */
export function storedManifest(folder: string): Manifest | undefined {
  if (existsSync(join(folder, MANIFEST))) return readManifest(folder);
  // A run that died while moving its files in has left its manifest in the staging folder.
  if (existsSync(join(folder, STAGING, MANIFEST))) return undefined;
  const foreign = [SUMMARY, REPLICATES].find((name) => existsSync(join(folder, name)));
  if (foreign)
    throw new InputError(
      `${join(folder, foreign)} exists without a manifest, and would be overwritten. Choose another --out.`,
    );
  return undefined;
}

/** The right to write one folder. Until `commit`, what the folder held is untouched. */
export class Claim {
  /** Where the new parts go. */
  readonly replicates: string;
  private readonly folder: string;
  private readonly staging: string;
  private readonly unlock: () => void;

  constructor(folder: string) {
    this.folder = folder;
    this.staging = join(folder, STAGING);
    this.replicates = join(this.staging, REPLICATES);
    try {
      mkdirSync(folder, { recursive: true });
      this.unlock = lock(folder);
    } catch (error) {
      const code = errorCode(error);
      if (code === undefined) throw error;
      const reason =
        code === 'EEXIST' || code === 'ENOTDIR' ? 'a file stands where a folder is needed' : (error as Error).message;
      throw new InputError(`cannot write results to ${folder}: ${reason}.`);
    }
    rmSync(this.replicates, { recursive: true, force: true });
  }

  commit(results: Results): void {
    writeSummary(this.staging, results);
    rmSync(join(this.folder, REPLICATES), { recursive: true, force: true });
    for (const name of [REPLICATES, SUMMARY, MANIFEST]) renameSync(join(this.staging, name), join(this.folder, name));
  }

  release(): void {
    rmSync(this.staging, { recursive: true, force: true });
    this.unlock();
  }
}
