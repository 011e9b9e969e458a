/** The plain evaluator: slow and direct. It serves one-off values, and is the reference for the compiled kernels. */
import { substitution } from './build.ts';
import { constant, dependsOn, type Expr, isPlain, memoised, postOrder } from './expression.ts';
import { OPERATIONS, type Operation } from './operations.ts';
import { type Reduction, REDUCTIONS } from './reductions.ts';

export type Values = ReadonlyMap<Expr, number>;

function reduction({ name, args: [term, variable] }: Expr, limit: number, values: Values): number {
  // A reduction inside this one is the same at every point.
  const inner = postOrder([term]).filter((e) => e.op === 'reduce' && !dependsOn(e, variable));
  const flat = substitution(inner.map((e) => [e, constant(evaluate(e, values))]))(term);
  const result = new Float64Array(1);
  const at = new Map(values);
  REDUCTIONS[name as Reduction]((y) => [y.map((point) => evaluate(flat, at.set(variable, point)))], [limit], [result]);
  return result[0];
}

/** The value of `root`, given a value for each of its variables. */
export function evaluate(root: Expr, values: Values): number {
  return memoised<number>((e, self) => {
    if (isPlain(e.op)) return (OPERATIONS[e.op] as Operation).apply(...e.args.map(self));
    if (e.op === 'reduce') return reduction(e, self(e.args[2]), values);
    const value = e.op === 'constant' ? e.value : values.get(e);
    if (value === undefined) throw new Error(`no value for ${e.op} ${e.name}`);
    return value;
  })(root);
}
