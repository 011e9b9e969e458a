/** The expected information of one observation, for any family, by quadrature of the squared score. */
import type { Distribution } from '../distributions/distribution.ts';
import { isContinuous, type Link } from '../distributions/family.ts';
import { onFreeScale, overFreeScale } from '../distributions/integrate.ts';
import { rowOf } from '../distributions/linked-solver.ts';
import { type Expectation, scratch } from '../distributions/solver.ts';
import { exp, mul } from '../formula/build.ts';
import { gradient } from '../formula/differentiate.ts';
import type { Expr } from '../formula/expression.ts';
import { guardUnderflow } from '../formula/underflow.ts';
import { cholesky, diagonalise, unpackSymmetric } from '../numeric/linear-algebra.ts';
import { tableFor, typicalLaw } from '../sampling/conditional.ts';
import type { Table } from '../sampling/covariates.ts';
import type { Sample } from '../sampling/sample.ts';
import type { Model } from './model.ts';
import type { Workbench } from './workbench.ts';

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
  /** The lower triangle at `eta` and `theta`, to this accuracy. */
  private readonly entries: (accuracy: number) => Float64Array | undefined;

  /** `near` is the model at parameters like those that will be asked for. Where units differ, it is the mean over those of `sample`. */
  constructor(model: Model, near: Distribution, sample?: Sample, typical: Table | undefined = sample?.covariates) {
    const { size } = model;
    this.model = model;
    this.matrix = new Float64Array(size * size);
    this.factor = new Float64Array(size * size);
    this.eta = new Float64Array(size);
    this.theta = Float64Array.from(near.theta);
    this.entries = model.groups
      ? this.overGroups(model.groups, near, sample as Sample)
      : model.columns.length > 0
        ? this.overRows(typicalLaw(near, typical as Table), sample as Sample)
        : this.ofOneLaw(near);
  }

  static of({ model, anchor, sample, options }: Workbench): ExpectedInformation {
    return new ExpectedInformation(model, anchor, sample, options.design?.typical);
  }

  /** `covariates` gives the model's as columns of at least that length. */
  private expectation(
    law: Distribution,
    theta: Float64Array,
    covariates: (count: number) => Float64Array[],
  ): Expectation {
    const { model } = this;
    const kernel = model.kernel('score products', ({ x, logPdf, free }) => ({
      inputs: [x, ...model.columns],
      columns: scoreProducts(logPdf, free),
    }));
    const products = (x: Float64Array, count: number): readonly Float64Array[] => {
      kernel.load([x, ...covariates(count)], count);
      return model.run(kernel, this.eta).columns;
    };
    return law.solver.expectation(kernel.columns.length, products, true, theta);
  }

  private ofOneLaw(near: Distribution): ExpectedInformation['entries'] {
    const expectation = this.expectation(near, this.theta, () => []);
    return (accuracy) => (expectation.integrate() < accuracy ? expectation.values : this.onFreeScale());
  }

  private overGroups(
    models: readonly Model[],
    near: Distribution,
    { groups, size }: Sample,
  ): ExpectedInformation['entries'] {
    const parts = models.map((model, g) => new ExpectedInformation(model, near.groups?.[g] as Distribution));
    const shares = [...(groups?.values() ?? [])].map((group) => group.size / size);
    return (accuracy) => {
      const all = parts.map((part) => part.entriesAt(this.eta, accuracy));
      return all[0]?.map((_, k) => all.reduce((sum, own, g) => sum + shares[g] * (own?.[k] ?? NaN), 0));
    };
  }

  private overRows(base: Distribution, sample: Sample): ExpectedInformation['entries'] {
    const link = this.model.family.link as Link;
    const [inner, reserve] = [Float64Array.from(base.theta), scratch(link.covariates.length)];
    let [table, row] = [[] as Float64Array[], 0];
    const expectation = this.expectation(base, inner, (count) =>
      reserve(count).map((own, j) => own.fill(table[j][row], 0, count)),
    );
    return (accuracy) => {
      table = tableFor(link, sample.covariates as Table);
      const columns = link.rows(this.theta, table, table[0].length);
      const sum = new Float64Array(expectation.values.length);
      const rows = sample.unitRows();
      for (row of rows) {
        rowOf(columns, row, inner);
        if (!(expectation.integrate() < accuracy)) return undefined;
        for (let k = 0; k < sum.length; k++) sum[k] += expectation.values[k] / rows.length;
      }
      return sum;
    };
  }

  private entriesAt(eta: Float64Array, accuracy: number): Float64Array | undefined {
    this.eta.set(eta);
    this.model.toNatural(eta, this.theta);
    return this.entries(accuracy);
  }

  /** The default accuracy is for the NRR statistic, which divides by a small difference of two informations. */
  compute(eta: Float64Array, accuracy: number = 1e-8): 'regular' | 'singular' | 'not_finite' {
    const { model, matrix } = this;
    if (model.size === 0) return 'regular';
    const entries = this.entriesAt(eta, accuracy);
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
