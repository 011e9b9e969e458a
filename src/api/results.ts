import { entryOf } from '../results/arrow.ts';
import { readManifest, readResults as readFolder, replicateParts } from '../results/folder.ts';
import type { Manifest } from '../results/manifest.ts';
import { columnNames, rowValues, type Summary } from '../results/summary.ts';

/** The other keys are the factors. */
export interface SummaryRow {
  readonly [factor: string]: number | string | null;
  readonly method: string;
  readonly target: string;
  readonly measure: string;
  readonly value: number | null;
  readonly mcse: number | null;
  readonly used: number;
  readonly failed: number;
}

/** The other keys are the factors, and the fields such as `estimate` and `p_value`. */
export interface ReplicateRow {
  readonly [column: string]: number | string | null;
  readonly method: string;
  readonly target: string;
  readonly replicate: number;
  readonly status: string;
}

export interface Results {
  readonly name: string;
  /** True if the run was stopped before its end. */
  readonly partial: boolean;
  readonly factors: readonly string[];
  readonly summary: readonly SummaryRow[];
  /** The SHA-256 of the summary's content. */
  readonly digest: string;
  readonly warnings: readonly string[];
}

/** @internal */
export function publicResults({ manifest, summary }: { manifest: Manifest; summary: Summary }): Results {
  const names = columnNames(summary);
  return {
    name: manifest.name,
    partial: manifest.partial !== undefined,
    factors: summary.factors.map(({ name }) => name),
    summary: summary.rows.map(
      (row) => Object.fromEntries(rowValues(row).map((value, k) => [names[k], value])) as SummaryRow,
    ),
    digest: manifest.digests.summary,
    warnings: manifest.warnings,
  };
}

export function readResults(folder: string): Results {
  return publicResults(readFolder(folder));
}

/** The rows of `replicates/`, read one file at a time. */
export function* readReplicates(folder: string): Generator<ReplicateRow, void> {
  for (const columns of replicateParts(folder, readManifest(folder))) {
    for (let k = 0; k < columns[0].values.length; k++)
      yield Object.fromEntries(columns.map((column) => [column.name, entryOf(column, k)])) as ReplicateRow;
  }
}
