import { exp } from '../numeric/elementary.ts';
import { evaluate, type Values } from './evaluate.ts';
import type { Expr } from './expression.ts';

/** A value inside a variable's range that no formula has reason to single out. */
function genericValue({ low, high, hash }: Expr, trial: number): number {
  const share = 0.2 + 0.6 * ((((hash >>> 0) % 9973) / 9973 + trial * 0.381966) % 1);
  if (Number.isFinite(low) && Number.isFinite(high)) return low + share * (high - low);
  return Number.isFinite(high) ? high - exp(share) : (Number.isFinite(low) ? low : -1) + exp(share);
}

/** Three settings of an expression's variables. An analytic identity that holds at all of them holds everywhere. */
export function genericPoints({ variables }: Expr): Values[] {
  return [0, 1, 2].map((trial) => new Map(variables.map((variable) => [variable, genericValue(variable, trial)])));
}

export const vanishes = (e: Expr): boolean => genericPoints(e).every((point) => Math.abs(evaluate(e, point)) < 1e-10);
