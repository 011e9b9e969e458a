/** Arithmetic on numbers that are held as logarithms. */
import { exp, expm1, log, log1p } from './elementary.ts';

/** log(1 + exp(u)), without overflow. */
export function log1pExp(u: number): number {
  return Math.max(u, 0) + log1p(exp(-Math.abs(u)));
}

/** log(1 - exp(u)) for u <= 0. Each form would cancel on the other side of -log(2). */
export function log1mExp(u: number): number {
  return u > -Math.LN2 ? log(-expm1(u)) : log1p(-exp(u));
}

/** log(exp(a) + exp(b)). */
export function logAddExp(a: number, b: number): number {
  return Math.max(a, b) + log1p(exp(a === b ? 0 : -Math.abs(a - b)));
}

/** 1 / (1 + exp(-u)), with full relative accuracy in the lower tail. */
export function logistic(u: number): number {
  const small = exp(-Math.abs(u));
  return (u < 0 ? small : 1) / (1 + small);
}
