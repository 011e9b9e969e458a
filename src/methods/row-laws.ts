/** The law of each unit of a regression, seen through its leading parameter: the first that the covariates move, or the first of them that moves the mean. */
import { cached } from '../common/cache.ts';
import { Distribution } from '../distributions/distribution.ts';
import type { Family } from '../distributions/family.ts';
import { sums } from '../distributions/integrate.ts';
import { kernelsOf, runKernel } from '../distributions/kernels.ts';
import { rowOf } from '../distributions/linked-solver.ts';
import type { Expectation } from '../distributions/solver.ts';
import { add, log, mul, square } from '../formula/build.ts';
import { compile, type Compiled } from '../formula/compile/kernel.ts';
import { derivative, gradient, secondOrder } from '../formula/differentiate.ts';
import { type Expr, scalar } from '../formula/expression.ts';
import { guardUnderflow } from '../formula/underflow.ts';
import { cholesky, forwardSolve } from '../numeric/linear-algebra.ts';
import { Newton } from '../numeric/newton.ts';
import { typicalLaw } from '../sampling/conditional.ts';
import type { Table } from '../sampling/covariates.ts';
import { exactKernel, gatherer } from './fitting/terms.ts';
import { Model } from './model.ts';
import type { Workbench } from './workbench.ts';

const kernels = new Map<Family, Map<string, Compiled>>();
const kernelsFor = (family: Family): Map<string, Compiled> =>
  cached(kernels, family, () => new Map<string, Compiled>());

/** Functions of x and a family's parameters, on their own scale. */
export function baseKernel(family: Family, name: string, columns: (x: Expr, scores: Expr[]) => Expr[]): Compiled {
  return cached(kernelsFor(family), name, () => {
    const { scalars, law } = kernelsOf(family);
    const logPdf = guardUnderflow(law.logPdf);
    return compile({
      scalars,
      inputs: [law.x],
      columns: columns(
        law.x,
        scalars.map((variable) => derivative(logPdf, variable)),
      ),
    });
  });
}

/** For a mass function that is divided by its total: the cumulant generating function at 0, with two derivatives. That is far quicker than a table of the law. */
function cumulantKernel(family: Family): Compiled | undefined {
  const { scalars, law } = kernelsOf(family);
  if (!family.counts || !law.logTerm || law.logPdf === law.logTerm) return undefined;
  const t = scalar('(t)');
  const { whole } = sums(add(law.logTerm, mul(t, law.x)), law);
  return cached(kernelsFor(family), 'cumulants', () =>
    compile({ scalars: [...scalars, t], values: secondOrder(log(whole), [t]) }),
  );
}

/** Any law of one family, by its parameters. */
export class Member {
  readonly theta: Float64Array;
  readonly near: Distribution;
  private readonly cumulants?: Compiled;
  private readonly expectations = new Map<string, Expectation>();

  constructor(near: Distribution) {
    this.near = near;
    this.theta = Float64Array.from(near.theta);
    this.cumulants = cumulantKernel(near.family);
  }

  /** The expectations of some functions at `theta`; NaN where they do not all exist. */
  expect(name: string, columns: (x: Expr, scores: Expr[]) => Expr[]): Float64Array {
    const expectation = cached(this.expectations, name, () => {
      const kernel = baseKernel(this.near.family, name, columns);
      const terms = (x: Float64Array, count: number): readonly Float64Array[] =>
        runKernel(kernel, this.theta, [x], count);
      return this.near.solver.expectation(kernel.columns.length, terms, true, this.theta);
    });
    return expectation.integrate() < 1e-5 ? expectation.values : expectation.values.fill(NaN);
  }

  moments(): [mean: number, variance: number] {
    if (this.cumulants) {
      const { scalars, values } = this.cumulants;
      scalars.set(this.theta);
      this.cumulants.run();
      return [values[1], values[2]];
    }
    const [mean, squares] = this.expect('moments', (x) => [x, square(x)]);
    const variance = squares - mean * mean;
    return variance < 1e-4 * squares ? this.momentsAbout(mean) : [mean, variance];
  }

  /** For a narrow law, whose variance is lost in its raw moments. */
  private momentsAbout(centre: number): [mean: number, variance: number] {
    const terms = (x: Float64Array, count: number): Float64Array[] => {
      const gaps = x.subarray(0, count).map((value) => value - centre);
      return [gaps, gaps.map((gap) => gap * gap)];
    };
    const expectation = this.near.solver.expectation(2, terms, true, this.theta);
    if (!(expectation.integrate() < 1e-5)) return [centre, NaN];
    const [shift, squares] = expectation.values;
    return [centre + shift, squares - shift * shift];
  }

