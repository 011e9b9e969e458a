/** `summary.arrow`. */
import { type Column, decodeArrow, encodeArrow } from './arrow.ts';
import { type Factor, type Level, type Summary, SUMMARY_COLUMNS, type SummaryRow } from './summary.ts';

export function encodeSummary({ factors, rows }: Summary): Uint8Array {
  const column = (name: string, type: Column['type'], read: (row: SummaryRow) => Level | null): Column => {
    if (type === 'text') return { name, type, values: rows.map((row) => String(read(row))) };
    const number = (row: SummaryRow): number => Number(read(row) ?? NaN);
    return type === 'integer'
      ? { name, type, values: Int32Array.from(rows, number) }
      : { name, type: 'number', values: Float64Array.from(rows, number) };
  };
  const types = ['text', 'text', 'text', 'number', 'number', 'integer', 'integer'] as const;
  return encodeArrow([
    ...factors.map(({ name, type }, k) => column(name, type, (row) => row.levels[k])),
    ...SUMMARY_COLUMNS.map((name, k) => column(name, types[k], (row) => row[name])),
  ]);
}

export function decodeSummary(bytes: Uint8Array, factors: readonly Factor[]): Summary {
  const columns = decodeArrow(bytes);
  const rows = (columns.get('method') ?? []).map((_, k) => ({
    levels: factors.map(({ name }) => columns.get(name)?.[k]),
    ...Object.fromEntries(SUMMARY_COLUMNS.map((name) => [name, columns.get(name)?.[k]])),
  }));
  return { factors, rows: rows as unknown as SummaryRow[] };
}
