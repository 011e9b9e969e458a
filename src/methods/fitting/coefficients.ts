/** The coefficients at which a linked model's base has wanted parameters: a start for fits, or the truth. */
import type { Link } from '../../distributions/family.ts';
import { isWithin } from '../../distributions/linked.ts';
import { add, div, log, square, sub, total, ZERO } from '../../formula/build.ts';
import { secondOrder } from '../../formula/differentiate.ts';
import { column, type Expr } from '../../formula/expression.ts';
import type { Range } from '../../formula/operations.ts';
import { stabilise } from '../../formula/stabilise.ts';
import { extremes, median } from '../../numeric/descriptive.ts';
import { newJet, Newton } from '../../numeric/newton.ts';
import { tableFor } from '../../sampling/conditional.ts';
import type { Table } from '../../sampling/covariates.ts';
import type { Sample } from '../../sampling/sample.ts';
import { fitBy } from '../estimators/estimator.ts';
import { mle } from '../estimators/mle.ts';
import { Model } from '../model.ts';
import { neutralMember, type PseudoTruth } from '../pseudo-true.ts';
import { Workbench } from '../workbench.ts';
import { searchMinimum } from './search.ts';

/** For one group: each parameter of its base, in every row of the table. */
export interface Wanted {
  readonly parameters: readonly Float64Array[];
  readonly table?: Table;
}

const freeScale = (e: Expr, { low, high }: Range): Expr =>
  stabilise(
    sub(low > -Infinity ? log(sub(e, low)) : high < Infinity ? ZERO : e, high < Infinity ? log(sub(high, e)) : ZERO),
  );

/** Keeps the search well scaled: a miss of 1% is about one unit. */
const WEIGHT = 1e4;

/** By least squares. `miss` is about the largest relative gap that is left. */
export function matchCoefficients(model: Model, wanted: readonly Wanted[]): { eta: Float64Array; miss: number } {
  const parts = (model.groups ?? [model]).map((part, g) => {
    const link = part.family.link as Link;
    const kernel = part.kernel('parameter gaps', ({ values, free }) => {
      const goals = link.base.parameters.map((_, k) => column(`goal ${k}`));
      const gaps = link.inner(values).map((e, k) => {
        const { domain } = link.base.parameters[k];
        return isWithin(e, domain) ? sub(freeScale(e, domain), freeScale(goals[k], domain)) : sub(div(e, goals[k]), 1);
      });
      return {
        inputs: [...goals, ...link.columns],
        values: secondOrder(total(gaps.map(square).reduce((a, b) => add(a, b))), free),
      };
    });
    const { parameters, table = new Map() } = wanted[g];
    kernel.load([...parameters, ...tableFor(link, table)], parameters[0].length);
    return { part, kernel, weight: WEIGHT / parameters[0].length };
  });
  const jet = newJet(model.size);
  const objective = (eta: Float64Array): Float64Array => {
    jet.fill(0);
    for (const { part, kernel, weight } of parts)
      part.run(kernel, eta).values.forEach((value, k) => (jet[k] += weight * value));
    return jet;
  };
  const newton = new Newton(model.logarithmic);
  const zero = new Float64Array(model.size);
  if (newton.minimise(objective, zero) !== 'converged')
    searchMinimum(model, newton, objective, Float64Array.of(0, 2), [zero]);
  return { eta: newton.point, miss: Math.sqrt(Math.abs(objective(newton.point)[0]) / WEIGHT) };
}

/** So many units are enough to start from. */
const ENOUGH = 2000;

/** The base's parameters that fit a sample as if its units were alike. Those that nothing moves are held. */
function pooledValues(model: Model, sample: Sample): Float64Array[] {
  const link = model.family.link as Link;
  const rows = model.columns.length > 0 ? sample.size : 1;
  const table = tableFor(link, sample.covariates ?? new Map());
  const neutral = link
    .rows(model.toNatural(new Float64Array(model.size)), table, rows)
    .map((values) => values.slice(0, rows));
  const moves = link
    .inner(model.symbols.values)
    .map((e) => model.symbols.free.some((free) => e.variables.includes(free)));
  // A binomial size that differs between units must not cut off any value.
  const [, greatest] = extremes(sample.rough());
  const ends = (k: number): boolean => link.inner(model.symbols.values)[k] === model.symbols.upper;
  const held = neutral.map((values, k) => (moves[k] ? NaN : Math.max(median(values), ends(k) ? greatest : -Infinity)));
  const base = new Model(link.base, held);
  const lifetime = neutralMember(base);
  const bench = new Workbench(base, sample, lifetime.theta);
  const fit = base.size > 0 ? fitBy(bench, mle, { start: 'search' })() : undefined;
  // A fit that ran off is drawn back to where a search can turn round.
  const eta = fit?.eta.map((value, i) =>
    fit.status !== 'ok' && base.logarithmic[i] ? Math.max(-4, Math.min(4, value)) : value,
  );
  const theta = eta?.every(Number.isFinite) ? base.toNatural(eta) : lifetime.theta;
  return neutral.map((values, k) => (moves[k] ? values.fill(theta[k]) : values));
}

/** All the parameters of a model, for a search on this sample to start from. */
export function startFromData(model: Model, sample: Sample): number[] {
  if (!model.family.link && !model.groups) return [...model.toNatural(new Float64Array(model.size))];
  const samples = [...(sample.groups?.values() ?? [sample])].map((own) => own.thinned(ENOUGH));
  const wanted = (model.groups ?? [model]).map((part, g) => ({
    parameters: pooledValues(part, samples[g]),
    table: samples[g].covariates,
  }));
  return [...model.toNatural(matchCoefficients(model, wanted).eta.map((value) => value || 0))];
}

/** The model as fitted to a sample that stands for a population. Undefined if its likelihood is nowhere finite there. */
export function nearestTo(model: Model, population: Sample): PseudoTruth | undefined {
  const bench = new Workbench(model, population, startFromData(model, population));
  if (model.size === 0) return { theta: [...bench.anchor.theta], exists: true };
  const { status, theta } = fitBy(bench, mle)();
  return status === 'not_finite' || status === 'outside_support'
    ? undefined
    : { theta: [...theta], exists: status === 'ok' };
}
