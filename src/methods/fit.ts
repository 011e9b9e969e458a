/** Fitting by minimising a criterion, and reading estimates and standard errors off the result. */
import { fromFree, slopeAt } from '../distributions/free-scale.ts';
import { forwardSolve } from '../numeric/linear-algebra.ts';
import { Newton, type Objective } from '../numeric/newton.ts';
import type { Model } from './model.ts';
import { isOptimum, searchMinimum } from './search.ts';
import type { Status } from './status.ts';
import { insideSupport, type Workbench } from './workbench.ts';

/** One fit, overwritten for each sample. */
export class Fit {
  status: Status = 'not_finite';
  /** The estimate on the free scale, and all the family's parameters there. */
  readonly eta: Float64Array;
  readonly theta: Float64Array;
  readonly newton: Newton;
  private readonly model: Model;
  private readonly unit: Float64Array;

  constructor(model: Model) {
    this.model = model;
    this.newton = new Newton(model.logarithmic);
    this.eta = this.newton.point;
    this.theta = new Float64Array(model.family.parameters.length);
    this.unit = new Float64Array(model.size);
  }

  /** The estimate of free parameter number i; NaN if the fit failed, or the parameter runs off to infinity. */
  estimate(i: number): number {
    const { domain } = this.model.parameters[i];
    if (this.status === 'ok') return fromFree(domain, this.eta[i]);
    if (this.status !== 'boundary') return NaN;
    const { held, step } = this.newton;
    const drift = held[i] ? this.eta[i] : step.direction[i];
    if (Math.abs(drift) < 1e-3) return fromFree(domain, this.eta[i]);
    const limit = drift < 0 ? domain.low : domain.high;
    return Number.isFinite(limit) ? limit : NaN;
  }

  /** Its standard error from the criterion's Hessian, which for a likelihood is the observed information. */
  standardError(i: number, estimate: number): number {
    if (this.status !== 'ok') return NaN;
    for (let k = 0; k < this.unit.length; k++) this.unit[k] = Number(k === i);
    const variance = forwardSolve(this.newton.step.factor, this.model.size, this.unit);
    return Math.sqrt(variance) * slopeAt(this.model.parameters[i].domain, estimate);
  }
}

export interface Criterion {
  /** Takes in the current sample, and gives the point to start from. */
  readonly load: () => Float64Array;
  readonly objective: Objective;
}

/** The fit of each sample: from the criterion's start, or by a search if that finds no optimum. */
export function fitter(bench: Workbench, { load, objective }: Criterion): () => Fit {
  const { model, sample } = bench;
  const fit = new Fit(model);
  const inside = insideSupport(bench);
  return () => {
    fit.status = 'outside_support';
    if (!inside()) return fit;
    let outcome = fit.newton.minimise(objective, load());
    if (!isOptimum(outcome)) outcome = searchMinimum(model, fit.newton, objective, sample.values, []);
    fit.status = outcome === 'converged' ? 'ok' : outcome;
    model.toNatural(fit.eta, fit.theta);
    return fit;
  };
}
