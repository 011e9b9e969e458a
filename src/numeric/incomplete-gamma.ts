/** The regularised incomplete gamma function on the log scale: both tails, and their derivatives in the shape. */
import { exp, log, log1p } from './elementary.ts';
import { ASYMPTOTIC, digamma, lgamma1p, polygamma, stirlingError } from './gamma.ts';
import { log1mExp } from './log-scale.ts';
import { LOG_SQRT_2PI } from './normal.ts';

/** Where each tail's (value, first derivative, second derivative) starts in the result. */
export const LOWER = 0;
export const UPPER = 3;

const TOLERANCE = 1e-16;
/** About 9 sqrt(a) terms are needed near the mean, so this serves shapes up to 1e7. Beyond, the result is NaN. */
const MAX_TERMS = 30_000;

/** What depends on the shape alone. It is kept between calls, which mostly share one shape. */
const shape = { a: NaN, lgamma1p: NaN, digamma1p: NaN, trigamma1p: NaN };

function setShape(a: number): void {
  if (a === shape.a) return;
  shape.a = a;
  shape.lgamma1p = lgamma1p(a);
  shape.digamma1p = digamma(a + 1);
  shape.trigamma1p = polygamma(1, a + 1);
}

/** log(x^a exp(-x) / gamma(a + 1)). Near the mean of a large shape the three terms would cancel. */
function logLeadingTerm(x: number, logX: number, a: number): number {
  const d = (x - a) / a;
  if (a < ASYMPTOTIC || Math.abs(d) > 0.9) return a * logX - x - shape.lgamma1p;
  return a * (log1p(d) - d) - 0.5 * log(a) - LOG_SQRT_2PI - stirlingError(a);
}

/** P = x^a / gamma(a + 1) (1 + a sum (-x)^n / ((a + n) n!)). It keeps 1 - P accurate for a tiny shape. */
function alternatingSeries(x: number, logX: number, a: number, out: Float64Array): void {
  let sum = 0;
  let first = 0;
  let second = 0;
  for (let n = 1, term = -x; Math.abs(term) > TOLERANCE * x; term *= -x / ++n) {
    const w = 1 / (a + n);
    sum += term * a * w;
    first += term * n * w * w;
    second -= 2 * term * n * w * w * w;
  }
  const slope = first / (1 + sum);
  out[LOWER] = a * logX - shape.lgamma1p + log1p(sum);
  out[LOWER + 1] = logX - shape.digamma1p + slope;
  out[LOWER + 2] = second / (1 + sum) - slope * slope - shape.trigamma1p;
}

/** P = leading term * sum x^n / ((a + 1) .. (a + n)), differentiated term by term. */
function positiveSeries(x: number, logX: number, a: number, out: Float64Array): void {
  let sum = 1;
  let first = 0;
  let second = 0;
  let harmonic = 0;
  let harmonicSquares = 0;
  for (let n = 1, term = 1; term > TOLERANCE * sum; n++) {
    const w = n < MAX_TERMS ? 1 / (a + n) : NaN;
    term *= x * w;
    harmonic += w;
    harmonicSquares += w * w;
    sum += term;
    first -= term * harmonic;
    second += term * (harmonic * harmonic + harmonicSquares);
  }
  const slope = first / sum;
  out[LOWER] = logLeadingTerm(x, logX, a) + log(sum);
  out[LOWER + 1] = logX - shape.digamma1p + slope;
  out[LOWER + 2] = second / sum - slope * slope - shape.trigamma1p;
}

const fractionDepth = (x: number, a: number): number =>
  Math.ceil(12 + 130 / x + 8 * Math.min(Math.sqrt(a), (5 * a) / (x - a)));

/**
 * Q = a * leading term / f, with Legendre's fraction f = b0 + c1 / (b1 + c2 / ..), bn = x - a + 2n + 1, cn = n (a - n).
 * It is evaluated from the far end, carrying two derivatives. At a whole-number shape the fraction ends early but its
 * derivatives do not, so the depth comes from the error's decay, exp(-4 sqrt(n x)), or about exp(-n^2 / a) near a large mean.
 */
function continuedFraction(x: number, logX: number, a: number, out: Float64Array): void {
  const depth = fractionDepth(x, a);
  let f = depth < MAX_TERMS ? x - a + 2 * depth + 1 : NaN;
  let first = -1;
  let second = 0;
  for (let n = Math.min(depth, MAX_TERMS); n > 0; n--) {
    const inverse = 1 / f;
    const q = n * (a - n) * inverse;
    const slope = (n - q * first) * inverse;
    second = -(2 * slope * first + q * second) * inverse;
    first = slope - 1;
    f = x - a + 2 * n - 1 + q;
  }
  const slope = first / f;
  out[UPPER] = logLeadingTerm(x, logX, a) + log(a / f);
  out[UPPER + 1] = logX - shape.digamma1p + 1 / a - slope;
  out[UPPER + 2] = slope * slope - second / f - shape.trigamma1p - 1 / (a * a);
}

function complement(out: Float64Array, known: number, other: number): void {
  out[other] = log1mExp(out[known]);
  const odds = exp(out[known] - out[other]);
  const slope = out[known + 1];
  out[other + 1] = -odds * slope;
  out[other + 2] = -odds * (out[known + 2] + slope * slope * (1 + odds));
}

/**
 * Fills `out` with log P(a, x), its two derivatives in a, and the same three for Q = 1 - P.
 * The argument is log(x), so that the lower tail survives where x underflows. NaN unless a > 0.
 */
export function incompleteGamma(logX: number, a: number, out: Float64Array, x: number = exp(logX)): void {
  if (!(a > 0 && a < Infinity) || Number.isNaN(logX)) {
    out.fill(NaN, 0, 6);
  } else if (logX === -Infinity || x === Infinity) {
    out.fill(0, 0, 6);
    out[x === 0 ? LOWER : UPPER] = -Infinity;
  } else {
    setShape(a);
    const lower = x < Math.max(a + 1, 2);
    if (!lower) continuedFraction(x, logX, a, out);
    else if (a < 1) alternatingSeries(x, logX, a, out);
    else positiveSeries(x, logX, a, out);
    complement(out, lower ? LOWER : UPPER, lower ? UPPER : LOWER);
  }
}

/** Q(a, x) alone, to about 1e-14 of 1: several times quicker, for callers that keep lgamma(a + 1). */
export function upperGamma(logX: number, a: number, logGamma: number): number {
  const x = exp(logX);
  const leading = exp(a * logX - x - logGamma);
  if (x < a + 6) {
    let sum = 1;
    for (let n = a + 1, term = 1; term > TOLERANCE * sum; n++) sum += term *= x / n;
    return Math.max(0, 1 - leading * sum);
  }
  if (!(leading > 0)) return 0;
  const depth = Math.min(fractionDepth(x, a), MAX_TERMS);
  let f = x - a + 2 * depth + 1;
  for (let n = depth; n > 0; n--) f = x - a + 2 * n - 1 + (n * (a - n)) / f;
  return (a * leading) / f;
}

const tails = new Float64Array(6);

/** The chance that a chi-squared variable with `df` degrees of freedom exceeds x. */
export function chiSquaredSurvival(x: number, df: number): number {
  if (x <= 0) return 1;
  if (x < 1000 && df < 200 && df % 2 === 0) {
    // A finite Poisson sum.
    let sum = 1;
    for (let k = df / 2 - 1; k > 0; k--) sum = 1 + (sum * x) / (2 * k);
    return Math.min(1, sum * exp(-x / 2));
  }
  incompleteGamma(log(x / 2), df / 2, tails, x / 2);
  return exp(tails[UPPER]);
}
