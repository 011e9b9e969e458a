/** The result of fitting one sample, and the estimates and standard errors that follow from it. */
import { Newton, type Objective } from '../../numeric/newton.ts';
import type { Status } from '../status.ts';
import { type Target, targetsOf } from '../targets/targets.ts';
import type { Workbench } from '../workbench.ts';

/** A target that changes by less than this share over the last stretch of a runaway fit has settled. */
const SETTLED = 0.01;

/** Overwritten for each sample. */
export class Fit {
  status: Status = 'not_finite';
  /** The estimate on the free scale, and all the family's parameters there. */
  readonly eta: Float64Array;
  readonly theta: Float64Array;
  /** For each target. An estimate is infinite if it runs off, and NaN if there is none. */
  readonly estimates: Float64Array;
  /** From the criterion's Hessian by the delta method; NaN where that gives none. */
  readonly errors: Float64Array;
  readonly gradients: readonly Float64Array[];
  readonly newton: Newton;
  /** What was minimised. After `reload`, it is that of this fit's sample again. */
  readonly objective: Objective;
  readonly reload: () => void;
  private readonly bench: Workbench;
  private readonly targets: readonly Target[];
  private readonly spare: Float64Array;

  constructor(bench: Workbench, objective: Objective, reload: () => void, hasErrors: boolean) {
    const { model } = bench;
    this.bench = bench;
    this.objective = objective;
    this.reload = reload;
    this.targets = targetsOf(bench);
    this.newton = new Newton(model.logarithmic, hasErrors);
    this.eta = this.newton.point;
    this.theta = new Float64Array(model.family.parameters.length);
    this.estimates = new Float64Array(this.targets.length);
    this.errors = new Float64Array(this.targets.length);
    this.gradients = this.targets.map(() => new Float64Array(model.size));
    this.spare = new Float64Array(model.size);
  }

  fail(status: Status): this {
    this.status = status;
    this.bench.model.toNatural(this.eta, this.theta);
    this.estimates.fill(NaN);
    this.errors.fill(NaN);
    return this;
  }

  /** Reads the targets off `eta`. `ranOff` says that the fit was still on its way to the edge of the parameter space. */
  succeed(status: 'ok' | 'boundary' | 'ridge', ranOff: boolean, hasErrors: boolean): this {
    const { targets, eta, estimates, errors } = this;
    const { step, held } = this.newton;
    this.status = status;
    this.bench.model.toNatural(eta, this.theta);
    for (let t = 0; t < targets.length; t++) {
      const gradient = this.gradients[t];
      const estimate = targets[t].at(eta, gradient);
      const variance = step.variance(gradient);
      const limit = ranOff ? this.limit(targets[t], estimate) : undefined;
      let free = hasErrors && limit === undefined && variance < Infinity;
      for (let i = 0; i < held.length; i++) free &&= !held[i] || gradient[i] === 0;
      estimates[t] = limit ?? (status === 'ridge' && variance === Infinity ? NaN : estimate);
      errors[t] = free && !Number.isNaN(estimate) ? Math.sqrt(variance) : NaN;
    }
    return this;
  }

  /** Where a target is heading; undefined if it has settled. */
  private limit({ at, parameter }: Target, estimate: number): number | undefined {
    const { behind } = this.newton;
    if (parameter && this.bench.model.logarithmic[parameter.index]) {
      const move = this.eta[parameter.index] - behind[parameter.index];
      return Math.abs(move) < SETTLED ? undefined : move < 0 ? parameter.domain.low : parameter.domain.high;
    }
    const change = estimate - at(behind, this.spare);
    if (Math.abs(change) < SETTLED * Math.abs(estimate)) return undefined;
    const vanishing = Math.abs(change) < SETTLED * Math.abs(at(this.bench.start, this.spare));
    return vanishing ? estimate : change * estimate > 0 ? change * Infinity : NaN;
  }
}

/** Whether the criterion's least value was reached, or approached. */
export const hasOptimum = ({ status }: Fit): boolean => status === 'ok' || status === 'boundary' || status === 'ridge';
