import { type Code, f64x2, v128 } from '../../numeric/wasm/encode.ts';
import type { Op } from '../expression.ts';

const { add, sub, mul, div, neg, sqrt, abs, floor, round, min, max, lt, le, eq } = f64x2;

/** The operations that are single SIMD instructions. */
export const INSTRUCTIONS: Partial<Record<Op, (...operands: Code[]) => Code>> = {
  add,
  sub,
  mul,
  div,
  neg,
  sqrt,
  abs,
  floor,
  round,
  min,
  max,
  lt,
  le,
  eq,
  if: (test, then, otherwise) => v128.select(then, otherwise, test),
};
