/** The one WebAssembly memory of this thread, in which all kernels work. */
import { cached } from '../../common/cache.ts';
import { RunError } from '../../common/errors.ts';
import { type Code, encodeModule, type FunctionBuilder, i32, type Procedure, v128 } from './encode.ts';

/** The part of the WebAssembly global used here. TypeScript declares it only with the browser's library. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => {
    buffer: SharedArrayBuffer;
    grow: (pages: number) => number;
  };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: Procedure } };
};

const PAGE = 65536;
/** Just under 2 GiB, so that every address is a positive i32. */
const MAXIMUM_PAGES = 32767;

// No other thread sees this memory. It is marked shared because views of a shared memory stay valid when it grows.
const memory = new WebAssembly.Memory({ initial: 16, maximum: MAXIMUM_PAGES, shared: true });
let top = 16;

/** Zeroed doubles in kernel memory, at `byteOffset`, padded to whole vectors. They are never freed, so reuse them. */
export function allocate(length: number): Float64Array {
  const address = top;
  const end = address + 16 * Math.ceil(length / 2);
  if (end > MAXIMUM_PAGES * PAGE) throw new RunError('the compiled formulas need over 2 GiB; use smaller samples.');
  const shortfall = end - memory.buffer.byteLength;
  if (shortfall > 0) memory.grow(Math.ceil(shortfall / PAGE));
  top = end;
  return new Float64Array(memory.buffer, address, length);
}

/** The first so many values of a short array. The views are kept: making one costs as much as copying a hundred values. */
export function prefixes(array: Float64Array): (length: number) => Float64Array {
  const views = Array<Float64Array | undefined>(array.length + 1).fill(undefined);
  return (length) => (views[length] ??= array.subarray(0, length));
}

/** Code that reads the vector at a fixed address. */
export const vectorAt = (address: number): Code => v128.load(i32.constant(0), address);

const constants = new Map<bigint, number>();

/** The address of a vector with these bits in both lanes. V8 loads a constant faster than it builds one. */
function constantAddress(bits: bigint): number {
  return cached(constants, bits, () => {
    const { buffer, byteOffset } = allocate(2);
    return new BigUint64Array(buffer, byteOffset, 2).fill(bits).byteOffset;
  });
}

export const splatBits = (bits: bigint): Code => vectorAt(constantAddress(bits));
export const splat = (value: number): Code => splatBits(new BigUint64Array(Float64Array.of(value).buffer)[0]);

/** Compiles one function. It can `call` the imports by their position. */
export function instantiate(body: FunctionBuilder, imports: readonly Procedure[] = []): Procedure {
  const module = new WebAssembly.Module(encodeModule(body, imports.length, MAXIMUM_PAGES));
  return new WebAssembly.Instance(module, { env: { memory, ...Object.fromEntries(imports.entries()) } }).exports.run;
}
