/** The last rewrite before derivatives are taken: logarithms of probabilities that are too small to be doubles. */
import { factorsOf, signOf } from './algebra.ts';
import { ifLess, neg, rebuild } from './build.ts';
import { type Expr, memoised } from './expression.ts';
import { logOf, otherTail } from './stabilise.ts';

/** Below exp(-40), z, 1 - exp(-z) and log(1 + z) are the same double. */
const TINY_LOG = -40;
const TINY = 4e-18;

function canUnderflow(e: Expr): boolean {
  return [...factorsOf(e).powers.keys()].some(
    (factor) => factor.varies && (['exp', 'expm1', 'odds', 'log1pExp'].includes(factor.op) || otherTail(factor)),
  );
}

/** Where z is tiny, takes log(1 - exp(-z)), log(log(1 + z)) and log(-log(1 - z)) straight from log(z). */
export const guardUnderflow = memoised<Expr>((e, guard) => {
  const [u] = e.args;
  const plain = rebuild(e, e.args.map(guard));
  if (e.op === 'log1mExp' && signOf(u) < 0 && canUnderflow(u))
    return ifLess(-TINY, guard(u), guard(logOf(neg(u))), plain);
  const logSmall = e.op !== 'log' ? undefined : u.op === 'log1pExp' ? u.args[0] : otherTail(neg(u));
  return logSmall ? ifLess(guard(logSmall), TINY_LOG, guard(logSmall), plain) : plain;
});
