/** The operations of a formula: what each computes on plain numbers, and what range its result can have. */
import { exp, expm1, log, log1p, pow, roundHalfEven } from '../numeric/elementary.ts';
import { gamma, lbeta, lgamma, polygamma } from '../numeric/gamma.ts';
import { incompleteBeta } from '../numeric/incomplete-beta.ts';
import { incompleteGamma } from '../numeric/incomplete-gamma.ts';
import { log1mExp, log1pExp, logAddExp, logistic } from '../numeric/log-scale.ts';
import { inverseMills, logPnorm, pnorm, qnorm } from '../numeric/normal.ts';
import { acos, asin, asinh, atan, cos, sin, tan, tanh } from '../numeric/trigonometric.ts';

/** Bounds that hold wherever an expression is a number. */
export interface Range {
  readonly low: number;
  readonly high: number;
}

export interface Operation {
  readonly apply: (...args: number[]) => number;
  readonly range: (...args: Range[]) => Range;
}

export const REAL: Range = { low: -Infinity, high: Infinity };
export const POSITIVE: Range = { low: 0, high: Infinity };
export const UNIT: Range = { low: 0, high: 1 };
const NEGATIVE: Range = { low: -Infinity, high: 0 };

const hull = (...values: number[]): Range => ({ low: Math.min(...values), high: Math.max(...values) });
const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

function productRange(a: Range, b: Range): Range {
  return hull(times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high));
}

function reciprocalRange({ low, high }: Range): Range {
  if (low >= 0) return { low: 1 / high, high: 1 / Math.abs(low) };
  return high <= 0 ? { low: -1 / Math.abs(high), high: 1 / low } : REAL;
}

function absoluteRange({ low, high }: Range): Range {
  return { low: Math.max(0, low, -high), high: Math.max(-low, high) };
}

function powerRange(base: Range, exponent: Range): Range {
  const whole = exponent.low === exponent.high && Number.isInteger(exponent.low);
  if (!whole) return POSITIVE;
  const { low, high } = exponent.low % 2 === 0 ? absoluteRange(base) : base;
  const raised = hull(pow(low, Math.abs(exponent.low)), pow(high, Math.abs(exponent.low)));
  return exponent.low < 0 ? reciprocalRange(raised) : raised;
}

function monotone(apply: (x: number) => number, domain: Range = REAL): Operation {
  const clamped = (x: number): number => apply(Math.min(Math.max(x, domain.low), domain.high));
  return { apply, range: ({ low, high }) => hull(clamped(low), clamped(high)) };
}

function increasingInBoth(apply: (a: number, b: number) => number): Operation {
  return { apply, range: (a, b) => ({ low: apply(a.low, b.low), high: apply(a.high, b.high) }) };
}

const bounded = (apply: Operation['apply'], range: Range): Operation => ({ apply, range: () => range });
const SIGNED_UNIT: Range = { low: -1, high: 1 };
const jet = new Float64Array(6);

export const OPERATIONS = {
  add: increasingInBoth((a, b) => a + b),
  sub: { apply: (a, b) => a - b, range: (a, b) => ({ low: a.low - b.high, high: a.high - b.low }) },
  mul: { apply: (a, b) => a * b, range: (a, b) => (a === b ? powerRange(a, hull(2)) : productRange(a, b)) },
  div: { apply: (a, b) => a / b, range: (a, b) => productRange(a, reciprocalRange(b)) },
  neg: monotone((a) => -a),
  pow: { apply: pow, range: powerRange },
  sqrt: monotone(Math.sqrt, POSITIVE),
  abs: { apply: Math.abs, range: absoluteRange },
  floor: monotone(Math.floor),
  round: monotone(roundHalfEven),
  min: increasingInBoth(Math.min),
  max: increasingInBoth(Math.max),
  /** Comparisons stand only as the test of an `if`. */
  lt: bounded((a, b) => Number(a < b), UNIT),
  le: bounded((a, b) => Number(a <= b), UNIT),
  eq: bounded((a, b) => Number(a === b), UNIT),
  if: { apply: (test, a, b) => (test ? a : b), range: (_, a, b) => hull(a.low, a.high, b.low, b.high) },
  exp: monotone(exp),
  expm1: monotone(expm1),
  log: monotone(log, POSITIVE),
  log1p: monotone(log1p, { low: -1, high: Infinity }),
  log1pExp: monotone(log1pExp),
  log1mExp: monotone(log1mExp, NEGATIVE),
  logAddExp: increasingInBoth(logAddExp),
  logistic: monotone(logistic),
  /** exp(u) / (1 - exp(u)) for u <= 0. */
  odds: monotone((u) => exp(u) / Math.abs(u > 0 ? NaN : expm1(u)), NEGATIVE),
  sin: { apply: sin, range: (a) => (a.low >= 0 && a.high <= Math.PI ? UNIT : SIGNED_UNIT) },
  cos: { apply: cos, range: (a) => (absoluteRange(a).high <= Math.PI / 2 ? UNIT : SIGNED_UNIT) },
  tan: { apply: tan, range: (a) => (a.low >= 0 && a.high <= Math.PI / 2 ? POSITIVE : REAL) },
  asin: monotone(asin, SIGNED_UNIT),
  acos: monotone(acos, SIGNED_UNIT),
  atan: monotone(atan),
  tanh: monotone(tanh),
  asinh: monotone(asinh),
  gamma: { apply: gamma, range: (a) => (a.low >= 0 ? POSITIVE : REAL) },
  lgamma: bounded(lgamma, REAL),
  lbeta: bounded(lbeta, REAL),
  /** (order, x), with a constant order. */
  polygamma: bounded(polygamma, REAL),
  pnorm: monotone(pnorm),
  logPnorm: monotone(logPnorm),
  inverseMills: bounded(inverseMills, POSITIVE),
  qnorm: monotone(qnorm, UNIT),
  /** (part, log x, shape): the constant `part` indexes the result of numeric/incomplete-gamma.ts. */
  incompleteGamma: {
    apply: (part, logX, a) => {
      incompleteGamma(logX, a, jet);
      return jet[part];
    },
    range: (part) => (part.low % 3 === 0 ? NEGATIVE : REAL),
  },
  /** (part, logit x, a, b): the constant `part` indexes the result of numeric/incomplete-beta.ts. */
  incompleteBeta: {
    apply: (part, logit, a, b) => {
      incompleteBeta(logit, a, b, jet);
      return jet[part];
    },
    range: (part) => (part.low === 0 ? NEGATIVE : REAL),
  },
} satisfies Record<string, Operation>;

export type PlainOp = keyof typeof OPERATIONS;
