/** Minus the log-posterior, on the free scale of the priors' ranges. */
import { lazy } from '../../common/cache.ts';
import { fromFree, isBounded, slopeAt, toFree } from '../../distributions/free-scale.ts';
import { evaluate } from '../../formula/evaluate.ts';
import type { Range } from '../../formula/operations.ts';
import { cholesky, unpackSymmetric } from '../../numeric/linear-algebra.ts';
import { newJet, Newton, type Objective } from '../../numeric/newton.ts';
import { isOptimum, searchMinimum } from '../fitting/search.ts';
import { guardSupport } from '../fitting/support.ts';
import { likelihoodOf, type Order } from '../fitting/terms.ts';
import type { Workbench } from '../workbench.ts';
import { type Prior, priorKernel } from './prior.ts';

/** The slope of log(slopeAt) on the free scale. */
export const bendAt = ({ low, high }: Range, x: number): number =>
  low > -Infinity && high < Infinity
    ? (high + low - 2 * x) / (high - low)
    : Number(low > -Infinity) - Number(high < Infinity);

/** A normal law: its centre, and the Cholesky factor of its precision. */
export interface Approximation {
  readonly centre: Float64Array;
  readonly factor: Float64Array;
}

/** A tail is probed at these multiples of 6 units of a logarithm, or at these powers of 100 standard errors. */
const PROBES = [1, 2, 3];
/** A tail that falls by less than LEVEL between the last two is flat. Under a proper prior that matters only above DEEP. */
const [LEVEL, DEEP, GONE] = [1, 10, 60];

export class Posterior {
  readonly size: number;
  readonly bench: Workbench;
  readonly priors: readonly Prior[];
  private readonly newton: Newton;
  private readonly narrowed: readonly number[];
  private readonly orders = ([0, 1, 2] as const).map((order) => lazy(() => this.build(order)));

  constructor(bench: Workbench, priors: readonly Prior[]) {
    this.size = priors.length;
    this.bench = bench;
    this.priors = priors;
    this.newton = new Newton(
      priors.map(({ range }) => isBounded(range)),
      false,
    );
    this.narrowed = [...priors.keys()].filter((i) => priors[i].narrowed);
  }

  /** One coordinate of a point, on the model's own free scale. */
  toModel(i: number, z: number): number {
    const { range, narrowed } = this.priors[i];
    return narrowed ? toFree(this.bench.model.parameters[i].domain, fromFree(range, z)) : z;
  }

  /** The cell's start, or the middle of a range that leaves it out. */
  start(): Float64Array {
    const { model, start } = this.bench;
    return start.map((eta, i) => {
      const z = toFree(this.priors[i].range, fromFree(model.parameters[i].domain, eta));
      return this.priors[i].narrowed ? (Number.isFinite(z) ? z : 0) : eta;
    });
  }

  /** With its derivatives to that order, for the current sample. It holds until another method uses the kernels. */
  load(order: Order): Objective {
    const { load, objective } = this.orders[order]();
    load();
    return objective;
  }

  /** Minus the log-prior alone. */
  prior(z: Float64Array): number {
    const kernel = this.priorValue();
    kernel.scalars.set(z);
    kernel.run();
    return kernel.values[0];
  }

  private readonly priorValue = lazy(() => priorKernel(this.priors, 0));

  private build(order: Order): { load: () => void; objective: Objective } {
    const { size, bench, priors, narrowed } = this;
    const likelihood = likelihoodOf(bench, order);
    const guard = bench.model.movingSupport ? guardSupport(bench, likelihood.objective) : undefined;
    const [data, kernel] = [guard?.objective ?? likelihood.objective, priorKernel(priors, order)];
    const [jet, eta] = [newJet(size).slice(0, kernel.values.length), new Float64Array(size)];
    const { scalars, values } = kernel;
    const rescale = (i: number, z: number): void => {
      const [{ range }, { domain }] = [priors[i], bench.model.parameters[i]];
      const x = fromFree(range, z);
      const slope = slopeAt(range, x) / slopeAt(domain, x);
      for (let a = 0, k = 1 + size; a < size && order === 2; a++) {
        for (let b = 0; b <= a; b++, k++) jet[k] *= (a === i ? slope : 1) * (b === i ? slope : 1);
        if (a === i) jet[k - 1] += jet[1 + i] * slope * (bendAt(range, x) - bendAt(domain, x) * slope);
      }
      jet[1 + i] *= slope;
    };
    return {
      load() {
        likelihood.load();
        guard?.narrow(eta, eta);
      },
      objective: (z) => {
        for (let i = 0; i < size; i++) eta[i] = scalars[i] = z[i];
        for (let k = 0; k < narrowed.length; k++) eta[narrowed[k]] = this.toModel(narrowed[k], z[narrowed[k]]);
        const own = data(eta);
        for (let k = 0; k < jet.length; k++) jet[k] = own[k];
        if (order > 0) for (const i of narrowed) rescale(i, z[i]);
        kernel.run();
        for (let k = 0; k < jet.length; k++) jet[k] += values[k];
        return jet;
      },
    };
  }

  /** At the mode, if that is a regular one; otherwise a unit law at a point where the posterior is finite, if there is one. */
  approximate(): (Approximation & { isMode: boolean }) | undefined {
    const { newton, size, bench } = this;
    const [objective, start] = [this.load(2), this.start()];
    newton.lower.fill(-Infinity);
    newton.upper.fill(Infinity);
    let outcome = newton.minimise(objective, start);
    if (outcome === 'not_finite')
      outcome = searchMinimum(bench.model, newton, objective, bench.sample.rough(), [start]);
    if (outcome === 'not_finite') return undefined;
    const [hessian, factor] = [new Float64Array(size * size), new Float64Array(size * size)];
    unpackSymmetric(objective(newton.point), 1 + size, size, hessian);
    if (outcome === 'converged' && cholesky(hessian, size, factor, 1e-12))
      return { centre: newton.point.slice(), factor, isMode: true };
    const centre = outcome === 'boundary' && Number.isFinite(objective(start)[0]) ? start : newton.point.slice();
    const unit = (i: number): number =>
      Math.sqrt(Math.max(1, Math.abs(objective(centre)[1 + size + (i * (i + 3)) / 2]) || 1));
    return { centre, factor: factor.map((_, k) => (k % (size + 1) === 0 ? unit(k % size) : 0)), isMode: false };
  }

  /** Whether the profile of some parameter stops falling, far out on a side where its prior is flat too. */
  looksImproper({ centre, factor }: Approximation): boolean {
    const { newton, size } = this;
    return this.priors.some(({ range, proper, term, variable }, i) =>
      [-1, 1].some((side) => {
        if (proper && !isBounded(range)) return false;
        const places = PROBES.map(
          (k) => centre[i] + side * (isBounded(range) ? 6 * k : [1e2, 1e4, 1e6][k - 1] / factor[i * (size + 1)]),
        );
        const [inner, outer] = places.slice(-2).map((z) => evaluate(term, new Map([[variable, z]])));
        if (!(outer - inner < LEVEL)) return false;
        const objective = this.load(2);
        const [top, falls] = [objective(centre)[0], [] as number[]];
        let from = centre;
        for (const place of places) {
          newton.lower.fill(-Infinity)[i] = newton.upper.fill(Infinity)[i] = place;
          const fall = isOptimum(newton.minimise(objective, from)) ? newton.value - top : Infinity;
          if (fall > (proper ? DEEP : GONE)) return false;
          falls.push(fall);
          from = newton.point.slice();
        }
        return falls[2] - falls[1] < LEVEL;
      }),
    );
  }
}
