/** Reading a results folder. claim.ts writes one. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../common/errors.ts';
import { type Column, decodeColumns } from './arrow.ts';
import { FORMAT_VERSION, type Manifest } from './manifest.ts';
import type { Part } from './replicates.ts';
import { decodeSummary } from './summary-file.ts';
import { type Summary, summaryDigest } from './summary.ts';

export const MANIFEST = 'manifest.json';
export const SUMMARY = 'summary.arrow';
/** The folder of the parts, by the purpose of their samples. */
export const PARTS = { sample: 'replicates', null: 'null-samples' } as const;
export type Purpose = keyof typeof PARTS;
/** Holds the checkpoints, and new files until they are moved in. */
export const STAGING = '.simstudy-partial';
export const UNDER_WAY = join(STAGING, 'under-way.json');

/** As much of the results as tables and figures need. */
export interface Shown {
  readonly summary: Summary;
  readonly manifest: { readonly spec: Pick<Manifest['spec'], 'cells'> };
}

export interface Results {
  readonly manifest: Manifest;
  readonly summary: Summary;
}

/** A run that will replace finished results: a hash of its resolved spec, and how far it has come. */
export interface UnderWay {
  readonly spec: string;
  readonly done: number;
  readonly planned: number;
}

function parseJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

export const underWay = (folder: string): UnderWay | undefined =>
  parseJson(join(folder, UNDER_WAY)) as UnderWay | undefined;

export function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) {
    const reason = existsSync(join(folder, STAGING)) ? 'its run has only just begun' : `there is no ${path}`;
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
  // A run moves its manifest in first, and may have died before the summary followed.
  const summary = readSummary(folder, manifest) ?? readSummary(join(folder, STAGING), manifest);
  if (!summary)
    throw new InputError(`${join(folder, SUMMARY)} is missing or damaged. Run the study again to restore it.`);
  return { manifest, summary };
}

export const partsOf = ({ parts, nullParts = [] }: Manifest, purpose: Purpose): readonly Part[] =>
  purpose === 'null' ? nullParts : parts;

/** Undefined if the part is missing or damaged. */
export function partBytes(folder: string, purpose: Purpose, { file, sha256 }: Part): Buffer | undefined {
  const path = join(folder, PARTS[purpose], file);
  const bytes = existsSync(path) ? readFileSync(path) : undefined;
  return bytes && createHash('sha256').update(bytes).digest('hex') === sha256 ? bytes : undefined;
}

/** The path of the first part that is missing or damaged. */
export function damagedPart(folder: string, manifest: Manifest): string | undefined {
  for (const purpose of ['sample', 'null'] as const) {
    const part = partsOf(manifest, purpose).find((each) => !partBytes(folder, purpose, each));
    if (part) return join(folder, PARTS[purpose], part.file);
  }
  return undefined;
}

/** The columns of each part in turn. */
export function* replicateParts(folder: string, manifest: Manifest, purpose: Purpose = 'sample'): Generator<Column[]> {
  for (const part of partsOf(manifest, purpose)) {
    const bytes = partBytes(folder, purpose, part);
    if (!bytes)
      throw new InputError(
        `${join(folder, PARTS[purpose], part.file)} is missing or damaged. Run the study again to restore it.`,
      );
    yield decodeColumns(bytes);
  }
}

/** The manifest of the study in the folder, if there is one. Files of ours by name but not by origin are an InputError. */
export function storedManifest(folder: string): Manifest | undefined {
  // Checkpoints say what they hold, so an unfinished run can go on even from a torn manifest.
  if (existsSync(join(folder, STAGING)) && parseJson(join(folder, MANIFEST)) === undefined) return undefined;
  if (existsSync(join(folder, MANIFEST))) return readManifest(folder);
  const foreign = [SUMMARY, ...Object.values(PARTS)].find((name) => existsSync(join(folder, name)));
  if (foreign)
    throw new InputError(
      `${join(folder, foreign)} exists without a manifest, and would be overwritten. Choose another --out.`,
    );
  return undefined;
}
