/** A saving for formulas that are evaluated many times, with their derivatives. */
import { sumOf, termsOf } from './algebra.ts';
import { apply, exp, mul, rewriter } from './build.ts';
import { type Expr, postOrder } from './expression.ts';

/**
 * Where exp(v) is computed anyway, takes log(1 + exp(v + c)) from it. The safe form guards against an overflow of
 * exp(v), which would spoil the derivatives of the other term all the same.
 */
export function reuseExponentials(root: Expr): Expr {
  const present = new Set(postOrder([root]));
  return rewriter((e) => {
    if (e.op !== 'log1pExp' || !e.varies) return e;
    const [varying, fixed] = [true, false].map((varies) =>
      sumOf([...termsOf(e.args[0])].filter(([term]) => term.varies === varies)),
    );
    return present.has(exp(varying)) ? apply('log1p', mul(exp(fixed), exp(varying))) : e;
  })(root);
}
