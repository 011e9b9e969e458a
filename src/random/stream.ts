/** Random streams: seedrandom's Tyche-i generator, seeded by seedrandom and stepped in WebAssembly. */
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { lazy } from '../common/cache.ts';
import { type Code, countUp, doWhile, f64, FunctionBuilder, get, I32, i32, set } from '../numeric/wasm/encode.ts';
import { allocate, instantiate, prefixes } from '../numeric/wasm/runtime.ts';

type Tychei = (seed: string, options: { state: true }) => { state: () => Record<'a' | 'b' | 'c' | 'd', number> };
const tychei = createRequire(import.meta.url)('seedrandom/lib/tychei.js') as Tychei;

const BUFFER = 512;

/** A procedure of (state address, target address, bytes) that writes what seedrandom's `double()` would return. */
const generator = lazy(() => {
  const f = new FunctionBuilder();
  const words = [f.local(I32), f.local(I32), f.local(I32), f.local(I32)];
  const [a, b, c, d] = words;
  const [top, offset] = [f.local(I32), f.local(I32)];
  const k = i32.constant;
  const rotateInto = (word: number, bits: number, other: number): Code =>
    set(word, i32.xor(i32.rotateLeft(get(word), k(bits)), get(other)));
  const subtract = (word: number, other: number): Code => set(word, i32.sub(get(word), get(other)));
  const step = [
    [rotateInto(b, 25, c), subtract(c, d), rotateInto(d, 24, a), subtract(a, b)],
    [rotateInto(b, 20, c), subtract(c, d)],
    // The published generator rotates d here; seedrandom takes the low half from c, and its stream is the one we keep.
    set(d, i32.xor(i32.xor(i32.shiftLeft(get(d), k(16)), i32.shiftRight(get(c), k(16))), get(a))),
    subtract(a, b),
  ];
  const draw = doWhile([step, set(top, i32.shiftRight(get(a), k(11))), step], i32.isZero(i32.or(get(top), get(a))));
  const value = f64.mul(f64.fromWords(get(top), get(a)), f64.constant(Number.EPSILON / 2));
  f.emit(words.map((word, index) => set(word, i32.load(get(0), 4 * index))));
  f.emit(countUp(offset, 8, get(2), [draw, f64.store(i32.add(get(1), get(offset)), 0, value)]));
  f.emit(words.map((word, index) => i32.store(get(0), 4 * index, get(word))));
  const [buffer, state] = [allocate(BUFFER), allocate(2)];
  return {
    run: instantiate(f),
    first: prefixes(buffer),
    state,
    bufferAddress: buffer.byteOffset,
    stateAddress: state.byteOffset,
  };
});

/** Uniforms are made this many at a time for `uniform()`. The number changes no value. */
const LOOK_AHEAD = 64;

/** The key of a family of streams: 80 bits of a hash of the study's seed, what is drawn, and what for. */
export function streamKey(seed: number, subject: string, purpose: string): string {
  return createHash('sha256')
    .update(JSON.stringify([seed, subject, purpose]))
    .digest('base64url')
    .slice(0, 14);
}

/** A sequence of uniforms on (0, 1), each a multiple of 2^-53, so that 1 - u is exact. */
export class Stream {
  private readonly generator = generator();
  private readonly shared = new Int32Array(this.generator.state.buffer, this.generator.state.byteOffset, 4);
  private readonly state = new Int32Array(4);
  private readonly ahead = new Float64Array(LOOK_AHEAD);
  private next = LOOK_AHEAD;

  /** Starts the stream of one replicate. The number comes first in the seed, so that the whole key stirs it in. */
  open(key: string, replicate: number): this {
    const { a, b, c, d } = tychei(`${replicate}:${key}`, { state: true }).state();
    this.state[0] = a;
    this.state[1] = b;
    this.state[2] = c;
    this.state[3] = d;
    this.next = LOOK_AHEAD;
    return this;
  }

  uniform(): number {
    if (this.next === LOOK_AHEAD) {
      this.generate(this.ahead, 0, LOOK_AHEAD);
      this.next = 0;
    }
    return this.ahead[this.next++];
  }

  /** The same numbers as `count` calls of `uniform()`. */
  fill(target: Float64Array, count: number = target.length): void {
    let done = 0;
    while (done < count && this.next < LOOK_AHEAD) target[done++] = this.ahead[this.next++];
    this.generate(target, done, count);
  }

  /** The same for an array in kernel memory, which is written with no copy. */
  fillKernel(target: Float64Array, count: number): void {
    if (this.next < LOOK_AHEAD) this.fill(target, count);
    else this.step(target.byteOffset, count);
  }

  /** Every order is equally likely. */
  shuffle(values: Float64Array): void {
    for (let k = values.length - 1; k > 0; k--) {
      const other = Math.floor(this.uniform() * (k + 1));
      const value = values[k];
      values[k] = values[other];
      values[other] = value;
    }
  }

  private step(address: number, count: number): void {
    const { shared, state } = this;
    for (let k = 0; k < 4; k++) shared[k] = state[k];
    this.generator.run(this.generator.stateAddress, address, 8 * count, 0);
    for (let k = 0; k < 4; k++) state[k] = shared[k];
  }

  private generate(target: Float64Array, from: number, to: number): void {
    const { first, bufferAddress } = this.generator;
    for (let done = from; done < to; done += BUFFER) {
      const count = Math.min(to - done, BUFFER);
      this.step(bufferAddress, count);
      target.set(first(count), done);
    }
  }
}
