/** Integrals over a support, as formulas. They run over x on a free scale, where a pole at an end becomes a plain tail. */
import { add, apply, exp, integral, log, mul, neg, sub, substitute } from '../formula/build.ts';
import { derivative } from '../formula/differentiate.ts';
import { column, type Expr } from '../formula/expression.ts';
import { logOf, stabilise } from '../formula/stabilise.ts';
import type { Law } from './family.ts';
import { fromFreeExpr } from './free-scale.ts';

const Y = column('(y)');

/** x at the free value Y, and the free value of x. On the whole line the free scale is asinh(x). */
function freeScale({ x, lower, upper }: Pick<Law, 'x' | 'lower' | 'upper'>): { point: Expr; place: Expr } {
  const [open, openAbove] = [lower.value === -Infinity, upper.value === Infinity];
  if (open && openAbove)
    return { point: mul(0.5, sub(apply('expm1', Y), apply('expm1', neg(Y)))), place: apply('asinh', x) };
  const place = sub(open ? 0 : log(sub(x, lower)), openAbove ? 0 : log(sub(upper, x)));
  return { point: fromFreeExpr(lower, upper, Y), place: stabilise(place) };
}

/** The integrals of exp(logIntegrand), a stabilised formula in x: below x, above x, and over the whole support. */
export function integrals(
  logIntegrand: Expr,
  support: Pick<Law, 'x' | 'lower' | 'upper'>,
): Record<'below' | 'above' | 'whole', Expr> {
  const { point, place } = freeScale(support);
  const logStretch = logOf(stabilise(derivative(point, Y)));
  const integrand = exp(stabilise(add(substitute(logIntegrand, support.x, point), logStretch)));
  return {
    below: integral(integrand, Y, place),
    above: integral(substitute(integrand, Y, neg(Y)), Y, neg(place)),
    whole: integral(integrand, Y, Infinity),
  };
}
