/** From one formula of a law to its log-density and the logarithms of both tails. */
import { add, apply, ifLess, neg, ONE, sub } from '../formula/build.ts';
import { derivative } from '../formula/differentiate.ts';
import { type Expr, postOrder } from '../formula/expression.ts';
import { logOf, oneMinus, stabilise } from '../formula/stabilise.ts';
import { sharpener } from '../formula/tails.ts';
import type { Law } from './family.ts';
import { integrals } from './integrate.ts';

type Support = Pick<Law, 'x' | 'lower' | 'upper'>;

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

function fromTails(below: Expr, above: Expr, support: Support): Law {
  const { x, lower, upper } = support;
  const [atLower, atUpper] = [sharpener(x, lower), sharpener(x, upper)];
  const slopes = [derivative(below, x), neg(derivative(above, x))];
  const logPdf = cheapest(...slopes.map((slope) => logOf(atUpper(atLower(stabilise(slope))))));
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

/** The ways to define a law, by their keys in a spec. Each takes the formula as typed. */
export const DERIVATIONS = {
  cdf: (typed: Expr, support: Support): Law => fromTails(stabilise(typed), complementOf(typed), support),
  survival: (typed: Expr, support: Support): Law => fromTails(complementOf(typed), stabilise(typed), support),
  hazard: fromHazard,
};
