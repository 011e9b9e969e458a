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

/** The quantile: infinite at 0 and 1, NaN beyond. */
export function qnorm(p: number): number {
  const d = p - 0.5;
  const r = 0.1875 - d * d;
  if (r >= 0) return (d * polynomial(QNORM_CENTRE_TOP, r)) / polynomial(QNORM_CENTRE_BOTTOM, r);
  const s = Math.sqrt(-log(d < 0 ? p : 1 - p)) - 1.5;
  const size = s === Infinity ? s : polynomial(QNORM_TAIL_TOP, s) / polynomial(QNORM_TAIL_BOTTOM, s);
  return d < 0 ? -size : size;
}
