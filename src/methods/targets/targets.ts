/** What estimators and intervals report on: the free parameters, then the spec's targets. */
import { cached, lazy } from '../../common/cache.ts';
import { InputError, within } from '../../common/errors.ts';
import { Distribution } from '../../distributions/distribution.ts';
import { fromFree, slopeAt } from '../../distributions/free-scale.ts';
import { logsAnywhere } from '../../distributions/law.ts';
import { rowOf } from '../../distributions/linked-solver.ts';
import { substitution } from '../../formula/build.ts';
import { gradient } from '../../formula/differentiate.ts';
import { column, type Expr } from '../../formula/expression.ts';
import type { Range } from '../../formula/operations.ts';
import { stabilise } from '../../formula/stabilise.ts';
import { guardUnderflow } from '../../formula/underflow.ts';
import type { Workbench } from '../workbench.ts';
import { type Differentiable, type Fitted, momentFeatures, quantileFeature } from './features.ts';
import { covariateValues, type Features, groupIndex, type Laws, targetFormula, type Where } from './language.ts';
import { closedReliability, hazardRatio, reliabilityFeature } from './reliability.ts';

export interface Target {
  readonly name: string;
  readonly at: Differentiable;
  /** For a parameter: its place in a point, and its domain. */
  readonly parameter?: { readonly index: number; readonly domain: Range };
}

/** A target as a formula. Its quantiles, moments and integrals are found numerically, and are columns in it. */
function readTarget(
  bench: Workbench,
  text: string,
  withSlopes: boolean,
): { value: Expr; features: Map<Expr, Differentiable> } {
  const { model, sample } = bench;
  const features = new Map<Expr, Differentiable>();
  const feature = (name: string, make: () => Differentiable): Expr => {
    cached(features, column(name), make);
    return column(name);
  };
  const lawAt = (where: Where): Fitted => {
    const own = (bench.groups ?? [bench])[groupIndex(where, [...(sample.groups?.keys() ?? [])])];
    const given = own.model.given(covariateValues(where, own.model.family.link?.covariates ?? []));
    return given === own.model ? own : { model: given, anchor: new Distribution(given.family, own.anchor.theta) };
  };
  const featuresAt = (where: Where): Features => {
    const law = lawAt(where);
    const { symbols, family } = law.model;
    const place = law === bench ? '' : ` ${JSON.stringify(where)}`;
    return {
      logs: (x) => logsAnywhere(symbols.law, x, family.counts, family.atoms?.points),
      quantile: (p) => feature(`quantile ${p}${place}`, () => quantileFeature(law, p, withSlopes)),
      moment: (order, centre) =>
        feature(`moment ${order} ${centre}${place}`, () => {
          const moments = momentFeatures(law, [order], centre, 1);
          return (eta, slopes) => {
            const found = moments(eta);
            slopes.set(found.subarray(1));
            return found[0];
          };
        }),
      centre: lazy(() => law.anchor.quantile(0.5)),
    };
  };
  const reliability: Laws['reliability'] = (one, other, system) => {
    const [strength, stress] = [lawAt(one), lawAt(other)];
    const ratio = hazardRatio(strength, stress);
    if (ratio) return closedReliability(ratio, system);
    return feature(`reliability ${JSON.stringify([one, other, system])}`, () =>
      reliabilityFeature(strength, stress, system),
    );
  };
  const parameters = new Map(model.family.parameters.map(({ name }, k) => [name, model.symbols.values[k]]));
  const e = targetFormula(text, parameters, { at: featuresAt, reliability }, [...(sample.covariates?.keys() ?? [])]);
  return { value: guardUnderflow(stabilise(e)), features };
}

/** The features enter the formula's kernel as one row of data. */
export function formulaTarget(bench: Workbench, text: string, withSlopes: boolean = true): Differentiable {
  const { model } = bench;
  const { free } = model.symbols;
  const { value, features } = readTarget(bench, text, withSlopes);
  const inputs = [...features.keys()];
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

/** Writes a formula's values at `count` points, which come as a column for each free variable. */
export type Tabulator = (points: readonly Float64Array[], count: number, out: Float64Array) => void;

export function formulaTabulator(bench: Workbench, text: string): Tabulator {
  const { model } = bench;
  const { value, features } = readTarget(bench, text, false);
  const eta = new Float64Array(model.size);
  if (features.size > 0) {
    const at = formulaValue(bench, text);
    return (points, count, out) => {
      // A chain often stays where it is.
      for (let k = 0; k < count; k++)
        out[k] = k > 0 && points.every((own) => own[k] === own[k - 1]) ? out[k - 1] : at(rowOf(points, k, eta));
    };
  }
  const kernel = model.kernel(`target values ${value.id}`, ({ free }) => {
    const inputs = free.map((_, i) => column(`point ${i}`));
    return { inputs, columns: [substitution(free.map((variable, i) => [variable, inputs[i]]))(value)] };
  });
  return (points, count, out) => {
    kernel.load(points, count);
    const [values] = model.run(kernel, eta).columns;
    for (let k = 0; k < count; k++) out[k] = values[k];
  };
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
