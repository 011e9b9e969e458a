/**
 * exp, log and their kin from IEEE arithmetic alone, so that every machine and Node version gives the same bits.
 * wasm/elementary.ts takes the same steps on vectors.
 */
import { EXP, LOG } from './coefficients.ts';

/** log(2) in two parts. The high one ends in 21 zero bits, so its product with an exponent is exact. */
export const LN2_HIGH = 0.6931471803691238;
export const LN2_LOW = 1.9082149292705877e-10;
/** Adding 1.5 * 2^52 rounds to a whole number and leaves it in the low bits. */
export const ROUNDER = 6755399441055744;
export const LEAST_NORMAL = 2.2250738585072014e-308;
export const TWO_TO_54 = 18014398509481984;
/** The high word of sqrt(1/2), where log's reduced range begins. */
export const SQRT_HALF_WORD = 0x3fe6a09e;

const bits = new DataView(new ArrayBuffer(8));
const [E0, E1, E2, E3, E4, E5, E6, E7, E8, E9, E10] = EXP;
const [L0, L1, L2, L3, L4, L5, L6] = LOG;

const POWERS_OF_TWO = Float64Array.from({ length: 2047 }, (_, biased) => {
  bits.setBigUint64(0, BigInt(biased) << 52n);
  return bits.getFloat64(0);
});

/** A polynomial by Horner's rule; the coefficients come lowest power first. */
export function polynomial(coefficients: readonly number[], x: number): number {
  let sum = coefficients[coefficients.length - 1];
  for (let k = coefficients.length - 2; k >= 0; k--) sum = sum * x + coefficients[k];
  return sum;
}

/** exp(r) - 1 - r for |r| <= log(2) / 2, by Estrin's scheme. */
function expRemainder(r: number): number {
  const r2 = r * r;
  const r4 = r2 * r2;
  const low = E0 + E1 * r + (E2 + E3 * r) * r2;
  const middle = E4 + E5 * r + (E6 + E7 * r) * r2;
  return r2 * (low + middle * r4 + (E8 + E9 * r + E10 * r2) * (r4 * r4));
}

export function exp(x: number): number {
  if (!(x > -746 && x < 710)) return x > 0 ? Infinity : x < 0 ? 0 : NaN;
  const k = x * Math.LOG2E + ROUNDER - ROUNDER;
  const r = x - k * LN2_HIGH - k * LN2_LOW;
  // 2^k in two factors, since it need not be a normal number itself.
  const half = k >> 1;
  return (1 + (r + expRemainder(r))) * POWERS_OF_TWO[half + 1023] * POWERS_OF_TWO[k - half + 1023];
}

export function expm1(x: number): number {
  if (!(x > -40 && x < 700)) return x < 0 ? -1 : exp(x);
  if (x === 0) return x;
  const k = x * Math.LOG2E + ROUNDER - ROUNDER;
  const high = x - k * LN2_HIGH;
  const low = k * LN2_LOW;
  const scale = POWERS_OF_TWO[k + 1023];
  return scale - 1 + scale * high + scale * (expRemainder(high - low) - low);
}

/** log(x) + extra for a positive finite x, where `extra` is too small to survive being added afterwards. */
function logPlus(x: number, extra: number): number {
  const subnormal = x < LEAST_NORMAL;
  bits.setFloat64(0, subnormal ? x * TWO_TO_54 : x);
  const word = bits.getInt32(0);
  const exponent = (word - SQRT_HALF_WORD) >> 20;
  bits.setInt32(0, word - (exponent << 20));
  const k = subnormal ? exponent - 54 : exponent;
  // With s = f / (2 + f), log(1 + f) = 2 atanh(s) = f - f^2 / 2 + s (f^2 / 2 + series).
  const f = bits.getFloat64(0) - 1;
  const s = f / (2 + f);
  const z = s * s;
  const z2 = z * z;
  const series = z * (L0 + L1 * z + (L2 + L3 * z) * z2 + (L4 + L5 * z + L6 * z2) * (z2 * z2));
  const halfSquare = 0.5 * f * f;
  return k * LN2_HIGH + (f - (halfSquare - (s * (halfSquare + series) + (k * LN2_LOW + extra))));
}

export function log(x: number): number {
  if (x > 0 && x < Infinity) return logPlus(x, 0);
  return x === 0 ? -Infinity : x > 0 ? x : NaN;
}

export function log1p(x: number): number {
  const sum = 1 + x;
  if (sum === 1) return x;
  return sum > 0 && sum < Infinity ? logPlus(sum, (x - (sum - 1)) / sum) : log(sum);
}

/** base^exponent. Whole exponents go by multiplication, so that 10^4 is exactly 10000. */
export function pow(base: number, exponent: number): number {
  if (base === 1) return 1;
  if (exponent === 0.5) return Math.sqrt(base);
  if (!Number.isSafeInteger(exponent)) return exp(exponent * log(base));
  let product = 1;
  for (let k = Math.abs(exponent), square = base; k > 0; k = Math.floor(k / 2), square *= square) {
    if (k % 2 === 1) product *= square;
  }
  return exponent < 0 ? 1 / product : product;
}

/** The nearest whole number; a half goes to the even one, as in R. */
export function roundHalfEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
