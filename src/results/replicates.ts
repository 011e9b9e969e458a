/** `replicates/`: one row for each cell, replicate, method and target, in Arrow files that are written once and never changed. */
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Column, encodeArrow } from './arrow.ts';
import { FIELDS, type Kind } from './kinds.ts';
import type { Factor, Level } from './summary.ts';

const PART_ROWS = 1 << 17;
const TEXT_COLUMNS = ['method', 'target', 'status'];

/** What is the same in all replicates of one cell, method and target. */
export interface Series {
  readonly levels: readonly Level[];
  readonly method: string;
  readonly target: string;
  readonly kind: Kind;
}

export interface Part {
  readonly file: string;
  readonly rows: number;
  readonly sha256: string;
}

const fieldsOf = (series: readonly Series[]): string[] => [...new Set(series.flatMap(({ kind }) => FIELDS[kind]))];

/** A column whose value depends on the series alone: the value, or its code, for each series. */
function seriesColumn(name: string, values: readonly Level[], type: Factor['type']): (series: Int32Array) => Column {
  const dictionary = [...new Set(values)].map(String);
  const codes = new Map(dictionary.map((text, code) => [text, code]));
  const table = Float64Array.from(values, (value) =>
    type === 'number' ? Number(value) : (codes.get(String(value)) as number),
  );
  const gather = <T extends Float64Array | Int8Array | Int32Array>(series: Int32Array, out: T): T => {
    for (let k = 0; k < series.length; k++) out[k] = table[series[k]];
    return out;
  };
  return (series) => {
    if (type === 'number') return { name, type, values: gather(series, new Float64Array(series.length)) };
    const out = dictionary.length < 128 ? new Int8Array(series.length) : new Int32Array(series.length);
    return { name, type: 'coded', values: gather(series, out), dictionary };
  };
}

/** The bytes that a row takes on disk, nearly. */
export function bytesPerRow(factors: readonly Factor[], series: readonly Series[]): number {
  return factors.reduce(
    (sum, { type }) => sum + (type === 'number' ? 8 : 1),
    4 + TEXT_COLUMNS.length + 8 * fieldsOf(series).length,
  );
}

/** Parts are cut at a fixed number of rows, so the files are the same however the work was scheduled. */
export class ReplicateWriter {
  private readonly parts: Part[] = [];
  private readonly folder: string;
  private readonly statusNames: readonly string[];
  private readonly seriesColumns: ((series: Int32Array) => Column)[];
  private readonly fields: Map<string, Float64Array>;
  /** For each series, the columns that its fields go to. */
  private readonly targets: Float64Array[][];
  private readonly series = new Int32Array(PART_ROWS);
  private readonly replicates = new Int32Array(PART_ROWS);
  private readonly statuses = new Int8Array(PART_ROWS);
  private rows = 0;

  constructor(folder: string, factors: readonly Factor[], series: readonly Series[], statusNames: readonly string[]) {
    this.folder = folder;
    this.statusNames = statusNames;
    this.fields = new Map(fieldsOf(series).map((name) => [name, new Float64Array(PART_ROWS).fill(NaN)]));
    this.targets = series.map(({ kind }) => FIELDS[kind].map((name) => this.fields.get(name) as Float64Array));
    const taken = (name: string): boolean =>
      name === 'replicate' || TEXT_COLUMNS.includes(name) || this.fields.has(name);
    this.seriesColumns = [
      ...factors.map(({ name, type }, k) =>
        seriesColumn(
          taken(name) ? `grid ${name}` : name,
          series.map(({ levels }) => levels[k]),
          type,
        ),
      ),
      seriesColumn(
        'method',
        series.map(({ method }) => method),
        'text',
      ),
      seriesColumn(
        'target',
        series.map(({ target }) => target),
        'text',
      ),
    ];
  }

  /** `series` indexes the list given to the constructor, and `status` its status names. */
  append(series: number, replicate: number, status: number, values: Float64Array, at: number): void {
    const row = this.rows++;
    const targets = this.targets[series];
    this.series[row] = series;
    this.replicates[row] = replicate;
    this.statuses[row] = status;
    for (let k = 0; k < targets.length; k++) targets[k][row] = values[at + k];
    if (this.rows === PART_ROWS) this.flush();
  }

  /** Writes what is left, and returns all the parts. */
  finish(): readonly Part[] {
    if (this.rows > 0) this.flush();
    return this.parts;
  }

  private flush(): void {
    const { rows } = this;
    const bytes = encodeArrow([
      ...this.seriesColumns.map((column) => column(this.series.subarray(0, rows))),
      { name: 'replicate', type: 'integer', values: this.replicates.subarray(0, rows) },
      { name: 'status', type: 'coded', values: this.statuses.subarray(0, rows), dictionary: this.statusNames },
      ...[...this.fields].map(([name, values]): Column => ({ name, type: 'number', values: values.subarray(0, rows) })),
    ]);
    const file = `part-${String(this.parts.length + 1).padStart(6, '0')}.arrow`;
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(join(this.folder, file), bytes, { flag: 'wx' });
    this.parts.push({ file, rows, sha256: createHash('sha256').update(bytes).digest('hex') });
    for (const values of this.fields.values()) values.fill(NaN);
    this.rows = 0;
  }
}
