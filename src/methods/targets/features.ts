/** Quantiles and moments of a model at any point, with their gradients on the free scale. */
import { exp, ifLess, mul, neg, sub } from '../../formula/build.ts';
import type { Compiled } from '../../formula/compile/kernel.ts';
import { derivative, gradient } from '../../formula/differentiate.ts';
import type { Expr } from '../../formula/expression.ts';
import { pow } from '../../numeric/elementary.ts';
import type { Model, Symbols } from '../model.ts';
import type { Workbench } from '../workbench.ts';

/** Gives a number at the point `eta`, and writes its gradient. */
export type Differentiable = (eta: Float64Array, gradient: Float64Array) => number;

/** A model of one law, and that law at parameters like those that will be asked for. */
export type Fitted = Pick<Workbench, 'model' | 'anchor'>;

/** How the quantile at x moves with a variable, -(dF / d eta) / f, taken from the smaller tail. */
export function quantileSlope({ logPdf, logCdf, logSurvival }: Symbols, variable: Expr): Expr {
  const [below, above] = [logCdf, logSurvival].map((tail) => mul(exp(sub(tail, logPdf)), derivative(tail, variable)));
  return ifLess(logCdf, -Math.LN2, neg(below), above);
}

function quantileSlopes(model: Model): Compiled {
  return model.kernel('quantile slopes', (symbols) => ({
    inputs: [symbols.x],
    columns: symbols.free.map((variable) => quantileSlope(symbols, variable)),
  }));
}

export function quantileFeature({ model, anchor }: Fitted, probability: number, withSlopes: boolean): Differentiable {
  const [p, q, x] = [Float64Array.of(probability), Float64Array.of(1 - probability), new Float64Array(1)];
  const theta = Float64Array.from(anchor.theta);
  const { counts, atoms } = model.family;
  return (eta, slopes) => {
    anchor.solver.quantiles(model.toNatural(eta, theta), p, q, 1, x);
    // A count or a point mass does not move smoothly, and has no standard error.
    if (!withSlopes || counts || atoms?.points.includes(x[0])) slopes.fill(NaN);
    else {
      const kernel = quantileSlopes(model);
      kernel.load([x], 1);
      model.run(kernel, eta).columns.forEach((column, i) => (slopes[i] = column[0]));
    }
    return x[0];
  };
}

/**
 * E ((X - centre) / unit)^order for each order, each followed by its gradient; all NaN where one does not exist.
 * The gradient is that of the density, unless the support moves: then it is that of the quantiles.
 */
export function momentFeatures(
  { model, anchor }: Fitted,
  orders: readonly number[],
  centre: number,
  unit: number,
): (eta: Float64Array) => Float64Array {
  const pathwise = model.movingSupport && !model.family.counts;
  const kernel = pathwise
    ? quantileSlopes(model)
    : model.kernel('scores', ({ x, logPdf, free }) => ({ inputs: [x], columns: gradient(logPdf, free) }));
  const theta = Float64Array.from(anchor.theta);
  const width = 1 + model.size;
  let point: Float64Array;
  let columns: Float64Array[] = [];
  const terms = (x: Float64Array, count: number): readonly Float64Array[] => {
    if (!(columns[0]?.length >= count))
      columns = Array.from({ length: orders.length * width }, () => new Float64Array(count));
    kernel.load([x], count);
    const slopes = model.run(kernel, point).columns;
    orders.forEach((order, j) => {
      for (let k = 0; k < count; k++) {
        const z = (x[k] - centre) / unit;
        const power = (columns[j * width][k] = pow(z, order));
        const factor = pathwise ? (order * pow(z, order - 1)) / unit : power;
        for (let i = 1; i < width; i++) columns[j * width + i][k] = factor * slopes[i - 1][k];
      }
    });
    return columns;
  };
  const expectation = anchor.solver.expectation(orders.length * width, terms, false, theta);
  return (eta) => {
    point = eta;
    model.toNatural(eta, theta);
    return expectation.integrate() < 1e-6 ? expectation.values : expectation.values.fill(NaN);
  };
}
