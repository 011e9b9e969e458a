/** Writes lowered expressions as one WebAssembly function. */
import { cached } from '../../common/cache.ts';
import {
  call,
  choose,
  type Code,
  countUp,
  f64,
  f64x2,
  FunctionBuilder,
  get,
  I32,
  i32,
  type Procedure,
  set,
  V128,
  v128,
} from '../../numeric/wasm/encode.ts';
import { RESULT_STRIDE } from '../../numeric/wasm/elementary.ts';
import { allocate, instantiate, splat, vectorAt } from '../../numeric/wasm/runtime.ts';
import { ZERO } from '../build.ts';
import type { Expr } from '../expression.ts';
import { INSTRUCTIONS } from './instructions.ts';
import { CHUNK, type Operand, routineOf } from './routines.ts';
import { type Output, schedule } from './schedule.ts';

const ORIGIN = i32.constant(0);

/** Where a program finds its variables and puts its outputs: the address of a double, or of a pointer to a column. */
export interface Layout {
  readonly inputs: ReadonlyMap<Expr, number>;
  readonly outputs: readonly (Output & { readonly address: number })[];
}

class Writer {
  private readonly f = new FunctionBuilder();
  private readonly imports: Procedure[] = [];
  /** Locals, all in bytes: where the chunk starts in a column, its length, and the place within it. */
  private readonly start = this.f.local(I32);
  private readonly length = this.f.local(I32);
  private readonly offset = this.f.local(I32);
  private readonly pointers = new Map<number, number>();
  private readonly homes = new Map<Expr, Float64Array>();
  private readonly results = new Map<Expr, Float64Array[]>();
  private readonly layout: Layout;
  private readonly carried: ReadonlySet<Expr>;
  /** What the current stage holds in locals. */
  private held = new Map<Expr, Code>();
  readonly run: Procedure;

  constructor(layout: Layout) {
    const { f, start, length } = this;
    const { stages, carried } = schedule(layout.outputs);
    this.layout = layout;
    this.carried = carried;
    this.straight(stages[0]);
    const loops = f.block(() => stages.slice(1, -1).forEach((stage, k) => this.loop(stage, k === stages.length - 3)));
    const totals = stages.flat().filter((e) => e.op === 'sum');
    const left = i32.sub(get(0), get(start));
    const full = i32.constant(8 * CHUNK);
    f.emit(totals.map((e) => v128.store(ORIGIN, this.home(e).byteOffset, splat(0))));
    f.emit(
      countUp(start, 8 * CHUNK, get(0), [
        set(length, choose(i32.less(left, full), left, full)),
        [...this.pointers].map(([address, local]) => set(local, i32.add(i32.load(ORIGIN, address), get(start)))),
        loops,
      ]),
    );
    this.straight(stages[stages.length - 1]);
    for (const { e, address, isColumn } of layout.outputs) {
      if (!isColumn) f.emit(f64.store(ORIGIN, address, f64x2.lane(this.read(e), 0)));
    }
    this.run = instantiate(f, this.imports);
  }

  private home(e: Expr): Float64Array {
    if (e.op !== 'output') return cached(this.homes, e, () => allocate(e.varies ? RESULT_STRIDE : 2));
    return this.resultsOf(e.args[0])[e.value];
  }

  private resultsOf(site: Expr): Float64Array[] {
    return cached(this.results, site, () => {
      const { outputs } = routineOf(site);
      const block = allocate(site.varies || outputs > 1 ? outputs * RESULT_STRIDE : 2);
      return Array.from({ length: outputs }, (_, k) => block.subarray(k * RESULT_STRIDE, (k + 1) * RESULT_STRIDE));
    });
  }

  /** The address of the current rows in the column whose pointer is at `address`. */
  private row(address: number): Code {
    return i32.add(get(cached(this.pointers, address, () => this.f.local(I32))), get(this.offset));
  }

