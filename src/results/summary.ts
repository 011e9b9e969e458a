/** The summary: one row for each cell, method, target and measure. */
import { createHash } from 'node:crypto';

/** A factor's values are all numbers or all text. */
export type Level = number | string;

export interface Factor {
  readonly name: string;
  readonly type: 'number' | 'text';
}

export interface SummaryRow {
  /** In the order of the summary's factors. */
  readonly levels: readonly Level[];
  readonly method: string;
  readonly target: string;
  readonly measure: string;
  /** Null when too few replicates could be used. */
  readonly value: number | null;
  readonly mcse: number | null;
  readonly used: number;
  readonly failed: number;
}

export interface Summary {
  readonly factors: readonly Factor[];
  readonly rows: readonly SummaryRow[];
}

/** The columns that follow the factors. */
export const SUMMARY_COLUMNS = ['method', 'target', 'measure', 'value', 'mcse', 'used', 'failed'] as const;

export const columnNames = ({ factors }: Summary): string[] => [...factors.map(({ name }) => name), ...SUMMARY_COLUMNS];

export const rowValues = (row: SummaryRow): (Level | null)[] => [
  ...row.levels,
  ...SUMMARY_COLUMNS.map((name) => row[name]),
];

/** A hash of the content, whatever file it is kept in. */
export function summaryDigest(summary: Summary): string {
  const hash = createHash('sha256').update(JSON.stringify(columnNames(summary)));
  for (const row of summary.rows) hash.update(JSON.stringify(rowValues(row)));
  return hash.digest('hex');
}
