/** The log-likelihood as a sum of parts: one for exact values, and one for each kind of censoring. */
import { logBetween, logsAnywhere } from '../../distributions/law.ts';
import { mul, neg, total } from '../../formula/build.ts';
import type { Compiled } from '../../formula/compile/kernel.ts';
import { secondOrder } from '../../formula/differentiate.ts';
import { column, type Expr } from '../../formula/expression.ts';
import { guardUnderflow } from '../../formula/underflow.ts';
import { newJet, type Objective } from '../../numeric/newton.ts';
import type { Sample } from '../../sampling/sample.ts';
import type { Model, Symbols } from '../model.ts';

const [FROM, TO, WEIGHT] = [column('from'), column('to'), column('weight')];

/** Minus the log-likelihood of exact values, with its gradient and Hessian. */
export function exactKernel(model: Model): Compiled {
  return model.kernel('exact', ({ x, law, logPdf, free }) => ({
    inputs: [x],
    values: secondOrder(total(neg(law.informative ? guardUnderflow(law.informative.failure) : logPdf)), free),
  }));
}

function censoredTerm(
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
  private count = 0;

  constructor(model: Model) {
    this.model = model;
    this.sum = newJet(model.size);
  }

  clear(): void {
    this.count = 0;
  }

  add(kernel: Compiled, inputs: readonly Float64Array[], rows: number): void {
    if (rows === 0) return;
    kernel.load(inputs, rows);
    this.kernels[this.count++] = kernel;
  }

  /** Adds minus the log-likelihood of the sample's censored units. */
  addCensored(sample: Sample): void {
    const { model } = this;
    for (const side of ['right', 'left', 'interval'] as const) {
      const { from, to, weights, count } = sample[side];
      if (count === 0) continue;
      const kernel = model.kernel(side, (symbols) => {
        const { inputs, term } = censoredTerm(symbols, model, side);
        return {
          inputs: [...inputs, WEIGHT],
          values: secondOrder(total(neg(mul(WEIGHT, guardUnderflow(term)))), symbols.free),
        };
      });
      this.add(kernel, [from, to, weights], count);
    }
  }

  readonly objective: Objective = (eta) => {
    const { model, kernels, sum, count } = this;
    if (count === 1) return model.run(kernels[0], eta).values;
    sum.fill(0);
    for (let part = 0; part < count; part++) {
      const { values } = model.run(kernels[part], eta);
      for (let k = 0; k < sum.length; k++) sum[k] += values[k];
    }
    return sum;
  };
}
