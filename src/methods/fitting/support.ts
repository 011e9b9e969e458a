/** Keeping a sample inside the model's support. */
import { toFree } from '../../distributions/free-scale.ts';
import { isContinuous } from '../../distributions/family.ts';
import { extremes } from '../../numeric/descriptive.ts';
import { newJet, type Objective } from '../../numeric/newton.ts';
import type { Workbench } from '../workbench.ts';

/** Whether every exact value is one that the model can give at some parameters. */
export function insideSupport(bench: Workbench): () => boolean {
  return bench.shared('inside', () => {
    const { sample, anchor, model } = bench;
    const parts = bench.groups?.map(insideSupport);
    if (parts) return () => parts.every((inside) => inside());
    const { lower, upper } = model.symbols;
    const { low, high } = model.movingSupport ? { low: lower.low, high: upper.high } : anchor.support;
    const allows = model.movingSupport
      ? (x: number): boolean => x >= low && x <= high && (!model.family.counts || Number.isInteger(x))
      : (x: number): boolean => anchor.allows(x);
    return () => {
      const { values, events } = sample;
      if (!isContinuous(model.family)) return values.subarray(0, events).every(allows);
      for (let k = 0; k < events; k++) if (!(values[k] > low && values[k] < high)) return false;
      return true;
    };
  });
}

export interface SupportGuard {
  /** The objective, undefined wherever the support leaves out a value. */
  readonly objective: Objective;
  /** Takes in the current sample. An end of the support that is itself a parameter gets the data's extreme as a bound. */
  readonly narrow: (lower: Float64Array, upper: Float64Array) => void;
}

/** For a model whose support depends on its estimated parameters. */
export function guardSupport({ model, sample, groups }: Workbench, objective: Objective): SupportGuard {
  if (groups) {
    const moving = groups.filter((group) => group.model.movingSupport);
    return moving.reduce<SupportGuard>(
      (inner, group) => {
        const guard = guardSupport(group, inner.objective);
        return {
          objective: guard.objective,
          narrow: (...ends) => [inner, guard].forEach(({ narrow }) => narrow(...ends)),
        };
      },
      { objective, narrow: () => {} },
    );
  }
  const { lower: lowEnd, upper: highEnd, values } = model.symbols;
  const [threshold, ceiling] = [lowEnd, highEnd].map((end) => model.free.indexOf(values.indexOf(end)));
  const ends = model.kernel('support', ({ lower, upper }) => ({ values: [lower, upper] }));
  const nowhere = newJet(model.size).fill(NaN);
  let [least, greatest] = [0, 0];
  return {
    objective(eta) {
      const [low, high] = model.run(ends, eta).values;
      return (threshold >= 0 || low <= least) && (ceiling >= 0 || high >= greatest) && low < high
        ? objective(eta)
        : nowhere;
    },
    narrow(lower, upper) {
      [least, greatest] =
        sample.events > 0 ? extremes(sample.values.subarray(0, sample.events)) : [Infinity, -Infinity];
      // A comparison with NaN is false, so an extreme outside the parameter's domain sets no bound.
      const bound = (index: number, x: number): number => toFree(model.parameters[index].domain, x);
      if (threshold >= 0 && bound(threshold, least) < upper[threshold]) upper[threshold] = bound(threshold, least);
      if (ceiling >= 0 && bound(ceiling, greatest) > lower[ceiling]) lower[ceiling] = bound(ceiling, greatest);
    },
  };
}
