/** Columns to and from Arrow IPC files. Every type is stated, never inferred. */
import { createRequire } from 'node:module';
import type * as Arrow from 'apache-arrow';
import { lazy } from '../common/cache.ts';

/** Loaded on first use, and as CommonJS, which takes half the time. */
const library = lazy(() => createRequire(import.meta.url)('apache-arrow') as typeof Arrow);

/** In a `number` column NaN is stored as null. A `coded` column is text, held as indices into its dictionary. */
export type Column = { readonly name: string } & (
  | { readonly type: 'number'; readonly values: Float64Array }
  | { readonly type: 'integer'; readonly values: Int32Array }
  | { readonly type: 'text'; readonly values: readonly string[] }
  | { readonly type: 'coded'; readonly values: Int8Array | Int32Array; readonly dictionary: readonly string[] }
);

function numberData(values: Float64Array): Arrow.Data {
  const { makeData, Float64 } = library();
  const nullBitmap = new Uint8Array(Math.ceil(values.length / 64) * 8).fill(0xff);
  let nullCount = 0;
  for (let k = 0; k < values.length; k++) {
    if (!Number.isNaN(values[k])) continue;
    nullBitmap[k >> 3] &= ~(1 << (k & 7));
    nullCount++;
  }
  return makeData({ type: new Float64(), data: values, nullBitmap, nullCount });
}

function dataOf(column: Column, id: number): Arrow.Data {
  const { makeData, vectorFromArray, Dictionary, Int8, Int32, Utf8 } = library();
  switch (column.type) {
    case 'number':
      return numberData(column.values);
    case 'integer':
      return makeData({ type: new Int32(), data: column.values });
    case 'text':
      return vectorFromArray(column.values, new Utf8()).data[0];
    case 'coded': {
      const type = new Dictionary(new Utf8(), column.values instanceof Int8Array ? new Int8() : new Int32(), id);
      return makeData({ type, data: column.values, dictionary: vectorFromArray(column.dictionary, new Utf8()) });
    }
  }
}

/** One record batch, of at least one row, in the IPC file format. */
export function encodeArrow(columns: readonly Column[]): Uint8Array {
  const { makeData, tableToIPC, Field, RecordBatch, Schema, Struct, Table } = library();
  const children = columns.map(dataOf);
  const fields = columns.map(({ name, type }, k) => new Field(name, children[k].type, type === 'number'));
  const data = makeData({ type: new Struct(fields), children, length: columns[0].values.length });
  return tableToIPC(new Table(new RecordBatch(new Schema(fields), data)), 'file');
}

/** The columns of a file that `encodeArrow` wrote. */
export function decodeColumns(bytes: Uint8Array): Column[] {
  const { tableFromIPC, DataType } = library();
  const table = tableFromIPC(bytes);
  return table.schema.fields.map(({ name, type }, k): Column => {
    const vector = table.getChildAt(k) as Arrow.Vector;
    const [data] = vector.data;
    if (DataType.isUtf8(type)) return { name, type: 'text', values: [...vector] as string[] };
    if (DataType.isDictionary(type)) {
      return {
        name,
        type: 'coded',
        values: (data.values as Int32Array).subarray(0, data.length),
        dictionary: [...(data.dictionary as Arrow.Vector)] as string[],
      };
    }
    // The library's `toArray` shows what lies under a null, and we write NaN there.
    return DataType.isInt(type)
      ? { name, type: 'integer', values: vector.toArray() as Int32Array }
      : { name, type: 'number', values: vector.toArray() as Float64Array };
  });
}

/** A column's entry; null where it has none. */
export function entryOf(column: Column, row: number): string | number | null {
  if (column.type === 'coded') return column.dictionary[column.values[row]];
  return Number.isNaN(column.values[row]) ? null : column.values[row];
}

/** Any Arrow file or stream: its names, and then its rows as text. A null is empty, and a date is no number. */
export function decodeRows(bytes: Uint8Array): string[][] {
  const { tableFromIPC, DataType } = library();
  const table = tableFromIPC(bytes);
  const columns = table.schema.fields.map(({ type }, k) => {
    const isTime = DataType.isDate(type) || DataType.isTimestamp(type);
    const unit = DataType.isDecimal(type) ? `e-${type.scale}` : '';
    return Array.from(table.getChildAt(k) as Iterable<string | number | null>, (entry) =>
      entry === null ? '' : isTime ? new Date(entry).toISOString() : `${entry}${unit}`,
    );
  });
  const rows = Array.from({ length: table.numRows }, (_, row) => columns.map((column) => column[row]));
  return [table.schema.fields.map(({ name }) => name), ...rows];
}
