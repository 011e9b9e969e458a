/** Minimisation by Newton's method with exact derivatives, a line search and bounds. It allocates only when constructed. */
import { NewtonStep } from './newton-step.ts';

/**
 * Gives the value, the gradient and the Hessian's lower triangle (row by row) at a point; it may reuse the array.
 * Scale it like a negative log-likelihood: the tolerances take a change of 1/2 as one standard error.
 */
export type Objective = (point: Float64Array) => Float64Array;

/** Room for what an objective of `size` variables gives. */
export const newJet = (size: number): Float64Array => new Float64Array(((size + 1) * (size + 2)) / 2);

/**
 * - `converged`: the gradient vanishes and the Hessian is positive definite.
 * - `bound`: the same for the variables that are not held at one of the caller's bounds.
 * - `boundary`: the least value is approached as a variable runs off.
 * - `ridge`: the least value is taken along a whole curve.
 * - `not_finite`: the objective is undefined at the start.
 */
export type Outcome = 'converged' | 'bound' | 'boundary' | 'ridge' | 'not_finite' | 'no_convergence';

/**
 * The decrement at which the last step is taken, which squares the error: the point is then good to 1e-8 of a standard
 * error or better. The Hessian is that of the point before, so a caller that uses it needs the tighter limit.
 */
const CONVERGED = 1e-8;
const CONVERGED_WITH_HESSIAN = 1e-12;
/** Below this the value's rounding error can hide a step's gain, and the derivatives are trusted instead. */
const FLAT = 1e-7;
/** A logarithmic variable that still moves this far when there is nothing left to gain is running off. */
const RUNNING = 0.02;
/** A logarithmic variable moves at most this far in a step, and REACH in all (a factor of 1e13). */
const STRIDE = 2;
const REACH = 30;
/** A search that is still gaining when it breaks down this far out (a factor of 1000) was running off. */
const FAR = 6.9;
/** Steps that the line search cuts below this share lead into a kink, or to where the formula breaks down. */
const CRAWL = 1e-3;
const MAX_CRAWLS = 8;
const MAX_PARTIALS = 4;
const MAX_STEPS = 400;

function allFinite(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) return false;
  return true;
}

export class Newton {
  readonly point: Float64Array;
  /** An earlier point of the path, at least half a unit back. At a boundary, what differs there is running off. */
  readonly behind: Float64Array;
  /** The last step computed. */
  readonly step: NewtonStep;
  /** Bounds on the variables, which a caller may narrow. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The variables that ended on a bound. */
  readonly held: Uint8Array;
  value = NaN;
  private readonly size: number;
  private readonly tolerance: number;
  private readonly logarithmic: readonly boolean[];
  private readonly jet: Float64Array;
  private readonly trial: Float64Array;
  private readonly origin: Float64Array;
  private readonly mark: Float64Array;
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  /** `logarithmic` marks the variables that are logarithms or logits, and so have a natural unit. */
  constructor(logarithmic: readonly boolean[], hessianWanted: boolean = true) {
    this.tolerance = hessianWanted ? CONVERGED_WITH_HESSIAN : CONVERGED;
    const size = (this.size = logarithmic.length);
    this.logarithmic = logarithmic;
    const vector = (): Float64Array => new Float64Array(size);
    [this.point, this.trial, this.low, this.high] = [vector(), vector(), vector(), vector()];
    [this.origin, this.mark, this.behind] = [vector(), vector(), vector()];
    this.lower = new Float64Array(size).fill(-Infinity);
    this.upper = new Float64Array(size).fill(Infinity);
    this.held = new Uint8Array(size);
    this.jet = newJet(size);
    this.step = new NewtonStep(size);
  }

