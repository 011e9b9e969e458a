/** Compiles expressions to WebAssembly SIMD. */
import { allocate } from '../../numeric/wasm/runtime.ts';
import type { Expr } from '../expression.ts';
import type { Compiled, KernelSource } from './compiled.ts';
import { distributeTotals, hoistData, ROWS } from './hoist.ts';
import { lower } from './lower.ts';
import { writeProgram } from './program.ts';
import { replaceReductions } from './reduce.ts';

export type { Compiled } from './compiled.ts';

/** Up to this many rows, a loop copies quicker than the built-in call. */
const SHORT = 16;

class Kernel implements Compiled {
  readonly scalars: Float64Array;
  readonly values: Float64Array;
  columns: readonly Float64Array[];
  /** The inputs, the hoisted columns and the results, with the table through which the programs find them. */
  private buffers: Float64Array[];
  private readonly pointers: Int32Array;
  private readonly rowCount = allocate(1);
  private readonly prepare: (rows: number) => void;
  private readonly main: (rows: number) => void;
  private rows = 1;
  private capacity = 0;

  constructor({ scalars, inputs = [], values = [], columns = [] }: KernelSource) {
    const wanted = [...values, ...columns];
    const { parts, outputs } = hoistData(lower(replaceReductions(wanted, compile).map(distributeTotals)));
    const stored = [...inputs, ...[...parts.keys()].filter((part) => part.varies)];
    const table = allocate(stored.length + columns.length);
    this.scalars = allocate(scalars.length);
    this.values = allocate(values.length);
    this.pointers = new Int32Array(table.buffer, table.byteOffset, table.length);
    this.buffers = Array.from(table, () => table);
    this.columns = this.buffers.slice(stored.length);
    this.grow(2);

    const addresses = new Map<Expr, number>([[ROWS, this.rowCount.byteOffset]]);
    scalars.forEach((variable, k) => addresses.set(variable, this.scalars.byteOffset + 8 * k));
    stored.forEach((variable, k) => addresses.set(variable, table.byteOffset + 4 * k));
    for (const part of parts.keys()) if (!part.varies) addresses.set(part, allocate(1).byteOffset);
    const target = (k: number): number =>
      k < values.length ? this.values.byteOffset + 8 * k : table.byteOffset + 4 * (stored.length + k - values.length);
    this.prepare = writeProgram({
      inputs: addresses,
      outputs: [...parts].map(([part, e]) => ({ e, address: addresses.get(part) as number, isColumn: part.varies })),
    });
    this.main = writeProgram({
      inputs: addresses,
      outputs: outputs.map((e, k) => ({ e, address: target(k), isColumn: k >= values.length })),
    });
  }

  private grow(rows: number): void {
    this.capacity = Math.max(rows, 2 * this.capacity);
    this.buffers = this.buffers.map(() => allocate(this.capacity + 1));
    this.pointers.set(this.buffers.map((buffer) => buffer.byteOffset));
    this.columns = this.buffers.slice(this.buffers.length - this.columns.length);
  }

  load(inputs: readonly Float64Array[], rows: number): void {
    if (rows > this.capacity) this.grow(rows);
    for (let k = 0; k < inputs.length; k++) {
      const source = inputs[k];
      const buffer = this.buffers[k];
      if (source.length === rows && rows > SHORT) buffer.set(source);
      else for (let row = 0; row < rows; row++) buffer[row] = source[row];
      // An ordinary value in the spare lane keeps the last vector on the routines' short paths.
      buffer[rows] = source[rows - 1];
    }
    this.rows = this.rowCount[0] = rows;
    this.prepare(rows);
  }

  run(): void {
    this.main(this.rows);
  }
}

export function compile(source: KernelSource): Compiled {
  return new Kernel(source);
}
