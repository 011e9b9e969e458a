/** The plain evaluator: slow and direct. It serves one-off values, and is the reference for the compiled kernels. */
import { runningIntegrals } from '../numeric/running-integral.ts';
import { type Expr, isPlain, memoised } from './expression.ts';
import { OPERATIONS, type Operation } from './operations.ts';

export type Values = ReadonlyMap<Expr, number>;

function integrate([integrand, variable]: readonly Expr[], limit: number, values: Values): number {
  const result = new Float64Array(1);
  runningIntegrals(
    (y) => [y.map((point) => evaluate(integrand, new Map([...values, [variable, point]])))],
    [limit],
    [result],
  );
  return result[0];
}

/** The value of `root`, given a value for each of its variables. */
export function evaluate(root: Expr, values: Values): number {
  return memoised<number>((e, self) => {
    if (isPlain(e.op)) return (OPERATIONS[e.op] as Operation).apply(...e.args.map(self));
    if (e.op === 'integral') return integrate(e.args, self(e.args[2]), values);
    const value = e.op === 'constant' ? e.value : values.get(e);
    if (value === undefined) throw new Error(`no value for ${e.op} ${e.name}`);
    return value;
  })(root);
}