  /** The derivative of the mean is the covariance of x with the score. */
  movesMean(k: number): boolean {
    const [slope] = this.expect(`slope ${k}`, (x, scores) => [mul(x, scores[k]), square(x)]);
    return !(slope * slope < 1e-8 * this.moments()[1] * this.information(k));
  }

  information(k: number): number {
    return this.expect(`information ${k}`, (_, scores) => [square(scores[k])])[0];
  }
}

export class RowLaws {
  readonly member: Member;
  /** Its place among the base's parameters. */
  readonly leading: number;
  /** The places in a point of the coefficients that move it, and if possible nothing else. */
  readonly coefficients: readonly number[];
  private readonly bench: Workbench;
  private readonly kernel: Compiled;
  private readonly gather: ReturnType<typeof gatherer>;
  private columns: readonly Float64Array[] = [];

  constructor(bench: Workbench) {
    const { model, anchor, sample, options } = bench;
    const { values, free } = model.symbols;
    const inner = model.family.link?.inner(values) ?? values;
    const moved = [...inner.keys()].filter((k) => free.some((variable) => inner[k].variables.includes(variable)));
    this.bench = bench;
    const table = options.design?.typical ?? sample.covariates ?? new Map();
    this.member = new Member(model.family.link ? typicalLaw(anchor, table as Table) : anchor);
    const varying = moved.filter((k) => inner[k].varies);
    this.leading = varying.find((k) => varying.length === 1 || this.member.movesMean(k)) ?? varying[0] ?? moved[0];
    const movers = [...free.keys()].filter((i) => inner[this.leading].variables.includes(free[i]));
    const own = movers.filter((i) => inner.every((e, k) => k === this.leading || !e.variables.includes(free[i])));
    this.coefficients = own.length > 0 ? own : movers;
    this.gather = gatherer(model);
    this.kernel = model.kernel('base parameters', () => ({
      inputs: model.columns,
      columns: [
        ...inner,
        ...gradient(
          inner[this.leading],
          this.coefficients.map((i) => free[i]),
        ),
      ],
    }));
  }

  /** Takes in the sample's units, in the order of `Sample.units`, at a point. */
  load(eta: Float64Array): this {
    const { sample, model } = this.bench;
    this.kernel.load(this.gather(sample, sample.unitRows(), sample.size), sample.size);
    this.columns = model.run(this.kernel, eta).columns;
    return this;
  }

  at(unit: number): Member {
    rowOf(this.columns, unit, this.member.theta);
    return this.member;
  }

  /** Moves the unit's leading parameter to where x is likeliest, and returns the log-density there. `at` undoes it. */
  saturate(unit: number, x: number): number {
    const { theta, near } = this.at(unit);
    const model = new Model(near.family, Array.from(theta).with(this.leading, NaN));
    const [kernel, newton] = [exactKernel(model), new Newton(model.logarithmic, false)];
    kernel.load([Float64Array.of(x)], 1);
    newton.minimise((eta) => model.run(kernel, eta).values, model.toFree(theta));
    model.toNatural(newton.point, theta);
    return -model.run(kernel, newton.point).values[0];
  }

  /** The gradient of the unit's leading parameter in its coefficients. */
  slopes(unit: number): Float64Array {
    return rowOf(this.columns.slice(this.member.theta.length), unit, new Float64Array(this.coefficients.length));
  }

  /** The sum over the units of their slopes' outer products, with these weights. */
  crossProducts(weights: Float64Array): Float64Array {
    const size = this.coefficients.length;
    const sum = new Float64Array(size * size);
    weights.forEach((weight, unit) => {
      const slopes = this.slopes(unit);
      for (let k = 0; k < sum.length; k++) sum[k] += weight * slopes[k % size] * slopes[Math.floor(k / size)];
    });
    return sum;
  }

  /** Each unit's expected information about the leading parameter, as if it were not censored. */
  weights(): Float64Array {
    return new Float64Array(this.bench.sample.size).map((_, unit) => this.at(unit).information(this.leading));
  }

  /** The diagonal of the hat matrix, as in a generalised linear model. */
  leverages(): Float64Array {
    const [weights, size] = [this.weights(), this.coefficients.length];
    const factor = new Float64Array(size * size);
    if (!cholesky(this.crossProducts(weights), size, factor, 1e-12)) return weights.fill(NaN);
    return weights.map((weight, unit) => weight * forwardSolve(factor, size, this.slopes(unit)));
  }
}
