/** The standard normal law. The upper tail at z is the lower tail at -z. */
import {
  NORMAL_TAIL,
  QNORM_CENTRE_BOTTOM,
  QNORM_CENTRE_TOP,
  QNORM_TAIL_BOTTOM,
  QNORM_TAIL_TOP,
} from './coefficients.ts';
import { exp, log, log1p, polynomial } from './elementary.ts';

export const INVERSE_SQRT_2PI = 0.3989422804014327;
export const LOG_SQRT_2PI = 0.9189385332046728;

/** exp(t^2 / 2) pnorm(-t) for t >= 0. */
function scaledTail(t: number): number {
  const w = 1 / (t + 5);
  return w * polynomial(NORMAL_TAIL, 1 - 10 * w);
}

/** exp(-t^2 / 2). The square is split so that its rounding is not magnified. */
function bell(t: number): number {
  if (t > 40) return 0;
  const head = Math.floor(t * 256) / 256;
  return exp(-0.5 * head * head) * exp(-0.5 * (t - head) * (t + head));
}

export function pnorm(z: number): number {
  const tail = bell(Math.abs(z)) * scaledTail(Math.abs(z));
  return z < 0 ? tail : 1 - tail;
}

export function logPnorm(z: number): number {
  return z < 0 ? log(scaledTail(-z)) - 0.5 * z * z : log1p(-pnorm(-z));
}

/** dnorm(z) / pnorm(z), the slope of logPnorm. */
export function inverseMills(z: number): number {
  return z < 0 ? INVERSE_SQRT_2PI / scaledTail(-z) : (INVERSE_SQRT_2PI * bell(z)) / pnorm(z);
}

const [T0, T1, T2, T3, T4, T5, T6, T7, T8] = QNORM_CENTRE_TOP;
const [B0, B1, B2, B3, B4, B5, B6, B7, B8] = QNORM_CENTRE_BOTTOM;

/** The quantile: infinite at 0 and 1, NaN beyond. */
export function qnorm(p: number): number {
  const d = p - 0.5;
  const r = 0.1875 - d * d;
  if (r >= 0) {
    // Spelt out, since samplers spend much of their time here.
    const top = T0 + r * (T1 + r * (T2 + r * (T3 + r * (T4 + r * (T5 + r * (T6 + r * (T7 + r * T8)))))));
    return (d * top) / (B0 + r * (B1 + r * (B2 + r * (B3 + r * (B4 + r * (B5 + r * (B6 + r * (B7 + r * B8))))))));
  }
  const s = Math.sqrt(-log(d < 0 ? p : 1 - p)) - 1.5;
  const size = s === Infinity ? s : polynomial(QNORM_TAIL_TOP, s) / polynomial(QNORM_TAIL_BOTTOM, s);
  return d < 0 ? -size : size;
}
