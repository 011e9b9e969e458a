/** The no-U-turn sampler (Hoffman and Gelman 2014), with the multinomial choice and the criterion of Betancourt (2017). */
import { PROBABILITY_RULE } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { exp, log } from '../../../numeric/elementary.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import { logAddExp } from '../../../numeric/log-scale.ts';
import type { Objective } from '../../../numeric/newton.ts';
import type { Stream } from '../../../random/stream.ts';
import { adaptations, Frame } from './frame.ts';
import { type Chain, chainArguments, runChains, type Sampler, standardNormal } from './sampler.ts';

const MOST_DOUBLINGS = 10;
/** A path whose energy has risen this far has diverged. */
const DIVERGED = 1000;

/** In the frame's coordinates. */
class State {
  readonly place: Float64Array;
  readonly momentum: Float64Array;
  readonly slope: Float64Array;
  value = NaN;

  constructor(size: number) {
    [this.place, this.momentum, this.slope] = [0, 1, 2].map(() => new Float64Array(size));
  }

  copy({ place, momentum, slope, value }: State): void {
    for (let i = 0; i < place.length; i++) {
      this.place[i] = place[i];
      this.momentum[i] = momentum[i];
      this.slope[i] = slope[i];
    }
    this.value = value;
  }
}

/** A stretch of the path: its total and first momenta, its weight, and the state chosen from it. */
interface Stretch {
  readonly total: Float64Array;
  readonly first: Float64Array;
  readonly chosen: State;
  logWeight: number;
}

class Nuts implements Chain {
  readonly point: Float64Array;
  value: number;
  diverged = false;
  private readonly objective: Objective;
  private readonly frame: Frame;
  private readonly stream: Stream;
  private readonly stops: readonly number[];
  private readonly goal: number;
  private readonly current: State;
  private readonly ends: readonly State[];
  private readonly stretches: readonly Stretch[];
  private readonly total: Float64Array;
  private energy = 0;
  private chances = 0;
  private leaps = 0;
  private stepSize = 0.7;
  /** The dual averaging of the step size, since the frame was last adapted. */
  private tuning = { count: 0, shortfall: 0, origin: 0, mean: 0 };

  constructor(objective: Objective, frame: Frame, stream: Stream, apart: boolean, burnIn: number, goal: number) {
    const { size } = frame;
    [this.objective, this.frame, this.stream, this.stops, this.goal] = [
      objective,
      frame,
      stream,
      adaptations(burnIn),
      goal,
    ];
    [this.point, this.total] = [new Float64Array(size), new Float64Array(size)];
    [this.current, ...this.ends] = [0, 1, 2].map(() => new State(size));
    this.stretches = Array.from({ length: MOST_DOUBLINGS + 1 }, () => ({
      total: new Float64Array(size),
      first: new Float64Array(size),
      chosen: new State(size),
      logWeight: 0,
    }));
    this.value = frame.begin(this.point, (point) => objective(point)[0], stream, apart);
    this.settle();
  }

  private settle(): void {
    this.frame.fromPoint(this.point, this.current.place);
    this.evaluate(this.current);
  }

  private evaluate(state: State): void {
    const jet = this.objective(this.frame.toPoint(state.place, this.point));
    state.value = jet[0];
    for (let i = 0; i < state.slope.length; i++) state.slope[i] = jet[1 + i];
    this.frame.toSlope(state.slope);
  }

  private leap(end: State, h: number, into: Stretch): boolean {
    const { place, momentum, slope } = end;
    for (let i = 0; i < place.length; i++) place[i] += h * (momentum[i] -= (h / 2) * slope[i]);
    this.evaluate(end);
    for (let i = 0; i < place.length; i++) into.total[i] = into.first[i] = momentum[i] -= (h / 2) * slope[i];
    into.logWeight = this.energy - end.value - dot(momentum, momentum) / 2;
    into.chosen.copy(end);
    this.leaps++;
    this.diverged = !(Math.abs(into.logWeight) < DIVERGED);
    if (!this.diverged) this.chances += exp(Math.min(0, into.logWeight));
    return !this.diverged;
  }

  /** Adds 2^depth leaps at one end. False if they diverged, or turned back on themselves. */
  private grow(depth: number, end: State, h: number, into: Stretch): boolean {
    if (depth === 0) return this.leap(end, h, into);
    const later = this.stretches[depth - 1];
    if (!this.grow(depth - 1, end, h, into) || !this.grow(depth - 1, end, h, later)) return false;
    into.logWeight = logAddExp(into.logWeight, later.logWeight);
    if (log(this.stream.uniform()) < later.logWeight - into.logWeight) into.chosen.copy(later.chosen);
    for (let i = 0; i < into.total.length; i++) into.total[i] += later.total[i];
    return dot(into.total, into.first) > 0 && dot(into.total, end.momentum) > 0;
  }

  step(iteration: number): number {
    const { current, ends, total, stream } = this;
    const added = this.stretches[MOST_DOUBLINGS];
    for (let i = 0; i < total.length; i++) total[i] = current.momentum[i] = standardNormal(stream);
    for (const end of ends) end.copy(current);
    this.energy = current.value + dot(total, total) / 2;
    this.chances = this.leaps = 0;
    // A fixed step can fall in with the period of a normal posterior, and miss the turn.
    const h = this.stepSize * (0.8 + 0.4 * stream.uniform());
    for (let depth = 0, logWeight = 0; depth < MOST_DOUBLINGS; depth++) {
      const side = Number(stream.uniform() < 0.5);
      if (!this.grow(depth, ends[side], side ? h : -h, added)) break;
      if (log(stream.uniform()) < added.logWeight - logWeight) current.copy(added.chosen);
      logWeight = logAddExp(logWeight, added.logWeight);
      for (let i = 0; i < total.length; i++) total[i] += added.total[i];
      if (!ends.every(({ momentum }) => dot(total, momentum) > 0)) break;
    }
    this.frame.toPoint(current.place, this.point);
    this.value = current.value;
    const acceptance = this.chances / this.leaps;
    if (iteration < 0) this.tune(iteration, acceptance);
    return acceptance;
  }

  private tune(iteration: number, acceptance: number): void {
    const { tuning, frame } = this;
    const count = ++tuning.count;
    tuning.shortfall += (this.goal - acceptance - tuning.shortfall) / (count + 10);
    const logStep = tuning.origin - 20 * Math.sqrt(count) * tuning.shortfall;
    tuning.mean += (logStep - tuning.mean) * exp(-0.75 * log(count));
    this.stepSize = exp(iteration === -1 ? tuning.mean : logStep);
    frame.see(this.point);
    if (!this.stops.includes(iteration)) return;
    frame.adapt(count / 2);
    this.settle();
    this.tuning = { count: 0, shortfall: 0, origin: tuning.mean + Math.LN2, mean: 0 };
  }
}

export const nuts: Sampler = {
  name: 'nuts',
  description: 'The no-U-turn sampler, on the exact gradient; for many parameters',
  arguments: [
    ...chainArguments(1000, 500),
    {
      name: 'acceptance',
      description: 'the rate that the step size is tuned to',
      rule: PROBABILITY_RULE,
      default: 0.85,
    },
  ],
  prepare(posterior, args) {
    if (posterior.bench.model.movingSupport)
      throw new InputError('nuts needs a support that is free of the estimated parameters. Use metropolis.');
    const [burnIn, goal] = [args.burn_in, args.acceptance] as number[];
    return runChains(
      posterior,
      args,
      (guess, stream, apart) => new Nuts(posterior.load(1), new Frame(guess), stream, apart, burnIn, goal),
    );
  },
};
