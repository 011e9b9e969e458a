/** What estimators and intervals report on: the free parameters, then the spec's targets. */
import { cached, lazy } from '../../common/cache.ts';
import { InputError, within } from '../../common/errors.ts';
import { fromFree, slopeAt } from '../../distributions/free-scale.ts';
import { logsAnywhere } from '../../distributions/law.ts';
import { gradient } from '../../formula/differentiate.ts';
import { column, type Expr } from '../../formula/expression.ts';
import type { Range } from '../../formula/operations.ts';
import { stabilise } from '../../formula/stabilise.ts';
import { guardUnderflow } from '../../formula/underflow.ts';
import type { Workbench } from '../workbench.ts';
import { type Differentiable, momentFeatures, quantileFeature } from './features.ts';
import { targetFormula } from './language.ts';

export interface Target {
  readonly name: string;
  readonly at: Differentiable;
  /** For a parameter: its place in a point, and its domain. */
  readonly parameter?: { readonly index: number; readonly domain: Range };
}

/** Quantiles and moments are found numerically, and enter the formula's kernel as one row of data. */
export function formulaTarget(bench: Workbench, text: string, withSlopes: boolean = true): Differentiable {
  const { model, anchor } = bench;
  const { law, values, free } = model.symbols;
  const features = new Map<Expr, Differentiable>();
  const feature = (name: string, make: () => Differentiable): Expr => {
    cached(features, column(name), make);
    return column(name);
  };
  const e = targetFormula(text, new Map(model.family.parameters.map(({ name }, k) => [name, values[k]])), {
    logs: (x) => logsAnywhere(law, x, model.family.counts, model.family.atoms?.points),
    quantile: (p) => feature(`quantile ${p}`, () => quantileFeature(bench, p, withSlopes)),
    moment: (order, centre) =>
      feature(`moment ${order} ${centre}`, () => {
        const moments = momentFeatures(bench, [order], centre, 1);
        return (eta, slopes) => {
          const found = moments(eta);
          slopes.set(found.subarray(1));
          return found[0];
        };
      }),
    centre: lazy(() => anchor.quantile(0.5)),
  });
  const inputs = [...features.keys()];
  const value = guardUnderflow(stabilise(e));
  // A bare feature needs no formula.
  if (features.has(value)) return features.get(value) as Differentiable;
  const kernel = model.kernel(`target ${value.id} ${inputs.map(({ id }) => id).join()}`, () => ({
    inputs,
    columns: [value, ...gradient(value, [...free, ...inputs])],
  }));
  const parts = [...features.values()].map((at) => ({ at, slopes: new Float64Array(model.size) }));
  const row = inputs.map(() => new Float64Array(1));
  return (eta, slopes) => {
    parts.forEach((part, j) => (row[j][0] = part.at(eta, part.slopes)));
    kernel.load(row, 1);
    const { columns } = model.run(kernel, eta);
    for (let i = 0; i < model.size; i++) {
      slopes[i] = parts.reduce(
        (sum, part, j) => sum + columns[1 + model.size + j][0] * part.slopes[i],
        columns[1 + i][0],
      );
    }
    return columns[0][0];
  };
}

/** The same, for when the value alone is wanted. */
export function formulaValue(bench: Workbench, text: string): (eta: Float64Array) => number {
  const [at, unused] = [formulaTarget(bench, text, false), new Float64Array(bench.model.size)];
  return (eta) => at(eta, unused);
}

export function targetsOf(bench: Workbench): readonly Target[] {
  return bench.once('targets', () => [
    ...bench.model.parameters.map(({ name, domain }, index): Target => {
      const at: Differentiable = (eta, slopes) => {
        const value = fromFree(domain, eta[index]);
        for (let i = 0; i < slopes.length; i++) slopes[i] = i === index ? slopeAt(domain, value) : 0;
        return value;
      };
      return { name, at, parameter: { index, domain } };
    }),
    ...(bench.options.targets ?? []).map(([name, text]) => ({
      name,
      at: within(`the target ${name}`, () => formulaTarget(bench, text)),
    })),
  ]);
}

export function targetNames(bench: Workbench): string[] {
  if (bench.model.size === 0)
    throw new InputError('every parameter of the model is fixed, so there is nothing to estimate.');
  return targetsOf(bench).map(({ name }) => name);
}
