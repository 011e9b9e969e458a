/** Fitting by minimising a criterion: the start, the bounds, the fallbacks, and what the outcome means. */
import { toFree } from '../../distributions/free-scale.ts';
import { meanAndSd } from '../../numeric/descriptive.ts';
import type { Objective, Outcome } from '../../numeric/newton.ts';
import { withTerms } from '../../numeric/series.ts';
import { simplexMinimum } from '../../numeric/simplex.ts';
import type { Workbench } from '../workbench.ts';
import { Fit } from './fit.ts';
import { isOptimum, searchMinimum } from './search.ts';
import { guardSupport, insideSupport } from './support.ts';

export interface Criterion {
  /** Takes in the current sample. */
  readonly load: () => void;
  readonly objective: Objective;
  /** The minimum in closed form. */
  readonly solution?: () => Float64Array;
  /** Stands in for the objective at a kink, where the Hessian says nothing about the standard errors. */
  readonly curvature?: Objective;
  /** Set if the criterion is defined for values outside the model's support. */
  readonly anySupport?: true;
  /** Set if the criterion has one square for each failure: with fewer than parameters, it is zero along a curve. */
  readonly squares?: boolean;
  /** Set if the criterion stands for equations, which are solved only where it is zero. */
  readonly equations?: true;
  /** The same, except that a minimum at the edge of the parameter space counts too. */
  readonly needsRoot?: true;
}

export interface FitOptions {
  readonly search: boolean;
  /** Whether the inverse Hessian is the estimator's covariance. */
  readonly hasErrors: boolean;
}

const isOneSided = ({ sample }: Workbench): boolean =>
  sample.interval.count === 0 && sample.left.count * sample.right.count === 0;

/** The spec's bounds on the free scale. */
function userBounds({ model, options }: Workbench): [Float64Array, Float64Array] {
  const [lower, upper] = [new Float64Array(model.size).fill(-Infinity), new Float64Array(model.size).fill(Infinity)];
  for (const [name, low, high] of options.bounds ?? []) {
    const i = model.parameters.findIndex((parameter) => parameter.name === name);
    const { domain } = model.parameters[i];
    if (low > domain.low) lower[i] = toFree(domain, low);
    if (high < domain.high) upper[i] = toFree(domain, high);
  }
  return [lower, upper];
}

/** The fit of each sample. */
export function fitter(bench: Workbench, criterion: Criterion, { search, hasErrors }: FitOptions): () => Fit {
  const { model, sample } = bench;
  const guard = model.movingSupport && !criterion.anySupport ? guardSupport(bench, criterion.objective) : undefined;
  const objective = guard?.objective ?? criterion.objective;
  const fit = new Fit(bench, objective, criterion.load, hasErrors);
  const { newton, eta } = fit;
  const inside = insideSupport(bench);
  const [lower, upper] = userBounds(bench);
  const solution = bench.options.bounds?.length ? undefined : criterion.solution;
  newton.lower.set(lower);
  newton.upper.set(upper);

  const atUserBound = (): boolean => eta.some((value, i) => value <= lower[i] + 1e-9 || value >= upper[i] - 1e-9);

  const atKink = (): Fit => {
    const usable = criterion.curvature && !model.movingSupport;
    newton.held.fill(0);
    if (usable) newton.step.solve(criterion.curvature(eta), newton.held);
    return fit.succeed(atUserBound() ? 'boundary' : 'ok', false, hasErrors && Boolean(usable));
  };

  const descendToKink = (): boolean => {
    const [, sd] = meanAndSd(sample.rough());
    const within = (point: Float64Array): boolean =>
      point.every((value, i) => value >= newton.lower[i] && value <= newton.upper[i]);
    return simplexMinimum(
      (point) => (within(point) ? objective(point)[0] : NaN),
      eta,
      eta.map((_, i) => (model.logarithmic[i] ? 0.1 : 0.1 * sd)),
    );
  };

  const conclude = (outcome: Outcome): Fit => {
    if (outcome === 'not_finite' || outcome === 'no_convergence')
      return fit.fail(criterion.equations && outcome !== 'not_finite' ? 'no_solution' : outcome);
    if ((criterion.equations ?? (criterion.needsRoot && outcome === 'converged')) && newton.value > 1e-6)
      return fit.fail('no_solution');
    // An estimate that the data hold at an end of the support is a proper one.
    const proper = outcome === 'converged' || (outcome === 'bound' && !atUserBound());
    return fit.succeed(proper ? 'ok' : outcome === 'ridge' ? outcome : 'boundary', outcome === 'boundary', hasErrors);
  };

  const fitted = (): Fit => {
    if (!criterion.anySupport && !inside()) return fit.fail('outside_support');
    if (sample.events === 0 && (bench.groups ?? [bench]).every(isOneSided)) return fit.fail('no_failures');
    if (criterion.squares && sample.events < model.size) return fit.fail('no_failures');
    criterion.load();
    if (guard) {
      newton.lower.set(lower);
      newton.upper.set(upper);
      guard.narrow(newton.lower, newton.upper);
    }
    // A closed form is only the start where Newton's method can confirm it, and give the information.
    const start = solution?.() ?? bench.start;
    if (solution && !model.family.smooth && start.every(Number.isFinite)) {
      eta.set(start);
      return atKink();
    }
    let outcome = search ? 'not_finite' : newton.minimise(objective, start);
    if (outcome === 'not_finite' || (outcome === 'no_convergence' && model.family.smooth)) {
      outcome = searchMinimum(model, newton, objective, sample.rough(), [start]);
    }
    const kinked =
      !model.family.smooth &&
      !criterion.equations &&
      (outcome === 'ridge' || (!isOptimum(outcome) && outcome !== 'not_finite'));
    return kinked && descendToKink() ? atKink() : conclude(outcome);
  };
  if (!(bench.groups ?? [bench]).some((part) => part.model.family.counts)) return fitted;
  // A law whose mass lies so far beyond the data does not fit them, and its series would take most of a search's time.
  return () => withTerms(2000 + 100 * sample.rough().reduce((a, b) => Math.max(a, b), 0), fitted);
}
