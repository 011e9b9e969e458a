/** A family at given parameter values: evaluation, quantiles, draws and expectations. */
import type { Resolved } from '../common/resolved.ts';
import type { Range } from '../formula/operations.ts';
import { Quadrature } from '../numeric/quadrature.ts';
import type { Functions } from '../numeric/running-integral.ts';
import type { Stream } from '../random/stream.ts';
import type { Catalogue } from './catalogue.ts';
import type { Family } from './family.ts';
import { inverter, type Quantiles } from './inversion.ts';
import { type FamilyKernels, kernelsOf, runKernel } from './kernels.ts';

export class Distribution {
  readonly family: Family;
  readonly theta: readonly number[];
  readonly support: Range;
  /** Quantiles of the family at any parameters, accurate in both tails. */
  readonly quantilesAt: Quantiles;
  private readonly kernels: FamilyKernels;
  private scratch = [new Float64Array(0), new Float64Array(0)];

  constructor(family: Family, theta: readonly number[]) {
    this.family = family;
    this.theta = theta;
    this.kernels = kernelsOf(family);
    this.support = this.kernels.support(theta);
    const { quantile, logit } = this.kernels;
    this.quantilesAt = !quantile
      ? inverter(logit, theta)
      : (at, p, q, count, x) => {
          const inputs = this.reserve(count);
          for (let k = 0; k < count; k++) {
            inputs[0][k] = Math.min(p[k], q[k]);
            inputs[1][k] = p[k] - q[k];
          }
          const [values] = runKernel(quantile(), at, inputs, count);
          for (let k = 0; k < count; k++) x[k] = values[k];
        };
  }

  static of({ name, arguments: given }: Resolved, catalogue: Catalogue): Distribution {
    const family = catalogue.family(name, Object.keys(given));
    return new Distribution(
      family,
      family.parameters.map((parameter) => given[parameter.name] as number),
    );
  }

  private reserve(count: number): Float64Array[] {
    if (this.scratch[0].length < count) this.scratch = [new Float64Array(count), new Float64Array(count)];
    return this.scratch;
  }

  /** The log-density and the logarithms of both tails, at points inside the support or outside it. */
  logs(points: ArrayLike<number>): Record<'logPdf' | 'logCdf' | 'logSurvival', Float64Array> {
    const x = Float64Array.from(points);
    const columns = runKernel(this.kernels.logs(), this.theta, [x], x.length);
    const [logPdf, logCdf, logSurvival] = columns.map((column) => column.slice(0, x.length));
    x.forEach((value, k) => {
      const { low, high } = this.support;
      if (value < low || value > high || Math.abs(value) === Infinity) logPdf[k] = -Infinity;
      if (Number.isNaN(value)) logPdf[k] = NaN;
      if (value <= low) [logCdf[k], logSurvival[k]] = [-Infinity, 0];
      if (value >= high) [logCdf[k], logSurvival[k]] = [0, -Infinity];
    });
    return { logPdf, logCdf, logSurvival };
  }

  /** For probabilities strictly between 0 and 1. Give q = 1 - p where p is too near 1 to hold it. */
  quantiles(p: Float64Array, q: Float64Array = p.map((value) => 1 - value)): Float64Array {
    const x = new Float64Array(p.length);
    this.quantilesAt(this.theta, p, q, p.length, x);
    return x;
  }

  /** Fills `x` with independent draws: by the family's sampler, its closed quantile, or numerical inversion. */
  draw(stream: Stream, x: Float64Array): void {
    const { theta, family, kernels } = this;
    if (family.draw) {
      for (let k = 0; k < x.length; k++) x[k] = family.draw(stream, theta);
      return;
    }
    const inputs = this.reserve(x.length);
    stream.fill(inputs[0], x.length);
    if (kernels.lowerQuantile) {
      const [values] = runKernel(kernels.lowerQuantile(), theta, inputs.slice(0, 1), x.length);
      for (let k = 0; k < x.length; k++) x[k] = values[k];
    } else {
      for (let k = 0; k < x.length; k++) inputs[1][k] = 1 - inputs[0][k];
      this.quantilesAt(theta, inputs[0], inputs[1], x.length, x);
    }
  }

  /**
   * A quadrature for the expectations of `count` functions, taken over the probability scale, where every law is
   * uniform. `theta` is read at each use, so a caller may change its entries. See Quadrature for `mild`.
   */
  expectation(
    count: number,
    functions: Functions,
    mild: boolean = false,
    theta: ArrayLike<number> = this.theta,
  ): Quadrature {
    const x = new Float64Array(Quadrature.MAX_NODES);
    return new Quadrature(
      count,
      (p, q, nodes) => {
        this.quantilesAt(theta, p, q, nodes, x);
        return functions(x, nodes);
      },
      mild,
    );
  }
}
