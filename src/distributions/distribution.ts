/** A family at given parameter values: evaluation, quantiles, draws and expectations. */
import type { Resolved } from '../common/resolved.ts';
import type { Range } from '../formula/operations.ts';
import type { Functions } from '../numeric/running-integral.ts';
import type { Stream } from '../random/stream.ts';
import type { Catalogue } from './catalogue.ts';
import { continuousSolver } from './continuous.ts';
import { countSolver } from './counts.ts';
import type { Family } from './family.ts';
import { kernelsOf, runKernel } from './kernels.ts';
import { baseValues, linkedSolver } from './linked-solver.ts';
import { mixedSolver } from './mixed.ts';
import type { Expectation, Solver } from './solver.ts';

export class Distribution {
  readonly family: Family;
  readonly theta: readonly number[];
  readonly support: Range;
  private made?: Solver;
  private parts?: readonly Distribution[];

  constructor(family: Family, theta: readonly number[]) {
    this.family = family;
    this.theta = theta;
    this.support = kernelsOf(family).support(theta);
  }

  /** For the same family at other parameters near these. */
  get solver(): Solver {
    const { family, theta } = this;
    const { link } = family;
    if (link) return (this.made ??= linkedSolver(link, new Distribution(link.base, baseValues(link, theta)).solver));
    if (family.solver) return (this.made ??= family.solver(theta));
    if (family.atoms) return (this.made ??= mixedSolver(family, family.atoms, theta));
    return (this.made ??= family.counts ? countSolver(family) : continuousSolver(family, theta));
  }

  /** For a model of several samples, the law of each. */
  get groups(): readonly Distribution[] | undefined {
    return (this.parts ??= this.family.groups?.map(({ family }) => new Distribution(family, this.theta)));
  }

  static of(call: Resolved, catalogue: Catalogue): Distribution {
    return new Distribution(catalogue.family(call), catalogue.values(call));
  }

  /** Whether x is a value that can occur. The ends of a continuous law's support cannot. */
  allows(x: number): boolean {
    const { low, high } = this.support;
    const { counts, atoms } = this.family;
    if (counts) return Number.isInteger(x) && x >= low && x <= high;
    return (x > low && x < high) || (atoms?.points.includes(x) ?? false);
  }

  /** The log-density and the logarithms of both tails, at points inside the support or outside it. */
  logs(points: ArrayLike<number>): Record<'logPdf' | 'logCdf' | 'logSurvival', Float64Array> {
    const x = Float64Array.from(points);
    const { low, high } = this.support;
    const inputs = [this.family.counts ? x.map(Math.floor) : x];
    const [logPdf, logCdf, logSurvival] = runKernel(kernelsOf(this.family).logs(), this.theta, inputs, x.length).map(
      (column) => column.slice(0, x.length),
    );
    x.forEach((value, k) => {
      const possible = this.allows(value);
      if (!possible) logPdf[k] = -Infinity;
      if (value < low || (value === low && !possible)) [logCdf[k], logSurvival[k]] = [-Infinity, 0];
      if (value >= high) [logCdf[k], logSurvival[k]] = [0, -Infinity];
      if (Number.isNaN(value)) logPdf[k] = logCdf[k] = logSurvival[k] = NaN;
    });
    return { logPdf, logCdf, logSurvival };
  }

  /** For probabilities strictly between 0 and 1. Give q = 1 - p where p is too near 1 to hold it. */
  quantiles(p: Float64Array, q: Float64Array = p.map((value) => 1 - value)): Float64Array {
    const x = new Float64Array(p.length);
    this.solver.quantiles(this.theta, p, q, p.length, x);
    return x;
  }

  quantile(p: number): number {
    return this.quantiles(Float64Array.of(p))[0];
  }

  /** Fills `x` with independent draws: by the family's sampler, its closed quantile, or numerical inversion. */
  draw(stream: Stream, x: Float64Array): void {
    this.solver.draw(stream, this.theta, x);
  }

  expectation(count: number, functions: Functions): Expectation {
    return this.solver.expectation(count, functions, false, this.theta);
  }

  /** The expectation of one function; NaN if it does not exist. */
  mean(of: (x: number) => number): number {
    const expectation = this.expectation(1, (x) => [x.map((value) => of(value))]);
    return expectation.integrate() < 1e-7 ? expectation.values[0] : NaN;
  }
}
