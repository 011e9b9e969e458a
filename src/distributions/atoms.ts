/** Point masses added to a family. */
import { InputError } from '../common/errors.ts';
import { add, apply, ifLess, ZERO } from '../formula/build.ts';
import { constant, type Expr } from '../formula/expression.ts';
import { logOf, oneMinus, stabilise } from '../formula/stabilise.ts';
import { supportOf } from './derive.ts';
import type { Family, Law, Parameter } from './family.ts';
import { joinTails, logsAnywhere } from './law.ts';

export interface Mass {
  readonly point: number;
  readonly mass: (parameters: readonly Expr[]) => Expr;
}

/** With the masses' probabilities a value is one of their points, and otherwise a draw from `rest`. */
export function withMasses(
  rest: Family,
  name: string,
  parameters: readonly Parameter[],
  given: readonly Mass[],
): Family {
  if (rest.atoms) throw new InputError(`${rest.name} has point masses already.`);
  const masses = given.toSorted((a, b) => a.point - b.point);
  const points = masses.map(({ point }) => point);

  const law = (values: readonly Expr[]): Law => {
    const base = rest.law(values.slice(0, rest.parameters.length));
    const support = supportOf(apply('min', base.lower, points[0]), apply('max', base.upper, points[points.length - 1]));
    const { x } = support;
    const weights = masses.map(({ mass }) => stabilise(mass(values)));
    const logRest = logOf(oneMinus(stabilise(masses.reduce((sum, { mass }) => add(sum, mass(values)), ZERO))));
    const inner = logsAnywhere(base, x, rest.counts);
    const never = constant(-Infinity);
    let { logPdf, logCdf, logSurvival } = {
      logPdf: add(logRest, inner.logPdf),
      logCdf: add(logRest, inner.logCdf),
      logSurvival: add(logRest, inner.logSurvival),
    };
    points.forEach((point, k) => {
      const logMass = logOf(weights[k]);
      logPdf = apply('if', apply('eq', x, point), rest.counts ? apply('logAddExp', logMass, logPdf) : logMass, logPdf);
      logCdf = apply('logAddExp', logCdf, ifLess(x, point, never, logMass));
      logSurvival = apply('logAddExp', logSurvival, ifLess(x, point, logMass, never));
    });
    return { ...support, logPdf, ...joinTails(logCdf, logSurvival) };
  };
  const { counts, smooth, conflict } = rest;
  // Among counts a point mass is no different from any other value.
  return {
    name,
    parameters,
    law,
    counts,
    smooth,
    conflict,
    ...(counts ? { typed: rest.typed } : { atoms: { points, rest } }),
  };
}
