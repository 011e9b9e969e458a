/** From one formula of a law to its log-density and the logarithms of both tails. */
import { add, apply, ifLess, log, neg, ONE, sub, ZERO } from '../formula/build.ts';
import { derivative } from '../formula/differentiate.ts';
import { evaluate } from '../formula/evaluate.ts';
import { column, type Expr, postOrder } from '../formula/expression.ts';
import { genericPoints } from '../formula/generic.ts';
import { logOf, oneMinus, stabilise } from '../formula/stabilise.ts';
import { sharpener } from '../formula/tails.ts';
import type { Law, Support } from './family.ts';
import { integrals, sums, type Totals } from './integrate.ts';
import { joinTails, stepped } from './law.ts';

/** The keys that can define a law. */
export const DEFINING = ['cdf', 'survival', 'hazard', 'pdf', 'pmf'] as const;
export type Defining = (typeof DEFINING)[number];

export function supportOf(lower: Expr, upper: Expr): Support {
  return { x: column('x', { low: lower.low, high: upper.high }), lower, upper };
}

const CHEAP = new Set(['variable', 'add', 'sub', 'mul', 'neg']);

/** Of equal formulas, the one with the least work for each observation. It also has the fewest roundings. */
function cheapest(...forms: Expr[]): Expr {
  const cost = (e: Expr): number =>
    postOrder([e]).reduce((sum, { op, varies }) => sum + (varies ? (CHEAP.has(op) ? 1 : 10) : 0), 0);
  return forms.toSorted((a, b) => cost(a) - cost(b))[0];
}

/** In 1 - (1 - S) the ones cancel best before S is rewritten. */
function complementOf(typed: Expr): Expr {
  const cancelled = typed.op === 'sub' && typed.args[0] === ONE ? typed.args[1] : sub(1, typed);
  return cheapest(stabilise(cancelled), oneMinus(stabilise(typed)));
}

function fromTails(below: Expr, above: Expr, support: Support, logDensity?: Expr): Law {
  const { x, lower, upper } = support;
  const [atLower, atUpper] = [sharpener(x, lower), sharpener(x, upper)];
  const slopes = logDensity ? [] : [derivative(below, x), neg(derivative(above, x))];
  const logPdf = logDensity ?? cheapest(...slopes.map((slope) => logOf(atUpper(atLower(stabilise(slope))))));
  const [cdf, survival] = [atLower(below), atUpper(above)];
  const [logCdf, logSurvival] = [logOf(cdf), logOf(survival)];
  const exact =
    cdf === below && survival === above && atUpper(logCdf) === logCdf && atLower(logSurvival) === logSurvival;
  if (exact) return { ...support, cdf, logPdf, logCdf, logSurvival };
  // Each formula is accurate where it is small, so near 1 each logarithm is taken from the other formula.
  return {
    ...support,
    cdf,
    logPdf,
    logCdf: ifLess(cdf, 0.5, logCdf, apply('log1p', neg(survival))),
    logSurvival: ifLess(cdf, 0.5, apply('log1p', neg(cdf)), logSurvival),
  };
}

function fromHazard(hazard: Expr, support: Support): Law {
  const logHazard = logOf(stabilise(hazard));
  const logSurvival = neg(integrals(logHazard, support).below);
  const cdf = neg(apply('expm1', logSurvival));
  return { ...support, cdf, logPdf: add(logHazard, logSurvival), logCdf: apply('log1mExp', logSurvival), logSurvival };
}

/** A total that is 1 at generic parameters is 1 at all, and stays out of the likelihood. */
function fromTerms(
  logTerm: Expr,
  { below, above, whole, logScale }: Totals,
  support: Support,
  normalised: boolean,
): Law {
  const logTotal = add(logScale, log(whole));
  const isOne = normalised || genericPoints(logTotal).every((values) => Math.abs(evaluate(logTotal, values)) < 1e-9);
  const logDivisor = isOne ? neg(logScale) : log(whole);
  return {
    ...support,
    logTerm,
    logTotal,
    logPdf: sub(logTerm, isOne ? 0 : logTotal),
    ...joinTails(sub(log(below), logDivisor), sub(log(above), logDivisor)),
  };
}

/** `given` holds the formulas as typed. A cdf or survival function comes before a hazard, and that before a density. */
export function deriveLaw(
  given: Partial<Record<Defining, Expr>>,
  support: Support,
  counts: boolean,
  normalised: boolean = false,
): Law {
  const { cdf, survival, hazard, pdf, pmf } = given;
  const density = pdf ?? pmf;
  const logDensity = density && logOf(stabilise(density));
  const tail = cdf ?? survival;
  if (tail) {
    const [below, above] = [cdf, survival].map((typed) => (typed ? stabilise(typed) : complementOf(tail)));
    return counts && !density
      ? stepped(fromTails(below, above, support, ZERO))
      : fromTails(below, above, support, logDensity);
  }
  if (hazard) return fromHazard(hazard, support);
  const logTerm = logDensity as Expr;
  return fromTerms(
    logTerm,
    counts ? sums(logTerm, support) : { ...integrals(logTerm, support), logScale: ZERO },
    support,
    normalised,
  );
}
