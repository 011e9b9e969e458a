/** The regularised incomplete gamma function on the log scale: both tails, and their derivatives in the shape. */
import { exp, expm1, log, log1p } from './elementary.ts';
import { ASYMPTOTIC, digamma, lgamma1p, polygamma, stirlingError } from './gamma.ts';
import { isNearLargeMean, largeShapeTail } from './large-shape-gamma.ts';
import { log1mExp } from './log-scale.ts';
import { LOG_SQRT_2PI } from './normal.ts';

/** Where each tail's (value, first derivative, second derivative) starts in the result. */
export const LOWER = 0;
export const UPPER = 3;

export const TOLERANCE = 1e-16;
/** Near the mean about 9 sqrt(a) terms are needed, until a large shape's expansion takes over. */
const MAX_TERMS = 2000;
/** The square of this is still a number. */
const HUGE = 1e100;

/** What depends on the shape alone. It is kept between calls, which mostly share one shape. */
const shape = { a: NaN, lgamma1p: NaN, digamma1p: NaN, trigamma1p: NaN, logarithm: NaN, large: NaN, terms: 0 };
/** For the first `shape.terms` terms of the series: 1 / (a + n), and the sums of those and of their squares. */
const [RATIOS, HARMONIC, SQUARES] = [0, 1, 2].map(() => new Float64Array(MAX_TERMS + 1));

/** For a large shape, lgamma(a + 1) - a log(a) + a. */
export const stirlingPart = (a: number): number =>
  a < ASYMPTOTIC ? NaN : 0.5 * log(a) + LOG_SQRT_2PI + stirlingError(a);

/** The x from which on the continued fraction takes over from the series. */
export const fractionFrom = (a: number): number => (a < 1 ? 2 : a + 3);

function setShape(a: number): void {
  shape.a = a;
  shape.lgamma1p = lgamma1p(a);
  shape.digamma1p = NaN;
  shape.logarithm = log(a);
  shape.large = stirlingPart(a);
  shape.terms = 0;
}

function addTerm(): void {
  const n = ++shape.terms;
  const w = n < MAX_TERMS ? 1 / (shape.a + n) : NaN;
  RATIOS[n] = w;
  HARMONIC[n] = HARMONIC[n - 1] + w;
  SQUARES[n] = SQUARES[n - 1] + w * w;
}

