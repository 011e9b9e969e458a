/** The regularised incomplete beta function on the log scale, with its derivatives in both shapes. */
import { exp, log } from './elementary.ts';
import { digamma, lbeta, polygamma } from './gamma.ts';
import { log1mExp, log1pExp } from './log-scale.ts';

/** A function of (a, b) at one point: its value, then its derivatives in a, b, aa, ab, bb. */
type Jet = Float64Array;

/** Enough for shapes up to about 1e7. Beyond, the result is NaN, which also stops a fit that is running off. */
const MAX_DEPTH = 1 << 13;
const term: Jet = new Float64Array(6);
const fraction: Jet = new Float64Array(6);
const shallower: Jet = new Float64Array(6);

/** Sets `term` to the nth numerator of the fraction 1 + d1 / (1 + d2 / ..), as in DLMF 8.17.23. */
function setTerm(n: number, x: number, a: number, b: number): void {
  const m = n >> 1;
  const u = 1 / (a + n - 1);
  const v = 1 / (a + n);
  // Each numerator is g(a) * h, where h is linear in the shapes.
  const odd = n % 2 === 1;
  const w = odd ? 1 / (a + m) : 0;
  const g = (odd ? -(a + m) : m) * x * u * v;
  const slope = w - u - v;
  const ga = g * slope;
  const gaa = g * (slope * slope + (u * u - w * w) + v * v);
  const h = odd ? a + b + m : b - m;
  const ha = odd ? 1 : 0;
  term[0] = g * h;
  term[1] = ga * h + g * ha;
  term[2] = g;
  term[3] = gaa * h + 2 * ga * ha;
  term[4] = ga;
  term[5] = 0;
}

function evaluateFraction(depth: number, x: number, a: number, b: number): void {
  const f = fraction.fill(0);
  f[0] = 1;
  for (let n = depth; n > 0; n--) {
    setTerm(n, x, a, b);
    const inverse = 1 / f[0];
    const q = term[0] * inverse;
    const qa = (term[1] - q * f[1]) * inverse;
    const qb = (term[2] - q * f[2]) * inverse;
    f[3] = (term[3] - 2 * qa * f[1] - q * f[3]) * inverse;
    f[4] = (term[4] - qa * f[2] - qb * f[1] - q * f[4]) * inverse;
    f[5] = (term[5] - 2 * qb * f[2] - q * f[5]) * inverse;
    f[0] = 1 + q;
    f[1] = qa;
    f[2] = qb;
  }
}

/** The log of the lower tail where its fraction converges fast: x below (a + 1) / (a + b + 2). */
function nearTail(logit: number, a: number, b: number, out: Jet): void {
  const logX = -log1pExp(-logit);
  const logRest = -log1pExp(logit);
  const x = exp(logX);
  // The error falls geometrically, so twice a depth that is good to 1e-9 is good to the last digit.
  const settled = (value: number, k: number): boolean => !(Math.abs(value - shallower[k]) > 1e-9 * Math.abs(value));
  evaluateFraction(8, x, a, b);
  let depth = 8;
  do {
    shallower.set(fraction);
    evaluateFraction((depth *= 2), x, a, b);
  } while (!fraction.every(settled) && depth < MAX_DEPTH);
  const f = depth < MAX_DEPTH ? fraction[0] : NaN;
  const fa = fraction[1] / f;
  const fb = fraction[2] / f;
  const psi = digamma(a + b);
  const psi1 = polygamma(1, a + b);
  out[0] = a * logX + b * logRest - lbeta(a, b) - log(a * f);
  out[1] = logX - digamma(a + 1) + psi - fa;
  out[2] = logRest - digamma(b) + psi - fb;
  out[3] = psi1 - polygamma(1, a + 1) - fraction[3] / f + fa * fa;
  out[4] = psi1 - fraction[4] / f + fa * fb;
  out[5] = psi1 - polygamma(1, b) - fraction[5] / f + fb * fb;
}

/**
 * Fills `out` with log I(x; a, b) and its derivatives in a, b, aa, ab, bb. The argument is log(x / (1 - x)), which
 * resolves both ends; the upper tail is the same function of (-logit, b, a). NaN unless both shapes are positive.
 */
export function incompleteBeta(logit: number, a: number, b: number, out: Float64Array): void {
  if (!(a > 0 && b > 0 && a + b < Infinity) || Number.isNaN(logit)) {
    out.fill(NaN, 0, 6);
  } else if (!Number.isFinite(logit)) {
    out.fill(0, 0, 6);
    if (logit < 0) out[0] = -Infinity;
  } else if (logit < log((a + 1) / (b + 1))) {
    nearTail(logit, a, b, out);
  } else {
    nearTail(-logit, b, a, out);
    const [other, ob, oa, obb, oab, oaa] = out;
    out[0] = log1mExp(other);
    const odds = exp(other - out[0]);
    out[1] = -odds * oa;
    out[2] = -odds * ob;
    out[3] = -odds * (oaa + oa * oa * (1 + odds));
    out[4] = -odds * (oab + oa * ob * (1 + odds));
    out[5] = -odds * (obb + ob * ob * (1 + odds));
  }
}
