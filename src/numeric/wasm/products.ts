/** Products of large matrices, two doubles at a time. They are about ten times as quick as loops in JavaScript. */
import { lazy } from '../../common/cache.ts';
import { countUp, f64, f64x2, FunctionBuilder, get, I32, i32, set, V128, v128 } from './encode.ts';
import { allocate, instantiate, splat } from './runtime.ts';

/** The rows that are multiplied in one pass along the vector. */
const ROWS = 4;

/** A procedure of (matrix address, vector address, bytes in a row, rows). The products follow the vector. */
const procedure = lazy(() => {
  const f = new FunctionBuilder();
  const [row, offset, k] = [f.local(I32), f.local(I32), i32.constant];
  const [starts, sums] = [I32, V128].map((type) => Array.from({ length: ROWS }, () => f.local(type)));
  const step = f.block(() => {
    const x = f.keep(v128.load(i32.add(get(1), get(offset)), 0));
    f.emit(
      sums.map((sum, j) =>
        set(sum, f64x2.add(get(sum), f64x2.mul(x, v128.load(i32.add(get(starts[j]), get(offset)), 0)))),
      ),
    );
  });
  const target = i32.add(i32.add(get(1), get(2)), i32.mul(get(row), k(8)));
  f.emit(
    countUp(row, ROWS, get(3), [
      starts.map((start, j) => [
        set(start, i32.add(get(0), i32.mul(i32.add(get(row), k(j)), get(2)))),
        set(sums[j], splat(0)),
      ]),
      countUp(offset, 16, get(2), step),
      sums.map((sum, j) => f64.store(target, 8 * j, f64.add(f64x2.lane(get(sum), 0), f64x2.lane(get(sum), 1)))),
    ]),
  );
  return instantiate(f);
});

/** The matrices that were used last stay in kernel memory, the latest first. Each has room behind it for a vector and its products. */
const slots = [0, 1].map((): { memory: Float64Array; held?: Float64Array } => ({ memory: new Float64Array() }));

function resident(matrix: Float64Array, size: number, width: number): Float64Array {
  if (slots[0].held !== matrix) slots.reverse();
  const [slot, needed] = [slots[0], (size + ROWS + 2) * width + ROWS];
  if (slot.held === matrix) return slot.memory;
  if (slot.memory.length < needed) slot.memory = allocate(Math.max(needed, 2 * slot.memory.length));
  slot.held = matrix;
  if (width === size) slot.memory.set(matrix);
  else
    for (let i = 0; i < size; i++)
      slot.memory.fill(0, i * width + size, (i + 1) * width).set(matrix.subarray(i * size, (i + 1) * size), i * width);
  return slot.memory.fill(0, size * width, needed);
}

/**
 * The products of each of `vectors`, which lie one after the other, with every row of a square matrix: V M'.
 * The matrix must not change afterwards.
 */
export function timesRows(
  vectors: Float64Array,
  matrix: Float64Array,
  out: Float64Array = new Float64Array(vectors.length),
): Float64Array {
  const size = Math.sqrt(matrix.length);
  const width = size + (size % 2);
  const vector = (size + ROWS) * width;
  const memory = resident(matrix, size, width);
  const [run, products] = [procedure(), memory.subarray(vector + width, vector + width + size)];
  for (let at = 0; at < vectors.length; at += size) {
    for (let k = 0; k < size; k++) memory[vector + k] = vectors[at + k];
    run(memory.byteOffset, memory.byteOffset + 8 * vector, 8 * width, size);
    out.set(products, at);
  }
  return out;
}
