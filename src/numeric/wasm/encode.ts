/** Just enough of the WebAssembly binary format (core specification 2.0, chapter 5) to write numerical kernels. */

/** Instructions as bytes, nested in any way. A builder takes its operands' code and returns the whole expression's. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const V128 = 0x7b;

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

const sized = (code: Code): Code => {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
};
const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => sized([...Buffer.from(name)]);

type Instruction = (...operands: Code[]) => Code;
const plain =
  (opcode: Code): Instruction =>
  (...operands) => [operands, opcode];
const simd = (opcode: number): Instruction => plain([0xfd, unsigned(opcode)]);

type Load = (address: Code, offset: number) => Code;
type Store = (address: Code, offset: number, value: Code) => Code;
const load =
  (opcode: Code): Load =>
  (address, offset) => [address, opcode, 2, unsigned(offset)];
const store =
  (opcode: Code): Store =>
  (address, offset, value) => [address, value, opcode, 2, unsigned(offset)];

export const i32 = {
  constant: (value: number): Code => [0x41, signed(value)],
  load: load(0x28),
  store: store(0x36),
  isZero: plain(0x45),
  less: plain(0x48),
  add: plain(0x6a),
  sub: plain(0x6b),
  mul: plain(0x6c),
  xor: plain(0x73),
  or: plain(0x72),
  shiftLeft: plain(0x74),
  shiftRight: plain(0x76),
  rotateLeft: plain(0x77),
};

export const f64 = {
  constant: (value: number): Code => {
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleLE(value);
    return [0x44, ...bytes];
  },
  load: load(0x2b),
  store: store(0x39),
  add: plain(0xa0),
  mul: plain(0xa2),
  /** The number whose upper and lower 32 bits these are. */
  fromWords: (upper: Code, lower: Code): Code => [upper, 0xad, 0x42, 32, 0x86, lower, 0xad, 0x84, 0xb9],
};

export const v128 = {
  load: load([0xfd, 0x00]),
  store: store([0xfd, 0x0b]),
  /** Loads one double into both lanes. */
  loadSplat: load([0xfd, 0x0a]),
  and: simd(0x4e),
  or: simd(0x50),
  anyTrue: simd(0x53),
  /** select(whereSet, whereClear, mask) */
  select: simd(0x52),
};

export const i32x4 = { lane: (value: Code, lane: number): Code => [value, 0xfd, 0x1b, lane] };

export const i64x2 = {
  allTrue: simd(0xc3),
  shiftLeft: simd(0xcb),
  shiftRight: simd(0xcd),
  add: simd(0xce),
  sub: simd(0xd1),
};

export const f64x2 = {
  lane: (value: Code, lane: number): Code => [value, 0xfd, 0x21, lane],
  /** That lane of each of two vectors. */
  lanes: (a: Code, b: Code, lane: number): Code => [
    a,
    b,
    0xfd,
    0x0d,
    [0, 16].map((from) => Array.from({ length: 8 }, (_, byte) => from + 8 * lane + byte)),
  ],
  splat: simd(0x14),
  eq: simd(0x47),
  lt: simd(0x49),
  le: simd(0x4b),
  floor: simd(0x75),
  round: simd(0x94),
  abs: simd(0xec),
  neg: simd(0xed),
  sqrt: simd(0xef),
  add: simd(0xf0),
  sub: simd(0xf1),
  mul: simd(0xf2),
  div: simd(0xf3),
  min: simd(0xf4),
  max: simd(0xf5),
  /** The same in one instruction instead of eight, where there is no NaN and no -0. */
  lesser: simd(0xf6),
  greater: simd(0xf7),
};

export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)];
export const ifElse = (test: Code, then: Code, otherwise: Code): Code => [
  test,
  0x04,
  0x40,
  then,
  0x05,
  otherwise,
  0x0b,
];
export const doWhile = (body: Code, test: Code): Code => [0x03, 0x40, body, test, 0x0d, 0, 0x0b];
export const choose = (test: Code, then: Code, otherwise: Code): Code => [then, otherwise, test, 0x1b];

/** Runs `body` with the local `counter` at 0, step, .. while it is below `end`; at least once. */
export function countUp(counter: number, step: number, end: Code, body: Code): Code {
  const advance = set(counter, i32.add(get(counter), i32.constant(step)));
  return [set(counter, i32.constant(0)), doWhile([body, advance], i32.less(get(counter), end))];
}

/** Every function, defined or imported, takes four i32 arguments (locals 0 to 3) and returns nothing. */
export type Procedure = (a: number, b: number, c: number, d: number) => void;

/** The locals and instructions of a function that is being written. */
export class FunctionBuilder {
  private readonly types: number[] = [];
  private pending: Code[] = [];

  local(type: number): number {
    return 3 + this.types.push(type);
  }

  emit(...code: Code[]): void {
    this.pending.push(code);
  }

  /** Computes a vector now, and returns the code that reads it back. */
  keep(value: Code): Code {
    const local = this.local(V128);
    this.emit(set(local, value));
    return get(local);
  }

  /** Returns what `write` emits instead of appending it: the body of a loop or of a branch. */
  block(write: () => void): Code {
    const outer = this.pending;
    const inner: Code[] = (this.pending = []);
    write();
    this.pending = outer;
    return inner;
  }

  encode(): Code {
    return sized([vector(this.types.map((type) => [1, type])), this.pending, 0x0b]);
  }
}

/** A module that imports `env.memory` (shared) and the functions `env.0`, `env.1`, .., and exports `body` as `run`. */
export function encodeModule(body: FunctionBuilder, imports: number, maximumPages: number): Uint8Array {
  const section = (id: number, items: readonly Code[]): Code => [id, sized(vector(items))];
  const functions = Array.from({ length: imports }, (_, k) => [text('env'), text(String(k)), 0x00, 0]);
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [[0x60, vector([I32, I32, I32, I32]), vector([])]]),
      section(2, [[text('env'), text('memory'), 0x02, 0x03, 1, unsigned(maximumPages)], ...functions]),
      section(3, [0]),
      section(7, [[text('run'), 0x00, unsigned(imports)]]),
      section(10, [body.encode()]),
    ]),
  );
}
