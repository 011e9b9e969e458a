/** The gamma function and its relatives. */
import { LOG_GAMMA } from './coefficients.ts';
import { exp, log, log1p, polynomial, pow } from './elementary.ts';
import { LOG_SQRT_2PI } from './normal.ts';
import { sin, tan } from './trigonometric.ts';

const ONE_MINUS_EULER = 0.42278433509846713;
/** The Bernoulli numbers B2, B4, .., B18. */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510, 43867 / 798];
const STIRLING = BERNOULLI.map((b, k) => b / ((2 * k + 2) * (2 * k + 1)));
const DIGAMMA = BERNOULLI.map((b, k) => b / (2 * k + 2));
/** From here on the asymptotic series above reach double precision. */
export const ASYMPTOTIC = 10;

/** lgamma(x) less Stirling's formula, for x >= ASYMPTOTIC. */
export function stirlingError(x: number): number {
  return polynomial(STIRLING, 1 / (x * x)) / x;
}

/** lgamma(2 + z) for |z| <= 1/2. */
function lgammaNearTwo(z: number): number {
  return z * (ONE_MINUS_EULER + z * polynomial(LOG_GAMMA, z));
}

/** lgamma(1 + a) for a >= 0, accurate for tiny a. */
export function lgamma1p(a: number): number {
  return a < 0.5 ? lgammaNearTwo(a) - log1p(a) : lgamma(1 + a);
}

/** Laws of counts ask for the same whole numbers again and again. */
const AT_WHOLE = new Float64Array(1024).fill(NaN);

/** log|gamma(x)|; infinite at the poles. */
export function lgamma(x: number): number {
  if (x !== (x & 1023)) return anyLgamma(x);
  return Number.isNaN(AT_WHOLE[x & 1023]) ? (AT_WHOLE[x & 1023] = anyLgamma(x)) : AT_WHOLE[x & 1023];
}

function anyLgamma(x: number): number {
  if (x === Infinity) return x;
  if (x >= ASYMPTOTIC) return (x - 0.5) * log(x) - x + LOG_SQRT_2PI + stirlingError(x);
  if (x <= 0) return log(Math.PI / Math.abs(sin(Math.PI * (x - Math.round(x))))) - lgamma(1 - x);
  if (x < 0.5) return lgamma1p(x) - log(x);
  if (x < 1.5) return lgammaNearTwo(x - 1) - log(x);
  let product = 1;
  let y = x;
  while (y > 2.5) product *= --y;
  return lgammaNearTwo(y - 2) + log(product);
}

/** Exact at small whole numbers; NaN at the poles. */
export function gamma(x: number): number {
  if (x <= 0) return Number.isInteger(x) ? NaN : Math.PI / (sin(Math.PI * (x % 2)) * gamma(1 - x));
  if (x > 172) return Infinity;
  let product = 1;
  let y = x;
  while (y > 2.5) product *= --y;
  while (y < 1.5) product /= y++;
  return product * exp(lgammaNearTwo(y - 2));
}

/** log(beta(a, b)) for a, b > 0. For large arguments the leading terms are cancelled by hand. */
export function lbeta(a: number, b: number): number {
  const small = Math.min(a, b);
  const large = Math.max(a, b);
  const sum = a + b;
  if (!(small >= 0)) return NaN;
  if (large < ASYMPTOTIC) return lgamma(a) + lgamma(b) - lgamma(sum);
  const shared = stirlingError(large) - stirlingError(sum) - (large - 0.5) * log1p(small / large);
  if (small < ASYMPTOTIC) return shared + lgamma(small) + small * (1 - log(sum));
  return shared + stirlingError(small) + LOG_SQRT_2PI + small * log(small / sum) - 0.5 * log(small);
}

export function digamma(x: number): number {
  if (x <= 0) return Number.isInteger(x) ? NaN : digamma(1 - x) - Math.PI / tan(Math.PI * (x % 1));
  let shift = 0;
  let y = x;
  while (y < ASYMPTOTIC) shift += 1 / y++;
  const w = 1 / (y * y);
  return log(y) - 0.5 / y - w * polynomial(DIGAMMA, w) - shift;
}

/** The derivative of digamma of the given order (0 is digamma itself). NaN below x = -1000. */
export function polygamma(order: number, x: number): number {
  if (order === 0) return digamma(x);
  if (!(x > -1000)) return NaN;
  // (-1)^(order + 1) order! times the sum of (x + k)^-(order + 1), whose tail comes from Euler-Maclaurin.
  let sum = 0;
  let y = x;
  while (y < ASYMPTOTIC + 2 * order) sum += pow(y++, -order - 1);
  let tail = 1 / order + 0.5 / y;
  let factor = (order + 1) / (2 * y * y);
  for (let k = 1; k <= BERNOULLI.length; k++) {
    tail += BERNOULLI[k - 1] * factor;
    factor *= ((order + 2 * k) * (order + 2 * k + 1)) / ((2 * k + 1) * (2 * k + 2) * y * y);
  }
  let scale = 1;
  for (let k = 2; k <= order; k++) scale *= -k;
  return scale * (sum + tail * pow(y, -order));
}