  minimise(objective: Objective, start: Float64Array): Outcome {
    const { size, point, step } = this;
    for (let i = 0; i < size; i++) {
      const reach = this.logarithmic[i] ? REACH : Infinity;
      this.trial[i] = Math.min(Math.max(start[i], this.lower[i]), this.upper[i]);
      this.origin[i] = this.mark[i] = this.behind[i] = this.trial[i];
      this.low[i] = Math.max(this.lower[i], this.trial[i] - reach);
      this.high[i] = Math.min(this.upper[i], this.trial[i] + reach);
    }
    this.value = NaN;
    if (!this.accept(objective(this.trial), Infinity)) return 'not_finite';
    for (
      let count = 0, previous = Infinity, partials = 0, crawls = 0;
      count < MAX_STEPS && crawls < MAX_CRAWLS;
      count++
    ) {
      const onBound = this.chooseStep(partials < MAX_PARTIALS);
      const longest = this.distance(step.direction);
      const flat = step.decrement < FLAT && !step.concave && !step.partial;
      // Rounding error can stop the decrement short of CONVERGED. Near a ridge the Hessian is only as singular as the
      // point is near, so an ill-conditioned one is looked at again after the decrement has stopped falling.
      const stalled = step.decrement > previous / 2 || step.decrement < 1e-24;
      if (flat && longest > RUNNING && previous < FLAT) return 'boundary';
      if (flat && longest <= RUNNING && (stalled || (step.decrement < this.tolerance && step.pivot > 1e-5))) {
        if (onBound && this.outOfReach()) return 'boundary';
        if (step.pivot === 0) return 'ridge';
        for (let i = 0; i < size; i++) point[i] = this.clipped(i, 1);
        return onBound ? 'bound' : 'converged';
      }
      const longestShare = Math.min(1, STRIDE / longest);
      const share = this.search(objective, longestShare);
      partials = step.partial ? (share > 0 ? partials + 1 : MAX_PARTIALS) : 0;
      if (step.partial) continue;
      if (share === 0 && flat && longest > RUNNING) return 'boundary';
      previous = step.decrement;
      if (share < CRAWL * longestShare) crawls += share === 0 ? MAX_CRAWLS : 1;
      if (!(this.distance(point, this.mark) > 0.5)) continue;
      for (let i = 0; i < size; i++) {
        this.behind[i] = this.mark[i];
        this.mark[i] = point[i];
      }
    }
    return this.distance(point, this.origin) > FAR ? 'boundary' : 'no_convergence';
  }

  private outOfReach(): boolean {
    return this.point.some((value, i) => this.held[i] && value !== this.lower[i] && value !== this.upper[i]);
  }

  /** Holds the variables that press against a bound, and solves for the others. True if any is held. */
  private chooseStep(mayBePartial: boolean): boolean {
    const { size, point, held, low, high, step, jet } = this;
    let count = 0;
    for (let i = 0; i < size; i++) {
      count += held[i] = Number((point[i] <= low[i] && jet[1 + i] >= 0) || (point[i] >= high[i] && jet[1 + i] <= 0));
    }
    for (let before = -1; before < count;) {
      before = count;
      step.solve(jet, held, mayBePartial);
      for (let i = 0; i < size; i++) {
        const outward = step.direction[i] < 0 ? point[i] <= low[i] : step.direction[i] > 0 && point[i] >= high[i];
        if (outward && !held[i]) count += held[i] = 1;
      }
    }
    return count > 0;
  }

  /** The largest difference in a logarithmic variable. */
  private distance(to: Float64Array, from?: Float64Array): number {
    let longest = 0;
    for (let i = 0; i < this.size; i++) {
      if (this.logarithmic[i]) longest = Math.max(longest, Math.abs(to[i] - (from ? from[i] : 0)));
    }
    return longest;
  }

  private clipped(i: number, share: number): number {
    return Math.min(Math.max(this.point[i] + share * this.step.direction[i], this.low[i]), this.high[i]);
  }

  /** Shortens the step until the objective falls, and returns the share of it that was taken; 0 if none. */
  private search(objective: Objective, longestShare: number): number {
    const { decrement, concave } = this.step;
    const noise = 1e-14 * Math.abs(this.value) + (decrement < FLAT && !concave ? FLAT : 0);
    for (let share = longestShare, tries = 0; tries < 40; tries++) {
      for (let i = 0; i < this.size; i++) this.trial[i] = this.clipped(i, share);
      const jet = objective(this.trial);
      if (this.accept(jet, this.value + noise - 1e-4 * share * decrement)) return share;
      // The least point of the parabola through the two values and the first slope, kept within a tenth and a half.
      const fall = share * decrement;
      share *= Math.min(0.5, Math.max(0.1, fall / (2 * (jet[0] - this.value + fall)) || 0));
    }
    return 0;
  }

  private accept(jet: Float64Array, ceiling: number): boolean {
    if (!(jet[0] <= ceiling && allFinite(jet))) return false;
    for (let k = 0; k < jet.length; k++) this.jet[k] = jet[k];
    for (let i = 0; i < this.size; i++) this.point[i] = this.trial[i];
    this.value = jet[0];
    return true;
  }
}
