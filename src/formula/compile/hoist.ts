/** Moves work out of the loop over rows, and out of the repeated runs on one sample. */
import { add, div, mul, neg, ONE, rebuild, rewriter, total, ZERO } from '../build.ts';
import { column, type Expr, memoised, postOrder, scalar } from '../expression.ts';

/** The number of rows, as a kernel's variable. */
export const ROWS = scalar('(rows)');

/** An expression as (a factor that is the same in all rows) * (the rest). */
const peel = memoised<readonly [Expr, Expr]>((e, self) => {
  if (!e.varies) return [e, ONE];
  if (e.op !== 'neg' && e.op !== 'mul' && e.op !== 'div') return [ONE, e];
  const [[a, left], second] = e.args.map(self);
  if (e.op === 'neg') return [neg(a), left];
  const combine = e.op === 'mul' ? mul : div;
  return [combine(a, second[0]), combine(left, second[1])];
});

const distribute = memoised<Expr>((term, self) => {
  const [factor, rest] = peel(term);
  if (rest === ONE) return mul(factor, ROWS);
  if (rest.op !== 'add' && rest.op !== 'sub') return mul(factor, total(rest));
  return mul(
    factor,
    rest.args.reduce((sum, part, k) => add(sum, k > 0 && rest.op === 'sub' ? neg(self(part)) : self(part)), ZERO),
  );
});

/** Splits each total into the totals of its terms, with their common factors outside. Products are not multiplied out. */
export const distributeTotals = rewriter((e) => (e.op === 'sum' ? distribute(e.args[0]) : e));

export interface Hoisted {
  /** What depends on the data alone, each with the variable that stands for it in `outputs`. */
  readonly parts: ReadonlyMap<Expr, Expr>;
  readonly outputs: readonly Expr[];
}

/** Takes out the totals and the costly columns that depend on no scalar. */
export function hoistData(outputs: readonly Expr[]): Hoisted {
  const parts = new Map<Expr, Expr>();
  const costly = (e: Expr): boolean => postOrder([e]).some(({ op }) => ['call', 'sum', 'div', 'sqrt'].includes(op));
  const replace = memoised<Expr>((e, self) => {
    if (e.op === 'call' || e.variables.some((free) => !free.varies) || !costly(e)) return rebuild(e, e.args.map(self));
    const stand = (e.varies ? column : scalar)(`(hoisted ${parts.size})`);
    parts.set(stand, e);
    return stand;
  });
  return { outputs: outputs.map(replace), parts };
}
