/** Steps on laws that generators, censoring and targets have in common. */
import { add, apply, exp, ifLess, neg, type Operand, sub, substitute } from '../formula/build.ts';
import { constant, type Expr } from '../formula/expression.ts';
import { expOf, stabilise } from '../formula/stabilise.ts';
import type { Law } from './family.ts';

export type Logs = Pick<Law, 'logPdf' | 'logCdf' | 'logSurvival'>;

export const mapLogs = (law: Logs, map: (e: Expr) => Expr): Logs => ({
  logPdf: map(law.logPdf),
  logCdf: map(law.logCdf),
  logSurvival: map(law.logSurvival),
});

/** The law's three logarithms with `point` in place of its variable. */
export const logsAt = (law: Law, point: Expr): Logs => mapLogs(law, (e) => stabilise(substitute(e, law.x, point)));

/** The same, right also where the point is outside the support, or between counts. `atoms` are the law's point masses. */
export function logsAnywhere(law: Law, point: Expr, counts: boolean = false, atoms: readonly number[] = []): Logs {
  const { lower, upper } = law;
  const at = counts ? apply('floor', point) : point;
  const { logPdf, logCdf, logSurvival } = logsAt(law, at);
  const closed = (end: Expr): boolean => counts || (end.op === 'constant' && atoms.includes(end.value));
  const below = (value: number, e: Expr): Expr =>
    at.low > lower.high || lower.value === -Infinity
      ? e
      : apply('if', apply(closed(lower) ? 'lt' : 'le', at, lower), value, e);
  const above = (value: number, e: Expr, strictly: boolean): Expr =>
    at.high < upper.low || upper.value === Infinity
      ? e
      : apply('if', apply(strictly ? 'lt' : 'le', upper, at), value, e);
  return {
    logPdf: below(-Infinity, above(-Infinity, counts ? ifLess(at, point, -Infinity, logPdf) : logPdf, closed(upper))),
    logCdf: below(-Infinity, above(0, logCdf, false)),
    logSurvival: below(0, above(-Infinity, logSurvival, false)),
  };
}

/** log(exp(a) - exp(b)); exact where b is the constant -Inf. */
function logDifference(a: Expr, b: Expr): Expr {
  return b === constant(-Infinity)
    ? a
    : apply('if', apply('eq', b, -Infinity), a, add(a, apply('log1mExp', sub(b, a))));
}

/** The log-probability between two points, from whichever tail is the smaller there. */
export function logBetween(from: Logs, to: Logs): Expr {
  if (from.logCdf === constant(-Infinity)) return to.logCdf;
  if (to.logSurvival === constant(-Infinity)) return from.logSurvival;
  return ifLess(
    to.logCdf,
    -Math.LN2,
    logDifference(to.logCdf, from.logCdf),
    logDifference(from.logSurvival, to.logSurvival),
  );
}

/** Both tails from logarithms that are each accurate only where that tail is the smaller. */
export function joinTails(logBelow: Expr, logAbove: Expr): Pick<Law, 'cdf' | 'logCdf' | 'logSurvival'> {
  const inLowerHalf = (then: Operand, otherwise: Operand): Expr => ifLess(logBelow, -Math.LN2, then, otherwise);
  return {
    cdf: expOf(logBelow),
    logCdf: inLowerHalf(logBelow, apply('log1p', neg(exp(logAbove)))),
    logSurvival: inLowerHalf(apply('log1p', neg(exp(logBelow))), logAbove),
  };
}

/** The probability of a count is the step of the cdf there. */
export function stepped(law: Law): Law {
  const { x, lower, upper } = law;
  const top = (then: Expr | number, otherwise: Expr): Expr =>
    upper.value === Infinity ? otherwise : apply('if', apply('le', upper, x), then, otherwise);
  const before = logsAt(law, sub(x, 1));
  const logPdf = apply('if', apply('le', x, lower), law.logCdf, top(before.logSurvival, logBetween(before, law)));
  return { ...law, logPdf };
}
