/** Integrals and sums over a support, as formulas. */
import { add, apply, exp, ifLess, log, mul, neg, reduce, sub, substitute } from '../formula/build.ts';
import { derivative } from '../formula/differentiate.ts';
import { column, type Expr } from '../formula/expression.ts';
import { POSITIVE } from '../formula/operations.ts';
import { logOf, stabilise } from '../formula/stabilise.ts';
import type { Support } from './family.ts';
import { fromFreeExpr } from './free-scale.ts';

const Y = column('(y)');
const K = column('(k)', POSITIVE);

/** The totals up to x, beyond x, and over the whole support, each divided by exp(logScale). */
export type Totals = Record<'below' | 'above' | 'whole' | 'logScale', Expr>;

/** x at the free value Y, and the free value of x. On the whole line the free scale is asinh(x). */
function freeScale({ x, lower, upper }: Support): { point: Expr; place: Expr } {
  const [open, openAbove] = [lower.value === -Infinity, upper.value === Infinity];
  if (open && openAbove)
    return { point: mul(0.5, sub(apply('expm1', Y), apply('expm1', neg(Y)))), place: apply('asinh', x) };
  const place = sub(open ? 0 : log(sub(x, lower)), openAbove ? 0 : log(sub(upper, x)));
  return { point: fromFreeExpr(lower, upper, Y), place: stabilise(place) };
}

/** A log-density in x as one in x on a free scale, where a pole at an end becomes a plain tail. */
export function onFreeScale(logTerm: Expr, support: Support): Expr {
  const { point } = freeScale(support);
  return stabilise(add(substitute(logTerm, support.x, point), logOf(stabilise(derivative(point, Y)))));
}

/** The integral of a formula made from what `onFreeScale` gives. */
export const overFreeScale = (integrand: Expr): Expr => reduce('integral', integrand, Y, Infinity);

/** Of exp(logTerm), a stabilised formula in x. */
export function integrals(logTerm: Expr, support: Support): Omit<Totals, 'logScale'> {
  const { place } = freeScale(support);
  const integrand = exp(onFreeScale(logTerm, support));
  return {
    below: reduce('integral', integrand, Y, place),
    above: reduce('integral', substitute(integrand, Y, neg(Y)), Y, neg(place)),
    whole: overFreeScale(integrand),
  };
}

/** The same over counts. The terms are scaled by about their largest, since they may all overflow. */
export function sums(logTerm: Expr, { x, lower, upper }: Support): Totals {
  const inside = (e: Expr, outside: number): Expr => ifLess(K, lower, outside, ifLess(upper, K, outside, e));
  const atK = substitute(logTerm, x, K);
  const logScale = reduce('peak', inside(atK, -Infinity), K, 0);
  const term = inside(exp(sub(atK, logScale)), 0);
  return {
    below: reduce('sumBelow', term, K, x),
    above: reduce('sumAbove', term, K, x),
    whole: reduce('sumAbove', term, K, -1),
    logScale,
  };
}
