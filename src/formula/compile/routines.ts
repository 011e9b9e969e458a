/** Routines: the steps of a kernel that run over a whole array between its arithmetic loops. */
import { cached, lazy } from '../../common/cache.ts';
import { RESULT_STRIDE, VECTOR_FUNCTIONS } from '../../numeric/wasm/elementary.ts';
import {
  choose,
  countUp,
  f64,
  FunctionBuilder,
  get,
  I32,
  i32,
  type Procedure,
  v128,
} from '../../numeric/wasm/encode.ts';
import { incompleteGamma } from '../../numeric/incomplete-gamma.ts';
import { gammaOverArray, isOrdinaryShape, LEAST_LOG, MOST_LOG } from '../../numeric/wasm/incomplete-gamma.ts';
import { instantiate } from '../../numeric/wasm/runtime.ts';
import { type Expr, node } from '../expression.ts';

/** Rows go through the stages this many at a time, so that the values between stages stay in the processor's cache.
 * Their buffers are a little longer, which keeps them out of each other's cache sets. */
export const CHUNK = RESULT_STRIDE - 8;

/** One argument of a routine: row k has `values[k * stride]`. */
export interface Operand {
  readonly values: Float64Array;
  readonly stride: 0 | 1;
}

export interface Routine {
  /** Equal names mean equal routines. */
  readonly name: string;
  readonly outputs: number;
  /** Makes the procedure of one call site. It is given the addresses of the first input and the first output, the
   * chunk's length, and its start within the column, both in bytes.
   */
  readonly bind: (inputs: readonly Operand[], outputs: readonly Float64Array[]) => Procedure;
}

const routines = new Map<string, Routine>();

export const routineOf = (call: Expr): Routine => routines.get(call.name) as Routine;

/** Result number `index` of the routine on these arguments. */
export function callRoutine(routine: Routine, args: readonly Expr[], index: number = 0): Expr {
  cached(routines, routine.name, () => routine);
  return node('output', [node('call', args, routine.name)], '', index);
}

export function vectorRoutine(name: keyof typeof VECTOR_FUNCTIONS): Routine {
  return { name, outputs: name === 'expm1' ? 2 : 1, bind: VECTOR_FUNCTIONS[name] };
}

/** Moves a column down one row. A chunk's last value lands just past the chunk, where the next chunk finds it. */
export const LAG: Routine = {
  name: 'lag',
  outputs: 1,
  bind: lazy(() => {
    const f = new FunctionBuilder();
    const offset = f.local(I32);
    const copy = v128.store(i32.add(get(1), get(offset)), 8, v128.load(i32.add(get(0), get(offset)), 0));
    f.emit(
      f64.store(get(1), 0, choose(get(3), f64.load(get(1), 8 * CHUNK), f64.constant(0))),
      countUp(offset, 16, get(2), copy),
    );
    return instantiate(f);
  }),
};

/** A routine that calls JavaScript for each row, which reads the row's arguments and writes its results. */
export function rowRoutine(
  name: string,
  outputs: number,
  make: () => (args: Float64Array, results: Float64Array) => void,
): Routine {
  return {
    name,
    outputs,
    bind(inputs, targets) {
      const compute = make();
      const args = new Float64Array(inputs.length);
      const results = new Float64Array(outputs);
      return (_, __, bytes) => {
        for (let row = 0; row < bytes >> 3; row++) {
          for (let k = 0; k < inputs.length; k++) args[k] = inputs[k].values[row * inputs[k].stride];
          compute(args, results);
          for (let k = 0; k < outputs; k++) targets[k][row] = results[k];
        }
      };
    },
  };
}

/** Of log(x) and the shape. Rows that share an ordinary shape are done as vectors, and all others one by one. */
export function incompleteGammaRoutine(withSlopes: boolean): Routine {
  const results = new Float64Array(6);
  return {
    name: `incompleteGamma ${withSlopes}`,
    outputs: results.length,
    bind:
      ([logX, shape], targets) =>
      (source, target, bytes) => {
        const isQuick = logX.stride > shape.stride && isOrdinaryShape(shape.values[0]);
        // A lane's last bits depend on its neighbour, which must not be what an earlier sample left there.
        if (isQuick && bytes & 8) logX.values[bytes >> 3] = 0;
        if (isQuick) gammaOverArray(shape.values[0], withSlopes)(source, target, bytes, 0);
        for (let row = 0; row < bytes >> 3; row++) {
          const value = logX.values[row * logX.stride];
          if (isQuick && value > LEAST_LOG && value < MOST_LOG) continue;
          incompleteGamma(value, shape.values[row * shape.stride], results, withSlopes);
          for (let k = 0; k < results.length; k++) targets[k][row] = results[k];
        }
      },
  };
}
