/**
 * Quick draws from one fixed law, for when millions are needed: its quantile function as polynomials of degree 5, on 32
 * segments in each halving of either tail. A segment that misses the function by 1e-9 of its own width is not used.
 */
import { lazy } from '../common/cache.ts';
import { cos } from '../numeric/trigonometric.ts';
import {
  type Code,
  countUp,
  f64x2,
  FunctionBuilder,
  get,
  I32,
  i32,
  i32x4,
  i64x2,
  set,
  V128,
  v128,
} from '../numeric/wasm/encode.ts';
import { allocate, instantiate, prefixes, splat, splatBits } from '../numeric/wasm/runtime.ts';
import type { Stream } from '../random/stream.ts';
import type { Distribution } from './distribution.ts';

const SEGMENTS = 32;
const TERMS = 6;

/** Each halving of the tail has a row. The first and the last are empty, and stand for all below LEAST_TAIL and for 1/2. */
const ROWS = 22;
const LEAST_TAIL = 1 / (1 << (ROWS - 1));
const TABLE = 2 * ROWS * SEGMENTS * TERMS;
const TOLERANCE = 1e-9;

const NODES = Array.from({ length: TERMS }, (_, k) => (1 - cos((Math.PI * (k + 0.5)) / TERMS)) / 2);
/** The ends are where a jump is sure to show, and the middle where a smooth error is largest. */
const CHECKS = [0, 0.5, 1 - 1e-12];
const PLACES = [...NODES, ...CHECKS];

/** The coefficients, lowest first, of the polynomial with these values at the nodes. */
function interpolate(values: Float64Array): Float64Array {
  const c = values.slice(0, TERMS);
  for (let k = 1; k < TERMS; k++)
    for (let j = TERMS - 1; j >= k; j--) c[j] = (c[j] - c[j - 1]) / (NODES[j] - NODES[j - k]);
  for (let k = TERMS - 2; k >= 0; k--) for (let j = k; j < TERMS - 1; j++) c[j] -= NODES[k] * c[j + 1];
  return c;
}

/** The polynomial of one segment, or undefined if it misses the quantile function. */
function polynomialOf(law: Distribution, upper: boolean, row: number, segment: number): Float64Array | undefined {
  const width = (LEAST_TAIL * (1 << (row - 1))) / SEGMENTS;
  const tail = Float64Array.from(PLACES, (place) => (SEGMENTS + segment + place) * width);
  const rest = tail.map((p) => 1 - p);
  const values = upper ? law.quantiles(rest, tail) : law.quantiles(tail, rest);
  const c = interpolate(values);
  const allowed = TOLERANCE * Math.abs(values[PLACES.length - 1] - values[TERMS]) + 1e-14 * Math.abs(c[0]);
  const misses = CHECKS.map((t, k) => Math.abs(c.reduceRight((sum, term) => sum * t + term) - values[TERMS + k]));
  return misses.every((miss) => miss <= allowed) ? c : undefined;
}

/** Kernel memory is never freed, so the laws in use take turns in a few slots. */
const SLOTS = 4;
const BUFFER = 256;

