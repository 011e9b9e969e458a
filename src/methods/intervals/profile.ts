/**
 * The profile likelihood interval of any target. The likelihood is maximised with a spring that pulls the target towards
 * a value t. Whatever the spring's strength, that maximum is the profile's at the target's value there; so t is moved
 * until the likelihood has fallen by z^2 / 2, and the target is read off.
 */
import { ANY_MODEL } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { fromFree } from '../../distributions/free-scale.ts';
import { newJet, Newton, type Objective } from '../../numeric/newton.ts';
import { findRoot } from '../../numeric/roots.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import type { Fit } from '../fitting/fit.ts';
import { isOptimum } from '../fitting/search.ts';
import type { Method } from '../method.ts';
import type { Model } from '../model.ts';
import type { Differentiable } from '../targets/features.ts';
import { type Target, targetNames, targetsOf } from '../targets/targets.ts';
import { LEVEL, normalLimit, WIDTH } from './interval.ts';

/** The spring's stiffness, against the likelihood's own at the estimate. */
const STIFFNESS = 25;
/** A limit is taken as infinite once a logarithm has moved this far, or another target a million standard errors. */
const LOG_REACH = 20;
const REACH = 1e6;

/** A parameter is profiled on its free scale, where it is linear. */
function measureOf({ at, parameter }: Target): Differentiable {
  if (!parameter) return at;
  return (eta, slopes) => {
    slopes.fill(0)[parameter.index] = 1;
    return eta[parameter.index];
  };
}

class Profiler {
  private readonly model: Model;
  private readonly newton: Newton;
  private readonly jet: Float64Array;
  private readonly slopes: Float64Array;
  private readonly nudged: Float64Array;

  constructor(model: Model) {
    this.model = model;
    this.newton = new Newton(model.logarithmic);
    this.jet = newJet(model.size);
    [this.slopes, this.nudged] = [new Float64Array(model.size), new Float64Array(model.size)];
  }

  /** A formula's own curvature only speeds the search, so differences of its exact gradient serve for it. */
  private pulled(fit: Fit, target: Target, stiffness: number, towards: number): Objective {
    const { jet, slopes, nudged, model } = this;
    const measure = measureOf(target);
    return (eta) => {
      jet.set(fit.objective(eta));
      const gap = measure(eta, slopes) - towards;
      jet[0] += (stiffness * gap * gap) / 2;
      for (let i = 0, k = 1 + model.size; i < model.size; i++) {
        const h = 1e-6 * (model.logarithmic[i] ? 1 : fit.errors[i] || 1);
        if (!target.parameter) measure(eta.with(i, eta[i] + h), nudged);
        jet[1 + i] += stiffness * gap * slopes[i];
        for (let j = 0; j <= i; j++)
          jet[k++] +=
            stiffness * (slopes[i] * slopes[j] + (target.parameter ? 0 : (gap * (nudged[j] - slopes[j])) / h));
      }
      return jet;
    };
  }

  /** The limit on one side (-1 or 1); NaN if a maximisation fails. */
  limit(fit: Fit, target: Target, side: number, z: number): number {
    const { newton, slopes } = this;
    const measure = measureOf(target);
    const estimate = measure(fit.eta, slopes);
    const error = Math.sqrt(fit.newton.step.variance(slopes));
    const least = fit.objective(fit.eta)[0];
    const start = fit.eta.slice();
    newton.lower.set(fit.newton.lower);
    newton.upper.set(fit.newton.upper);
    // How far the signed root of the deviance is beyond z, when the spring pulls `distance` standard errors out.
    const excess = (distance: number): number => {
      const objective = this.pulled(fit, target, STIFFNESS / (error * error), estimate + side * distance * error);
      if (!isOptimum(newton.minimise(objective, start))) return NaN;
      const root = Math.sqrt(2 * Math.max(0, fit.objective(newton.point)[0] - least));
      if (root < z + 0.5) start.set(newton.point);
      return root - z;
    };
    const { parameter } = target;
    const logarithmic = parameter && this.model.logarithmic[parameter.index];
    const reach = logarithmic ? LOG_REACH / error : REACH;
    const stride = logarithmic ? 2 / error : Infinity;
    const report = (value: number): number => (parameter ? fromFree(parameter.domain, value) : value);
    for (let inner = 0, atInner = -z, outer = Math.min(z * (1 + 1 / STIFFNESS), stride); inner < reach;) {
      const atOuter = excess(outer);
      if (Number.isNaN(atOuter)) return NaN;
      if (atOuter > -1e-8)
        return Number.isNaN(findRoot(excess, inner, atInner, outer, atOuter, 1e-8))
          ? NaN
          : report(measure(newton.point, slopes));
      // Just past where the line through the last two points meets z, but no more than twice as far out.
      const step = atOuter > atInner ? (-1.2 * atOuter * (outer - inner)) / (atOuter - atInner) : outer;
      [inner, atInner, outer] = [outer, atOuter, outer + Math.min(step, outer, stride)];
    }
    // The likelihood never fell far enough. The target either ran off with the spring, or stopped at an end of its range.
    const reached = measure(newton.point, slopes);
    return report(Math.abs(reached - estimate) > (reach * error) / 4 ? side * Infinity : reached);
  }
}

export const profile: Method = {
  name: 'profile',
  description:
    'Profile likelihood; a limit is the end of the range, possibly infinite, where the likelihood never falls enough',
  arguments: [LEVEL],
  takes: ANY_MODEL,
  prepare(bench, args) {
    const { model } = bench;
    if (!model.family.smooth)
      throw new InputError(
        `profile needs a likelihood with no kinks, unlike that of ${model.family.name}. Use bootstrap.`,
      );
    const names = targetNames(bench);
    const targets = targetsOf(bench);
    const fitted = maximumLikelihood(bench);
    const profiler = new Profiler(model);
    const z = normalLimit(args);
    return {
      targets: names,
      run(out, at) {
        const fit = fitted();
        let { status } = fit;
        if (fit.errors.some((error) => error > 0)) fit.reload();
        targets.forEach((target, t) => {
          out[at + WIDTH * t] = fit.estimates[t];
          if (!(fit.errors[t] > 0)) return;
          const limits = [profiler.limit(fit, target, -1, z), profiler.limit(fit, target, 1, z)];
          if (limits.some(Number.isNaN)) status = 'no_convergence';
          else out.set(limits, at + WIDTH * t + 1);
        });
        return status;
      },
    };
  },
};
