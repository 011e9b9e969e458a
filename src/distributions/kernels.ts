/** A family's compiled formulas on the natural scale of its parameters. Each is compiled when first used. */
import { cached, lazy } from '../common/cache.ts';
import { add, exp, ifLess, neg, sub, substitute, ZERO } from '../formula/build.ts';
import { compile, type Compiled } from '../formula/compile/kernel.ts';
import { derivative } from '../formula/differentiate.ts';
import { evaluate } from '../formula/evaluate.ts';
import { column, type Expr, scalar } from '../formula/expression.ts';
import type { Range } from '../formula/operations.ts';
import { logOf, stabilise } from '../formula/stabilise.ts';
import { sharpener } from '../formula/tails.ts';
import { guardUnderflow } from '../formula/underflow.ts';
import { type Family, type Law, PROBABILITY } from './family.ts';
import { fromFreeExpr } from './free-scale.ts';

export interface FamilyKernels {
  readonly scalars: readonly Expr[];
  readonly law: Law;
  readonly support: (theta: ArrayLike<number>) => Range;
  /** From x: the log-density, log cdf and log survival. */
  readonly logs: () => Compiled;
  readonly logPdf: () => Compiled;
  /** From x: the cdf with no logarithm taken, so that a faulty formula shows its values outside 0 to 1. */
  readonly cdf: () => Compiled;
  /** From x on its free scale: logit(cdf), its slope, x, and the slope of x. */
  readonly logit: () => Compiled;
  /** From p, if the quantile has a closed form. */
  readonly lowerQuantile?: () => Compiled;
  /** From the smaller of p and 1 - p, and a column that is negative where that is p. */
  readonly quantile?: () => Compiled;
}

function build(family: Family): FamilyKernels {
  const scalars = family.parameters.map(({ name, domain }) => scalar(name, domain));
  const law = family.law(scalars);
  const { x, logPdf, logCdf, logSurvival, quantile } = law;
  const kernel = (inputs: Expr[], columns: () => Expr[]): (() => Compiled) =>
    lazy(() => compile({ scalars, inputs, columns: columns().map(guardUnderflow) }));
  const tail = (p: Expr): Expr => sharpener(PROBABILITY, ZERO)(stabilise(substitute(quantile as Expr, PROBABILITY, p)));
  const [y, side] = [column('y'), column('side')];

  return {
    scalars,
    law,
    support(theta) {
      const values = new Map(scalars.map((variable, k) => [variable, theta[k]]));
      const { lower, upper } = law;
      // An end that depends on a covariate is as far out as it can be.
      return {
        low: lower.varies ? lower.low : evaluate(lower, values),
        high: upper.varies ? upper.high : evaluate(upper, values),
      };
    },
    logs: kernel([x], () => [logPdf, logCdf, logSurvival]),
    logPdf: kernel([x], () => [logPdf]),
    cdf: kernel([x], () => [law.cdf]),
    logit: kernel([y], () => {
      const point = fromFreeExpr(law.lower, law.upper, y);
      const stretch = derivative(point, y);
      const [f, below, above] = [logPdf, logCdf, logSurvival].map((e) => stabilise(substitute(e, x, point)));
      return [sub(below, above), exp(add(add(f, logOf(stabilise(stretch))), neg(add(below, above)))), point, stretch];
    }),
    lowerQuantile: quantile && kernel([PROBABILITY], () => [tail(PROBABILITY)]),
    quantile:
      quantile && kernel([PROBABILITY, side], () => [ifLess(side, 0, tail(PROBABILITY), tail(sub(1, PROBABILITY)))]),
  };
}

const built = new Map<Family, FamilyKernels>();

export const kernelsOf = (family: Family): FamilyKernels => cached(built, family, () => build(family));

/** Runs a kernel on new data and parameters, and returns its columns. */
export function runKernel(
  kernel: Compiled,
  theta: ArrayLike<number>,
  inputs: readonly Float64Array[],
  rows: number,
): readonly Float64Array[] {
  for (let k = 0; k < kernel.scalars.length; k++) kernel.scalars[k] = theta[k];
  kernel.load(inputs, rows);
  kernel.run();
  return kernel.columns;
}
