/** The chance that at least s of k strengths exceed one stress (Bhattacharyya and Johnson 1974). */
import type { Distribution } from '../../distributions/distribution.ts';
import { isContinuous } from '../../distributions/family.ts';
import { logsAnywhere } from '../../distributions/law.ts';
import { add, apply, div, exp, mul, neg, ONE, substitute, ZERO } from '../../formula/build.ts';
import { derivative } from '../../formula/differentiate.ts';
import { evaluate } from '../../formula/evaluate.ts';
import { column, constant, type Expr } from '../../formula/expression.ts';
import { vanishes } from '../../formula/generic.ts';
import { guardUnderflow } from '../../formula/underflow.ts';
import { lbeta } from '../../numeric/gamma.ts';
import { log } from '../../numeric/elementary.ts';
import { type Differentiable, type Fitted, quantileSlope } from './features.ts';

export interface System {
  readonly s: number;
  readonly k: number;
}

const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** P(at least s of k survive), as a formula in the logarithms of one's chances to survive and to fail. */
function enoughSurvive({ s, k }: System, logSurvival: Expr, logCdf: Expr): Expr {
  const terms = range(s, k).map((i) =>
    exp(add(add(mul(i, logSurvival), mul(k - i, logCdf)), -log(k + 1) - lbeta(i + 1, k - i + 1))),
  );
  return terms.reduce((sum, term) => add(sum, term));
}

export function trueReliability(strength: Distribution, stress: Distribution, system: System): number {
  const [above, below] = [column('above'), column('below')];
  const chance = enoughSurvive(system, above, below);
  return stress.mean((y) => {
    const { logSurvival, logCdf } = strength.logs([y]);
    return evaluate(
      chance,
      new Map([
        [above, logSurvival[0]],
        [below, logCdf[0]],
      ]),
    );
  });
}

/** The stress's hazard over the strength's, if that is the same at every value. */
export function hazardRatio(strength: Fitted, stress: Fitted): Expr | undefined {
  const [one, other] = [strength.model.symbols.law, stress.model.symbols.law];
  if (one.x !== other.x || one.lower !== other.lower || one.upper !== other.upper) return undefined;
  if (![strength, stress].every(({ model }) => isContinuous(model.family) && !model.family.improper)) return undefined;
  const ratio = div(other.logSurvival, one.logSurvival);
  const isFlat = vanishes(div(derivative(ratio, one.x), ratio));
  return isFlat ? substitute(ratio, one.x, constant(stress.anchor.quantile(0.5))) : undefined;
}

/** With proportional hazards it is 1 - prod i / (i + ratio), over i from s to k. */
export function closedReliability(ratio: Expr, { s, k }: System): Expr {
  const logProduct = range(s, k).reduce((sum, i) => add(sum, apply('log1p', div(ratio, i))), ZERO);
  return neg(apply('expm1', neg(logProduct)));
}

/** By quadrature over the stress. The gradient is that of its density, unless its support moves: then that of its quantiles. */
export function reliabilityFeature(strength: Fitted, stress: Fitted, system: System): Differentiable {
  const { model, anchor } = stress;
  const { law, values } = strength.model.symbols;
  const { counts, atoms } = strength.model.family;
  const kernel = model.kernel(`reliability ${system.s} ${system.k} ${law.logSurvival.id} ${values.length}`, (own) => {
    const { logSurvival, logCdf } = logsAnywhere(law, own.x, counts, atoms?.points);
    // Outside the strength's support the chance is 0 or 1, and has no slope.
    const chance = guardUnderflow(enoughSurvive(system, logSurvival, logCdf));
    const outside = (e: Expr, beforeAll: Expr): Expr =>
      apply('if', apply('eq', logCdf, -Infinity), beforeAll, apply('if', apply('eq', logSurvival, -Infinity), ZERO, e));
    const pathwise = model.movingSupport && !model.family.counts;
    const slopes = own.free.map((variable) =>
      pathwise
        ? outside(add(derivative(chance, variable), mul(derivative(chance, own.x), quantileSlope(own, variable))), ZERO)
        : add(outside(derivative(chance, variable), ZERO), mul(outside(chance, ONE), derivative(own.logPdf, variable))),
    );
    return { inputs: [own.x], columns: [outside(chance, ONE), ...slopes] };
  });
  const theta = Float64Array.from(anchor.theta);
  let point: Float64Array;
  const terms = (x: Float64Array, count: number): readonly Float64Array[] => {
    kernel.load([x], count);
    return model.run(kernel, point).columns;
  };
  const expectation = anchor.solver.expectation(1 + model.size, terms, false, theta);
  return (eta, slopes) => {
    point = eta;
    model.toNatural(eta, theta);
    // The integrand has a kink where one support ends inside the other.
    if (!(expectation.integrate() < 1e-3)) expectation.values.fill(NaN);
    slopes.set(expectation.values.subarray(1));
    return expectation.values[0];
  };
}
