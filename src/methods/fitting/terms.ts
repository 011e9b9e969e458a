/** The log-likelihood as a sum of parts: one for exact values, and one for each kind of censoring. */
import { logBetween, logsAnywhere } from '../../distributions/law.ts';
import { scratch } from '../../distributions/solver.ts';
import { mul, neg, total } from '../../formula/build.ts';
import type { Compiled } from '../../formula/compile/kernel.ts';
import { gradient, secondOrder } from '../../formula/differentiate.ts';
import { column, type Expr } from '../../formula/expression.ts';
import { guardUnderflow } from '../../formula/underflow.ts';
import { newJet, type Objective } from '../../numeric/newton.ts';
import type { Sample } from '../../sampling/sample.ts';
import type { Model, Symbols } from '../model.ts';
import type { Workbench } from '../workbench.ts';

const [FROM, TO, WEIGHT] = [column('from'), column('to'), column('weight')];

/** The derivatives that come with a value: none, the gradient, or the Hessian too. */
export type Order = 0 | 1 | 2;

export const upTo = (order: Order, e: Expr, free: readonly Expr[]): Expr[] =>
  order === 2 ? secondOrder(e, free) : [e, ...(order === 1 ? gradient(e, free) : [])];

export const exactTerm = ({ law, logPdf }: Symbols): Expr =>
  law.informative ? guardUnderflow(law.informative.failure) : logPdf;

/** Minus the log-likelihood of exact values. */
export function exactKernel(model: Model, order: Order = 2): Compiled {
  return model.kernel(`exact ${order}`, (symbols) => ({
    inputs: [symbols.x, ...model.columns],
    values: upTo(order, total(neg(exactTerm(symbols))), symbols.free),
  }));
}

/** The model's covariates in these rows of a sample's table. The arrays are reused. */
export function gatherer(model: Model): (sample: Sample, rows: readonly number[], count: number) => Float64Array[] {
  const { covariates = [] } = model.family.link ?? {};
  const reserve = scratch(covariates.length);
  return (sample, rows, count) =>
    covariates.map((name, j) => {
      const [all, own] = [sample.covariates?.get(name) as Float64Array, reserve(count)[j]];
      for (let k = 0; k < count; k++) own[k] = all[rows[k]];
      return own;
    });
}

export function censoredTerm(
  { law }: Symbols,
  { family }: Model,
  side: 'right' | 'left' | 'interval',
): { inputs: Expr[]; term: Expr } {
  if (law.informative) return { inputs: [law.x, TO], term: law.informative.censored };
  const [from, to] = [FROM, TO].map((end) => logsAnywhere(law, end, family.counts, family.atoms?.points));
  return {
    inputs: [FROM, TO],
    term: side === 'right' ? from.logSurvival : side === 'left' ? to.logCdf : logBetween(from, to),
  };
}

/** Loaded kernels whose values, gradients and Hessians add up to an objective. */
export class Parts {
  private readonly model: Model;
  private readonly kernels: Compiled[] = [];
  private readonly sum: Float64Array;
  private readonly order: Order;
  private readonly gather?: ReturnType<typeof gatherer>;
  private exact?: Compiled;
  private count = 0;

  constructor(model: Model, order: Order = 2) {
    this.model = model;
    this.order = order;
    this.sum = newJet(model.size).slice(0, [1, 1 + model.size, Infinity][order]);
    this.gather = model.columns.length > 0 ? gatherer(model) : undefined;
  }

  clear(): void {
    this.count = 0;
  }

  add(kernel: Compiled, inputs: readonly Float64Array[], rows: number): void {
    if (rows === 0) return;
    kernel.load(inputs, rows);
    this.kernels[this.count++] = kernel;
  }

  /** Makes it minus the log-likelihood of the sample. */
  load(sample: Sample): void {
    const { values, rows, events } = sample;
    this.clear();
    this.exact ??= exactKernel(this.model, this.order);
    this.add(this.exact, this.gather ? [values, ...this.gather(sample, rows, events)] : [values], events);
    if (sample.isCensored) this.addCensored(sample);
  }

  /** Adds minus the log-likelihood of the sample's censored units. */
  addCensored(sample: Sample): void {
    const { model, order } = this;
    for (const side of ['right', 'left', 'interval'] as const) {
      const { from, to, weights, rows, count } = sample[side];
      if (count === 0) continue;
      const kernel = model.kernel(`${side} ${order}`, (symbols) => {
        const { inputs, term } = censoredTerm(symbols, model, side);
        return {
          inputs: [...inputs, WEIGHT, ...model.columns],
          values: upTo(order, total(neg(mul(WEIGHT, guardUnderflow(term)))), symbols.free),
        };
      });
      this.add(kernel, [from, to, weights, ...(this.gather?.(sample, rows, count) ?? [])], count);
    }
  }

  readonly objective: Objective = (eta) => {
    const { model, kernels, sum, count } = this;
    if (count === 1) return model.run(kernels[0], eta).values;
    if (count === 0) return sum.fill(0);
    for (let part = 0; part < count; part++) {
      const { values } = model.run(kernels[part], eta);
      for (let k = 0; k < sum.length; k++) sum[k] = part > 0 ? sum[k] + values[k] : values[k];
    }
    return sum;
  };
}

/** The sum of objectives in the same variables. */
export function summed(objectives: readonly Objective[]): Objective {
  if (objectives.length === 1) return objectives[0];
  let sum: Float64Array;
  return (eta) => {
    for (let part = 0; part < objectives.length; part++) {
      const values = objectives[part](eta);
      sum ??= new Float64Array(values.length);
      for (let k = 0; k < sum.length; k++) sum[k] = part > 0 ? sum[k] + values[k] : values[k];
    }
    return sum;
  };
}

/** Minus the log-likelihood of a bench's sample, or of all its groups. Load it before each series of uses. */
export function likelihoodOf(bench: Workbench, order: Order): { load: () => void; objective: Objective } {
  const all = (bench.groups ?? [bench]).map(({ model, sample }) => ({ parts: new Parts(model, order), sample }));
  return {
    load: () => all.forEach(({ parts, sample }) => parts.load(sample)),
    objective: summed(all.map(({ parts }) => parts.objective)),
  };
}
