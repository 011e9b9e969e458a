/** Circular and hyperbolic functions that give the same bits everywhere, to a few ulp. */
import { expm1, log, log1p, polynomial, roundHalfEven } from './elementary.ts';

/** pi / 2 in three parts; the first two have 33 bits, so their multiples are exact up to 2^20 quarter turns. */
const HALF_PI = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];

/** (-1)^k / (2k + offset)!, the series of cos (offset 0) and of sin(r) / r (offset 1) in r^2. */
function alternatingSeries(offset: number): number[] {
  const terms = [1];
  for (let k = 1; k < 10; k++) terms.push(-terms[k - 1] / ((2 * k + offset) * (2 * k + offset - 1)));
  return terms;
}
const COS = alternatingSeries(0);
const SIN = alternatingSeries(1);
const ATAN = Array.from({ length: 22 }, (_, k) => (k % 2 === 0 ? 1 : -1) / (2 * k + 1));

/** sin(x + quarters * pi / 2). Past |x| = 1e6 the error is that of rounding x. */
function turnedSine(x: number, quarters: number): number {
  const k = roundHalfEven(x * (2 / Math.PI));
  const r = x - k * HALF_PI[0] - k * HALF_PI[1] - k * HALF_PI[2];
  if (!(Math.abs(r) < 1)) return NaN;
  const quadrant = ((k % 4) + 4 + quarters) % 4;
  const value = quadrant % 2 === 0 ? r * polynomial(SIN, r * r) : polynomial(COS, r * r);
  return quadrant < 2 ? value : -value;
}

export const sin = (x: number): number => turnedSine(x, 0);
export const cos = (x: number): number => turnedSine(x, 1);
export const tan = (x: number): number => sin(x) / cos(x);

export function atan(x: number): number {
  if (x < 0) return -atan(-x);
  if (x > 1) return Math.PI / 2 - atan(1 / x);
  if (x > Math.SQRT2 - 1) return Math.PI / 4 + atan((x - 1) / (x + 1));
  return x * polynomial(ATAN, x * x);
}

export const asin = (x: number): number => atan(x / Math.sqrt((1 - x) * (1 + x)));
export const acos = (x: number): number => 2 * atan(Math.sqrt((1 - x) / (1 + x)));

export const sinh = (x: number): number => (expm1(x) - expm1(-x)) / 2;

export function tanh(x: number): number {
  const m = expm1(-2 * Math.abs(x));
  return (x < 0 ? m : -m) / (2 + m);
}

export function asinh(x: number): number {
  const t = Math.abs(x);
  const value = t > 1e9 ? log(t) + Math.LN2 : log1p(t + (t * t) / (1 + Math.sqrt(1 + t * t)));
  return x < 0 ? -value : value;
}