/** log(x^a exp(-x) / gamma(a + 1)). Near the mean of a large shape the three terms would cancel. */
function logLeadingTerm(x: number, logX: number, a: number): number {
  const d = (x - a) / a;
  if (a < ASYMPTOTIC || Math.abs(d) > 0.9) return a * logX - x - shape.lgamma1p;
  return a * (log1p(d) - d) - shape.large;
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
function positiveSeries(x: number, logX: number, a: number, out: Float64Array, withSlopes: boolean): void {
  let sum = 1;
  let first = 0;
  let second = 0;
  for (let n = 1, term = 1; term > TOLERANCE * sum; n++) {
    if (n > shape.terms) addTerm();
    term *= x * RATIOS[n];
    sum += term;
    if (!withSlopes) continue;
    first -= term * HARMONIC[n];
    second += term * (HARMONIC[n] * HARMONIC[n] + SQUARES[n]);
  }
  const slope = first / sum;
  out[LOWER] = logLeadingTerm(x, logX, a) + log(sum);
  out[LOWER + 1] = logX - shape.digamma1p + slope;
  out[LOWER + 2] = second / sum - slope * slope - shape.trigamma1p;
}

/**
 * Q = a * leading term / f, with Legendre's fraction f = b0 + c1 / (b1 + c2 / ..), bn = x - a + 2n + 1, cn = n (a - n).
 * It is evaluated from the far end as a top and a bottom, which needs no division, each with two derivatives. At a
 * whole-number shape the fraction ends early but its derivatives do not, so the depth comes from the error's decay,
 * exp(-4 sqrt(n x)), or about exp(-n^2 / a) near a large mean.
 */
function continuedFraction(x: number, logX: number, a: number, out: Float64Array, withSlopes: boolean): void {
  const depth = x > HUGE ? 0 : Math.ceil(12 + 130 / x + 8 * Math.min(Math.sqrt(a), (5 * a) / (x - a)));
  let top = depth < MAX_TERMS ? x - a + 2 * depth + 1 : NaN;
  let top1 = -1;
  let top2 = 0;
  let bottom = 1;
  let bottom1 = 0;
  let bottom2 = 0;
  for (let n = Math.min(depth, MAX_TERMS); n > 0; n--) {
    const b = x - a + 2 * n - 1;
    const c = n * (a - n);
    if (withSlopes) {
      const next2 = b * top2 + c * bottom2 + 2 * (n * bottom1 - top1);
      const next1 = b * top1 + c * bottom1 + (n * bottom - top);
      bottom2 = top2;
      bottom1 = top1;
      top2 = next2;
      top1 = next1;
    }
    const next = b * top + c * bottom;
    bottom = top;
    top = next;
    if (top < HUGE) continue;
    const unit = 1 / top;
    top = 1;
    top1 *= unit;
    top2 *= unit;
    bottom *= unit;
    bottom1 *= unit;
    bottom2 *= unit;
  }
  const above = top1 / top;
  const below = bottom1 / bottom;
  out[UPPER] = logLeadingTerm(x, logX, a) + shape.logarithm + log(bottom / top);
  out[UPPER + 1] = logX - shape.digamma1p + 1 / a - above + below;
  out[UPPER + 2] = above * above - top2 / top - below * below + bottom2 / bottom - shape.trigamma1p - 1 / (a * a);
}

function complement(out: Float64Array, known: number, other: number, withSlopes: boolean): void {
  out[other] = log1mExp(out[known]);
  if (!withSlopes) return;
  const odds = exp(out[known] - out[other]);
  const slope = out[known + 1];
  out[other + 1] = -odds * slope;
  out[other + 2] = -odds * (out[known + 2] + slope * slope * (1 + odds));
}

/**
 * Fills `out` with log P(a, x), its two derivatives in a, and the same three for Q = 1 - P. Without `withSlopes` the
 * derivatives have no meaning. The argument is log(x), so that the lower tail survives where x underflows. NaN unless a > 0.
 */
export function incompleteGamma(logX: number, a: number, out: Float64Array, withSlopes: boolean = true): void {
  const x = exp(logX);
  if (!(a > 0 && a < Infinity) || Number.isNaN(logX)) {
    out.fill(NaN, 0, 6);
  } else if (logX === -Infinity || x === Infinity) {
    out.fill(0, 0, 6);
    out[x === 0 ? LOWER : UPPER] = -Infinity;
  } else {
    const known = nearerTail(x, logX, a, out, withSlopes);
    complement(out, known, UPPER - known, withSlopes);
  }
}

/** Computes one tail, and says which. The other is then above 0.01, or as good through the alternating series. */
function nearerTail(x: number, logX: number, a: number, out: Float64Array, withSlopes: boolean): number {
  if (isNearLargeMean(x, a)) {
    const side = x < a ? LOWER : UPPER;
    largeShapeTail(x, a, out, side);
    return side;
  }
  if (a !== shape.a) setShape(a);
  if (withSlopes && Number.isNaN(shape.digamma1p)) {
    shape.digamma1p = digamma(a + 1);
    shape.trigamma1p = polygamma(1, a + 1);
  }
  const isLower = x < fractionFrom(a);
  if (!isLower) continuedFraction(x, logX, a, out, withSlopes);
  else if (a < 1) alternatingSeries(x, logX, a, out);
  else positiveSeries(x, logX, a, out, withSlopes);
  return isLower ? LOWER : UPPER;
}

const tails = new Float64Array(6);

/** Q(a, x) for a positive shape. */
export function upperGamma(x: number, logX: number, a: number): number {
  if (!(x > 0 && x < Infinity)) return x > 0 ? 0 : Number.isNaN(x) ? NaN : -expm1(a * logX - lgamma1p(a));
  return nearerTail(x, logX, a, tails, false) === UPPER ? exp(tails[UPPER]) : -expm1(tails[LOWER]);
}

/** The chance that a chi-squared variable with `df` degrees of freedom exceeds x. */
export function chiSquaredSurvival(x: number, df: number): number {
  if (x <= 0) return 1;
  if (x < 1000 && df < 200 && df % 2 === 0) {
    // A finite Poisson sum.
    let sum = 1;
    for (let k = df / 2 - 1; k > 0; k--) sum = 1 + (sum * x) / (2 * k);
    return Math.min(1, sum * exp(-x / 2));
  }
  return upperGamma(x / 2, log(x / 2), df / 2);
}
