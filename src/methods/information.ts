/** The expected information of one observation, for any family, by quadrature of the squared score. */
import type { Distribution } from '../distributions/distribution.ts';
import { mul } from '../formula/build.ts';
import { gradient } from '../formula/differentiate.ts';
import { cholesky, unpackSymmetric } from '../numeric/linear-algebra.ts';
import type { Quadrature } from '../numeric/quadrature.ts';
import type { Model } from './model.ts';

/** The relative error that is accepted. The NRR statistic divides by a small difference of two informations. */
const ACCURACY = 1e-8;
/** A pivot this small, relative to its diagonal entry, cannot be told from zero at the quadrature's accuracy. */
const SINGULAR = 1e-10;

export class ExpectedInformation {
  /** On the free scale, after `compute`. */
  readonly matrix: Float64Array;
  /** Its Cholesky factor. */
  readonly factor: Float64Array;
  private readonly model: Model;
  private readonly eta: Float64Array;
  private readonly theta: Float64Array;
  private readonly quadrature: Quadrature;

  /** `near` is the model at parameters like those that will be asked for. */
  constructor(model: Model, near: Distribution) {
    const { size } = model;
    this.model = model;
    this.matrix = new Float64Array(size * size);
    this.factor = new Float64Array(size * size);
    this.eta = new Float64Array(size);
    this.theta = Float64Array.from(near.theta);
    const kernel = model.kernel('score products', ({ x, logPdf, free }) => {
      const scores = gradient(logPdf, free);
      return { inputs: [x], columns: scores.flatMap((a, i) => scores.slice(0, i + 1).map((b) => mul(a, b))) };
    });
    const products = (x: Float64Array, count: number): readonly Float64Array[] => {
      kernel.load([x], count);
      return model.run(kernel, this.eta).columns;
    };
    this.quadrature = near.expectation(kernel.columns.length, products, true, this.theta);
  }

  compute(eta: Float64Array): 'regular' | 'singular' | 'not_finite' {
    const { model, quadrature, matrix } = this;
    if (model.size === 0) return 'regular';
    this.eta.set(eta);
    model.toNatural(eta, this.theta);
    if (!(quadrature.integrate() < ACCURACY)) return 'not_finite';
    unpackSymmetric(quadrature.values, 0, model.size, matrix);
    return cholesky(matrix, model.size, this.factor, SINGULAR) ? 'regular' : 'singular';
  }
}
