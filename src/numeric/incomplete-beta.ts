/** The regularised incomplete beta function on the log scale, with its derivatives in both shapes. */
import { exp, log } from './elementary.ts';
import { digamma, lbeta, polygamma } from './gamma.ts';
import { log1mExp, log1pExp } from './log-scale.ts';

/** A function of (a, b) at one point: its value, then its derivatives in a, b, aa, ab, bb. */
type Jet = Float64Array;

/** Enough for shapes up to about 1e7. Beyond, the result is NaN, which also stops a fit that is running off. */
const MAX_DEPTH = 1 << 13;
const fraction: Jet = new Float64Array(6);
const shallower: Jet = new Float64Array(6);
const FACTORS = 6;

/** What depends on the shapes alone. Calls mostly share them, in one order for each tail. */
class Shapes {
  a = NaN;
  b = NaN;
  /** lbeta, then digamma and trigamma at a + b, a + 1 and b. */
  readonly constants = new Float64Array(7);
  /** Of the numerators of the fraction 1 + d1 / (1 + d2 / ..), as in DLMF 8.17.23. Each is g(a) h, where h is linear in the shapes. */
  readonly factors = new Float64Array(FACTORS * (MAX_DEPTH + 1));
  private depth = 0;

  set(a: number, b: number): this {
    [this.a, this.b, this.depth] = [a, b, 0];
    this.constants[0] = lbeta(a, b);
    [a + b, a + 1, b].forEach((x, k) => {
      this.constants[2 * k + 1] = digamma(x);
      this.constants[2 * k + 2] = polygamma(1, x);
    });
    return this;
  }

  reach(depth: number): Float64Array {
    const { a, b, factors } = this;
    while (this.depth < depth) {
      const n = ++this.depth;
      const m = n >> 1;
      const u = 1 / (a + n - 1);
      const v = 1 / (a + n);
      const odd = n % 2 === 1;
      const w = odd ? 1 / (a + m) : 0;
      const slope = w - u - v;
      const at = FACTORS * n;
      factors[at] = odd ? -(a + m) : m;
      factors[at + 1] = u;
      factors[at + 2] = v;
      factors[at + 3] = slope;
      factors[at + 4] = slope * slope + (u * u - w * w) + v * v;
      factors[at + 5] = odd ? a + b + m : b - m;
    }
    return factors;
  }
}

const recent = [new Shapes(), new Shapes()];

function shapesAt(a: number, b: number): Shapes {
  if (recent[0].a !== a || recent[0].b !== b) recent.reverse();
  return recent[0].a === a && recent[0].b === b ? recent[0] : recent[0].set(a, b);
}

function evaluateFraction(depth: number, x: number, shapes: Shapes): void {
  const c = shapes.reach(depth);
  let f = 1;
  let fa = 0;
  let fb = 0;
  let faa = 0;
  let fab = 0;
  let fbb = 0;
  for (let n = depth; n > 0; n--) {
    const at = FACTORS * n;
    const g = c[at] * x * c[at + 1] * c[at + 2];
    const ga = g * c[at + 3];
    const h = c[at + 5];
    const ha = n & 1;
    const inverse = 1 / f;
    const q = g * h * inverse;
    const qa = (ga * h + g * ha - q * fa) * inverse;
    const qb = (g - q * fb) * inverse;
    faa = (g * c[at + 4] * h + 2 * ga * ha - 2 * qa * fa - q * faa) * inverse;
    fab = (ga - qa * fb - qb * fa - q * fab) * inverse;
    fbb = (0 - 2 * qb * fb - q * fbb) * inverse;
    f = 1 + q;
    fa = qa;
    fb = qb;
  }
  fraction[0] = f;
  fraction[1] = fa;
  fraction[2] = fb;
  fraction[3] = faa;
  fraction[4] = fab;
  fraction[5] = fbb;
}

/** Whether the fraction is within 1e-9 of its last value, which it then replaces. */
function hasSettled(): boolean {
  let settled = true;
  for (let k = 0; k < 6; k++) {
    if (Math.abs(fraction[k] - shallower[k]) > 1e-9 * Math.abs(fraction[k])) settled = false;
    shallower[k] = fraction[k];
  }
  return settled;
}

/** The log of the lower tail where its fraction converges fast: x below (a + 1) / (a + b + 2). */
function nearTail(logit: number, a: number, b: number, out: Jet): void {
  const logX = -log1pExp(-logit);
  const logRest = -log1pExp(logit);
  const x = exp(logX);
  const shapes = shapesAt(a, b);
  // The error falls geometrically, so twice a depth that is good to 1e-9 is good to the last digit.
  let depth = 4;
  do evaluateFraction((depth *= 2), x, shapes);
  while ((!hasSettled() || depth === 8) && depth < MAX_DEPTH);
  const f = depth < MAX_DEPTH ? fraction[0] : NaN;
  const fa = fraction[1] / f;
  const fb = fraction[2] / f;
  const k = shapes.constants;
  out[0] = a * logX + b * logRest - k[0] - log(a * f);
  out[1] = logX - k[3] + k[1] - fa;
  out[2] = logRest - k[5] + k[1] - fb;
  out[3] = k[2] - k[4] - fraction[3] / f + fa * fa;
  out[4] = k[2] - fraction[4] / f + fa * fb;
  out[5] = k[2] - k[6] - fraction[5] / f + fb * fb;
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
    const other = out[0];
    const [ob, oa, obb, oab, oaa] = [out[1], out[2], out[3], out[4], out[5]];
    out[0] = log1mExp(other);
    const odds = exp(other - out[0]);
    out[1] = -odds * oa;
    out[2] = -odds * ob;
    out[3] = -odds * (oaa + oa * oa * (1 + odds));
    out[4] = -odds * (oab + oa * ob * (1 + odds));
    out[5] = -odds * (obb + ob * ob * (1 + odds));
  }
}