  private read(e: Expr): Code {
    const held = this.held.get(e);
    if (held) return held;
    if (e.op === 'constant') return splat(e.value);
    if (e.op === 'variable') {
      const address = this.layout.inputs.get(e);
      if (address === undefined) throw new Error(`the kernel has no input "${e.name}"`);
      return e.varies ? v128.load(this.row(address), 0) : v128.loadSplat(ORIGIN, address);
    }
    const address = this.home(e).byteOffset;
    return e.varies ? v128.load(get(this.offset), address) : v128.loadSplat(ORIGIN, address);
  }

  private save(e: Expr): void {
    this.f.emit(v128.store(e.varies ? get(this.offset) : ORIGIN, this.home(e).byteOffset, this.read(e)));
  }

  private compute(e: Expr): void {
    // A choice between a value and zero is one instruction, where a general one is three.
    const masks = e.op === 'if' && e.args[2] === ZERO;
    const instruction = masks ? (test: Code, then: Code): Code => v128.and(test, then) : INSTRUCTIONS[e.op];
    if (!instruction) throw new Error(`no instruction for ${e.op}`);
    this.held.set(e, this.f.keep(instruction(...e.args.map((arg) => this.read(arg)))));
    if (this.carried.has(e)) this.save(e);
  }

  private saveArguments(site: Expr): void {
    for (const arg of site.args) if (arg.op !== 'output' && !this.carried.has(arg)) this.save(arg);
  }

  private invoke(site: Expr): void {
    const inputs = site.args.map((arg): Operand => ({ values: this.home(arg), stride: arg.varies ? 1 : 0 }));
    const outputs = this.resultsOf(site);
    const index = this.imports.push(routineOf(site).bind(inputs, outputs)) - 1;
    const addresses = [inputs[0].values, outputs[0]].map(({ byteOffset }) => i32.constant(byteOffset));
    this.f.emit(call(index, addresses, site.varies ? get(this.length) : i32.constant(8), get(this.start)));
  }

  private straight(stage: readonly Expr[]): void {
    this.held = new Map();
    for (const e of stage) {
      if (e.op === 'call') {
        this.saveArguments(e);
        this.invoke(e);
      } else this.compute(e);
    }
  }

  private loop(stage: readonly Expr[], last: boolean): void {
    const { f, offset, length } = this;
    const totals = new Map(stage.filter((e) => e.op === 'sum').map((e) => [e, f.local(V128)]));
    this.held = new Map();
    const body = f.block(() => {
      // With an odd number of rows, the second lane of the last vector must stay out of the totals.
      const whole = i32.less(i32.add(get(offset), i32.constant(8)), get(length));
      const mask = totals.size > 0 ? f.keep(v128.load(i32.shiftLeft(whole, i32.constant(4)), MASKS.byteOffset)) : [];
      for (const e of stage) {
        const sum = totals.get(e);
        if (sum !== undefined) f.emit(set(sum, f64x2.add(get(sum), v128.and(this.read(e.args[0]), mask))));
        else if (e.op === 'call') this.saveArguments(e);
        else this.compute(e);
      }
      for (const { e, address, isColumn } of this.layout.outputs) {
        if (last && isColumn) f.emit(v128.store(this.row(address), 0, this.read(e)));
      }
    });
    f.emit(
      [...totals.values()].map((sum) => set(sum, splat(0))),
      countUp(offset, 16, get(length), body),
    );
    for (const [e, sum] of totals) {
      const address = this.home(e).byteOffset;
      const lanes = f64x2.splat(f64.add(f64x2.lane(get(sum), 0), f64x2.lane(get(sum), 1)));
      f.emit(v128.store(ORIGIN, address, f64x2.add(vectorAt(address), lanes)));
    }
    for (const e of stage) if (e.op === 'call') this.invoke(e);
  }
}

/** Two masks: the first lane alone, then both. */
const MASKS = allocate(4);
new BigInt64Array(MASKS.buffer, MASKS.byteOffset, 4).set([-1n, 0n, -1n, -1n]);

/** The function takes the number of rows, which must be at least 1. */
export function writeProgram(layout: Layout): (rows: number) => void {
  if (layout.outputs.length === 0) return () => {};
  const { run } = new Writer(layout);
  return (rows) => run(8 * rows, 0, 0, 0);
}