/** A procedure of (table address, buffer address, bytes) that writes each uniform's draw BUFFER places on, or NaN; and behind those, their total. */
const inverter = lazy(() => {
  const f = new FunctionBuilder();
  const [offset, at, total, k] = [f.local(I32), f.local(I32), f.local(V128), i32.constant];
  const place = i32.add(get(1), get(offset));
  const body = f.block(() => {
    const u = f.keep(v128.load(place, 0));
    const tail = f.keep(f64x2.greater(f64x2.lesser(u, f64x2.sub(splat(1), u)), splat(LEAST_TAIL / 2)));
    // The exponent and the next five bits name the segment, and the other 47 give the place in it.
    const fraction = v128.and(i64x2.shiftLeft(tail, k(5)), splatBits((1n << 52n) - 1n));
    const t = f.keep(f64x2.sub(v128.or(fraction, splat(1)), splat(1)));
    const segment = i64x2.shiftRight(i64x2.sub(tail, splat(LEAST_TAIL / 2)), k(47));
    const side = v128.and(f64x2.lt(splat(0.5), u), splatBits(BigInt(ROWS * SEGMENTS)));
    const index = f.keep(i64x2.add(segment, side));
    const addressOf = (lane: number): Code => i32.add(get(0), i32.mul(i32x4.lane(index, 2 * lane), k(8 * TERMS)));
    const [first, second] = [0, 1].map((lane) => {
      f.emit(set(at, addressOf(lane)));
      return [0, 16, 32].map((byte) => f.keep(v128.load(get(at), byte)));
    });
    const [low, middle, high] = first.map((pair, j) =>
      f64x2.add(f64x2.lanes(pair, second[j], 0), f64x2.mul(t, f64x2.lanes(pair, second[j], 1))),
    );
    const square = f.keep(f64x2.mul(t, t));
    const draws = f.keep(f64x2.add(low, f64x2.mul(square, f64x2.add(middle, f64x2.mul(square, high)))));
    f.emit(v128.store(place, 8 * BUFFER, draws), set(total, f64x2.add(get(total), draws)));
  });
  f.emit(countUp(offset, 16, get(2), body), v128.store(get(1), 16 * BUFFER, get(total)));
  const buffer = allocate(2 * BUFFER + 2).fill(0.5);
  const slots = Array.from({ length: SLOTS }, () => ({ memory: allocate(TABLE), holds: undefined as unknown }));
  return { run: instantiate(f), buffer, draws: prefixes(buffer.subarray(BUFFER)), slots, turn: 0 };
});

/** Each draw inverts one uniform. A segment is tabulated when a draw first falls in it, which changes no value. */
export function tabulatedDraw(law: Distribution): (stream: Stream, x: Float64Array) => void {
  if (law.family.counts) return (stream, x) => law.draw(stream, x);
  const table = new Float64Array(TABLE).fill(NaN);
  const tried = new Uint8Array(TABLE / TERMS);
  const { run, buffer, draws, slots } = inverter();
  const { byteOffset } = buffer;
  let [slot, address] = [slots[0], 0];

  const tabulateAt = (u: number): void => {
    const place = Math.min(u, 1 - u) / LEAST_TAIL;
    const row = 32 - Math.clz32(place);
    if (row === 0 || row === ROWS - 1) return;
    const segment = Math.floor((place / (1 << (row - 1)) - 1) * SEGMENTS);
    const index = ((u > 0.5 ? ROWS : 0) + row) * SEGMENTS + segment;
    const c = tried[index] ? undefined : polynomialOf(law, u > 0.5, row, segment);
    tried[index] = 1;
    if (c) for (const copy of [table, slot.memory]) copy.set(c, index * TERMS);
  };
  const fillGaps = (x: Float64Array, done: number, count: number): void => {
    for (let k = 0; k < count; k++) if (Number.isNaN(x[done + k])) tabulateAt(buffer[k]);
    run(address, byteOffset, 8 * count, 0);
    for (let k = 0; k < count; k++)
      x[done + k] = Number.isNaN(buffer[BUFFER + k]) ? law.quantile(buffer[k]) : buffer[BUFFER + k];
  };

  return (stream, x) => {
    if (slot.holds !== table) {
      slot = slots[inverter().turn++ % SLOTS];
      slot.holds = table;
      slot.memory.set(table);
      address = slot.memory.byteOffset;
    }
    for (let done = 0; done < x.length; done += BUFFER) {
      const count = Math.min(BUFFER, x.length - done);
      stream.fillKernel(buffer, count);
      run(address, byteOffset, 8 * count, 0);
      x.set(draws(count), done);
      if (Number.isNaN(buffer[2 * BUFFER] + buffer[2 * BUFFER + 1])) fillGaps(x, done, count);
    }
  };
}
