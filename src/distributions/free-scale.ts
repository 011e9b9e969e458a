/** Maps between an open interval and the whole line: a logarithm from one finite end, a logit between two. */
import { add, apply, exp as expOf, mul, sub } from '../formula/build.ts';
import type { Expr } from '../formula/expression.ts';
import type { Range } from '../formula/operations.ts';
import { exp, log } from '../numeric/elementary.ts';
import { logistic } from '../numeric/log-scale.ts';
import { sinh } from '../numeric/trigonometric.ts';

export const isBounded = ({ low, high }: Range): boolean => low > -Infinity || high < Infinity;

export function toFree({ low, high }: Range, x: number): number {
  if (low === -Infinity) return high === Infinity ? x : -log(high - x);
  return high === Infinity ? log(x - low) : log((x - low) / (high - x));
}

export function fromFree({ low, high }: Range, y: number): number {
  if (low === -Infinity) return high === Infinity ? y : high - exp(-y);
  if (high === Infinity) return low + exp(y);
  return y < 0 ? low + (high - low) * logistic(y) : high - (high - low) * logistic(-y);
}

/** As fromFree, but y is an order of magnitude on the whole line too. */
export const fromMagnitude = (range: Range, y: number): number => (isBounded(range) ? fromFree(range, y) : sinh(y));

/** The slope of fromFree, at the point where its value is x. */
export function slopeAt({ low, high }: Range, x: number): number {
  if (low === -Infinity) return high === Infinity ? 1 : high - x;
  return high === Infinity ? x - low : ((x - low) * (high - x)) / (high - low);
}

/** fromFree as a formula. */
export function fromFreeExpr(low: Expr, high: Expr, y: Expr): Expr {
  if (low.value === -Infinity) return high.value === Infinity ? y : sub(high, expOf(mul(-1, y)));
  return add(low, high.value === Infinity ? expOf(y) : mul(sub(high, low), apply('logistic', y)));
}
