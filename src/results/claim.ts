/** Writing a results folder. */
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, InputError } from '../common/errors.ts';
import {
  MANIFEST,
  PARTS,
  partsOf,
  type Purpose,
  type Results,
  STAGING,
  SUMMARY,
  UNDER_WAY,
  type UnderWay,
} from './folder.ts';
import { Journal } from './journal.ts';
import { type Lock, lock } from './lock.ts';
import type { Manifest } from './manifest.ts';
import { encodeSummary } from './summary-file.ts';

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });
const manifestText = (manifest: Manifest): string => `${JSON.stringify(manifest, null, 1)}\n`;

/** Replaces the manifest in one step. */
export function writeManifest(folder: string, manifest: Manifest): void {
  const draft = join(folder, `.${MANIFEST}.${process.pid}`);
  try {
    writeFileSync(draft, manifestText(manifest));
    renameSync(draft, join(folder, MANIFEST));
  } finally {
    remove(draft);
  }
}

/** Writes a summary and its manifest, with no replicates. */
export function writeSummary(folder: string, { manifest, summary }: Results): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, SUMMARY), encodeSummary(summary));
  writeFileSync(join(folder, MANIFEST), manifestText(manifest));
}

/** The right to write one folder. */
export class Claim {
  readonly folder: string;
  private readonly staging: string;
  private readonly lock: Lock;

  private constructor(folder: string, held: Lock) {
    this.folder = folder;
    this.staging = join(folder, STAGING);
    this.lock = held;
  }

  static async take(folder: string): Promise<Claim> {
    try {
      mkdirSync(folder, { recursive: true });
      return new Claim(folder, await lock(folder));
    } catch (error) {
      const code = errorCode(error);
      if (code === undefined || code === 'ENOSPC' || code === 'EDQUOT') throw error;
      const reason =
        code === 'EEXIST' || code === 'ENOTDIR' ? 'a file stands where a folder is needed' : (error as Error).message;
      throw new InputError(`cannot write results to ${folder}: ${reason}.`);
    }
  }

  openJournal(): Journal {
    this.dropParts();
    return new Journal(join(this.staging, 'journal'));
  }

  /** Where new parts go until they are published. */
  partsFolder(purpose: Purpose): string {
    return join(this.staging, PARTS[purpose]);
  }

  /** The checkpoints hold all that these did. */
  dropParts(): void {
    for (const name of Object.values(PARTS)) remove(join(this.staging, name));
  }

  note(progress: UnderWay): void {
    this.lock.confirm();
    writeFileSync(join(this.folder, UNDER_WAY), JSON.stringify(progress));
  }

  /** Replaces what the folder holds. All is written before anything is moved, so a full disk harms nothing. */
  publish(results: Results): void {
    this.lock.confirm();
    writeSummary(this.staging, results);
    for (const name of [MANIFEST, SUMMARY]) renameSync(join(this.staging, name), join(this.folder, name));
    for (const [purpose, name] of Object.entries(PARTS)) {
      remove(join(this.folder, name));
      if (partsOf(results.manifest, purpose as Purpose).length > 0)
        renameSync(join(this.staging, name), join(this.folder, name));
    }
  }

  dropCheckpoints(): void {
    remove(this.staging);
  }

  release(): void {
    this.lock.release();
  }
}
