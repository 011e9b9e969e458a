/** The expected information of one observation, for any family, by quadrature of the squared score. */
import type { Distribution } from '../distributions/distribution.ts';
import { isContinuous } from '../distributions/family.ts';
import { onFreeScale, overFreeScale } from '../distributions/integrate.ts';
import type { Expectation } from '../distributions/solver.ts';
import { exp, mul } from '../formula/build.ts';
import { gradient } from '../formula/differentiate.ts';
import type { Expr } from '../formula/expression.ts';
import { guardUnderflow } from '../formula/underflow.ts';
import { cholesky, diagonalise, unpackSymmetric } from '../numeric/linear-algebra.ts';
import type { Model } from './model.ts';

/** A pivot this small, relative to its diagonal entry, cannot be told from zero at the quadrature's accuracy. */
const SINGULAR = 1e-10;

/** The lower triangle of the outer product of the score. */
export function scoreProducts(logPdf: Expr, free: readonly Expr[]): Expr[] {
  const scores = gradient(logPdf, free);
  return scores.flatMap((a, i) => scores.slice(0, i + 1).map((b) => mul(a, b)));
}

export class ExpectedInformation {
  /** On the free scale, after `compute`. */
  readonly matrix: Float64Array;
  /** Its Cholesky factor. */
  readonly factor: Float64Array;
  private readonly model: Model;
  private readonly eta: Float64Array;
  private readonly theta: Float64Array;
  private readonly expectation: Expectation;

  /** `near` is the model at parameters like those that will be asked for. */
  constructor(model: Model, near: Distribution) {
    const { size } = model;
    this.model = model;
    this.matrix = new Float64Array(size * size);
    this.factor = new Float64Array(size * size);
    this.eta = new Float64Array(size);
    this.theta = Float64Array.from(near.theta);
    const kernel = model.kernel('score products', ({ x, logPdf, free }) => ({
      inputs: [x],
      columns: scoreProducts(logPdf, free),
    }));
    const products = (x: Float64Array, count: number): readonly Float64Array[] => {
      kernel.load([x], count);
      return model.run(kernel, this.eta).columns;
    };
    this.expectation = near.solver.expectation(kernel.columns.length, products, true, this.theta);
  }

  /** The default accuracy is for the NRR statistic, which divides by a small difference of two informations. */
  compute(eta: Float64Array, accuracy: number = 1e-8): 'regular' | 'singular' | 'not_finite' {
    const { model, expectation, matrix } = this;
    if (model.size === 0) return 'regular';
    this.eta.set(eta);
    model.toNatural(eta, this.theta);
    const entries = expectation.integrate() < accuracy ? expectation.values : this.onFreeScale();
    if (!entries?.every(Number.isFinite)) return 'not_finite';
    unpackSymmetric(entries, 0, model.size, matrix);
    return cholesky(matrix, model.size, this.factor, SINGULAR) ? 'regular' : 'singular';
  }

  /** The slower way, for a law with so much mass next to an end of its support that x cannot resolve it. */
  private onFreeScale(): Float64Array | undefined {
    const { model } = this;
    if (!isContinuous(model.family)) return undefined;
    const kernel = model.kernel('information', ({ law, free }) => {
      const logPdf = guardUnderflow(onFreeScale(law.logPdf, law));
      return { values: scoreProducts(logPdf, free).map((product) => overFreeScale(mul(exp(logPdf), product))) };
    });
    return model.run(kernel, this.eta).values;
  }

  /** After a `singular` result: the parameters that take part in a direction with no information. */
  confounded(): string[] {
    const { matrix, model } = this;
    const { size } = model;
    const scale = (i: number): number => Math.sqrt(matrix[i * size + i]) || 1;
    const correlations = matrix.map((value, k) => value / (scale(Math.floor(k / size)) * scale(k % size)));
    const vectors = new Float64Array(size * size);
    diagonalise(correlations, size, vectors);
    const flat = [...model.free.keys()].filter((k) => correlations[k * size + k] < 10 * SINGULAR);
    return model.parameters
      .filter((_, i) => flat.some((k) => Math.abs(vectors[i * size + k]) > 1e-3))
      .map(({ name }) => name);
  }
}
