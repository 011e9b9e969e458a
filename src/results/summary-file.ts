/** `summary.arrow`. */
import { type Column, decodeColumns, encodeArrow, entryOf } from './arrow.ts';
import { type Factor, type Level, type Summary, SUMMARY_COLUMNS, type SummaryRow } from './summary.ts';

export function summaryColumns({ factors, rows }: Summary): Column[] {
  const column = (name: string, type: Column['type'], read: (row: SummaryRow) => Level | null): Column => {
    if (type === 'text') return { name, type, values: rows.map((row) => String(read(row))) };
    const number = (row: SummaryRow): number => Number(read(row) ?? NaN);
    return type === 'integer'
      ? { name, type, values: Int32Array.from(rows, number) }
      : { name, type: 'number', values: Float64Array.from(rows, number) };
  };
  const types = ['text', 'text', 'text', 'number', 'number', 'integer', 'integer'] as const;
  return [
    ...factors.map(({ name, type }, k) => column(name, type, (row) => row.levels[k])),
    ...SUMMARY_COLUMNS.map((name, k) => column(name, types[k], (row) => row[name])),
  ];
}

export const encodeSummary = (summary: Summary): Uint8Array => encodeArrow(summaryColumns(summary));

export function decodeSummary(bytes: Uint8Array, factors: readonly Factor[]): Summary {
  const columns = decodeColumns(bytes);
  const rows = Array.from({ length: columns[0].values.length }, (_, k) => {
    const values = columns.map((column) => entryOf(column, k));
    return {
      levels: values.slice(0, factors.length),
      ...Object.fromEntries(SUMMARY_COLUMNS.map((name, j) => [name, values[factors.length + j]])),
    };
  });
  return { factors, rows: rows as unknown as SummaryRow[] };
}
