/** The posterior of the items: adaptive Metropolis for one item at a time, with all its parameters proposed together. */
import type { Distribution } from '../../../distributions/distribution.ts';
import { fromFree, slopeAt, toFree } from '../../../distributions/free-scale.ts';
import { kernelsOf, runKernel } from '../../../distributions/kernels.ts';
import { POSITIVE, type Range, REAL, UNIT } from '../../../formula/operations.ts';
import { log } from '../../../numeric/elementary.ts';
import { symmetric } from '../../../numeric/linear-algebra.ts';
import type { Stream } from '../../../random/stream.ts';
import { Frame } from '../../bayes/samplers/frame.ts';
import { Metropolis } from '../../bayes/samplers/metropolis.ts';
import { InputError } from '../../../common/errors.ts';
import { type Chances, ITEM_PARAMETERS, type ItemParameter, PROBIT, writeChances } from './link.ts';
import type { Patterns } from './patterns.ts';

const DOMAINS: Record<ItemParameter, Range> = { a: POSITIVE, b: REAL, alpha: UNIT, delta1: POSITIVE, delta2: POSITIVE };

/** A parameter that every item has free. Its prior is cut to its domain. */
export class Free {
  readonly name: ItemParameter;
  readonly place: number;
  readonly range: Range;
  private readonly prior: Distribution;
  private readonly input = [new Float64Array(1)];

  constructor(name: ItemParameter, prior: Distribution) {
    [this.name, this.place, this.prior] = [name, ITEM_PARAMETERS.indexOf(name), prior];
    this.range = {
      low: Math.max(DOMAINS[name].low, prior.support.low),
      high: Math.min(DOMAINS[name].high, prior.support.high),
    };
    if (prior.family.counts || !(this.range.low < this.range.high))
      throw new InputError(
        `the prior of ${name} needs a density somewhere from ${DOMAINS[name].low} to ${DOMAINS[name].high}.`,
      );
  }

  /** The probit's value, or the middle of a range that leaves that out. */
  start(): number {
    const z = toFree(this.range, PROBIT[this.name]);
    return Number.isFinite(z) ? z : 0;
  }

  /** On the free scale. */
  logPrior(value: number): number {
    this.input[0][0] = value;
    return (
      runKernel(kernelsOf(this.prior.family).logPdf(), this.prior.theta, this.input, 1)[0][0] +
      log(slopeAt(this.range, value))
    );
  }
}

/** The first proposals have an sd of one over this. */
const FIRST_PRECISION = 2;

export class ItemChain {
  /** The present state: each item's parameters and chances, and the log-likelihood. */
  readonly items: Float64Array[];
  readonly chances: Chances[];
  logLikelihood = NaN;
  private readonly patterns: Patterns;
  private readonly free: readonly Free[];
  private readonly steppers: Metropolis[];
  private readonly logPriors: Float64Array;
  /** The weights times the items before the one in hand; and for each item, the product of those after it. */
  private readonly weights: Float64Array;
  private readonly before: Float64Array;
  private readonly after: Float64Array[];
  private readonly trial: { item: Float64Array; chances: Chances; logPrior: number; value: Float64Array };

  constructor(patterns: Patterns, free: readonly Free[], stream: Stream, apart: boolean, burnIn: number) {
    const [count, size] = [patterns.answers[0].length, free.length];
    const probit = (): Float64Array => Float64Array.from(Object.values(PROBIT));
    [this.patterns, this.free, this.logPriors] = [patterns, free, new Float64Array(count)];
    [this.weights, this.before] = [patterns.newTable(), patterns.newTable()];
    this.items = Array.from(this.logPriors, probit);
    this.chances = this.items.map(() => patterns.newChances());
    this.after = this.items.map(() => this.weights.map(() => 1));
    this.trial = { item: probit(), chances: patterns.newChances(), logPrior: 0, value: new Float64Array(1) };
    const guess = {
      centre: Float64Array.from(free, (each) => each.start()),
      factor: symmetric(size, (i, j) => (i === j ? FIRST_PRECISION : 0)),
    };
    this.steppers = this.items.map((_, k) => {
      const stepper = new Metropolis((point) => this.propose(k, point), new Frame(guess), stream, apart, burnIn);
      this.accept(k);
      patterns.multiply(this.before, k, this.chances[k], this.before);
      return stepper;
    });
  }

  private propose(k: number, point: Float64Array): Float64Array {
    const { trial, free, patterns } = this;
    trial.logPrior = 0;
    for (let i = 0; i < free.length; i++)
      trial.logPrior += free[i].logPrior((trial.item[free[i].place] = fromFree(free[i].range, point[i])));
    writeChances(trial.item, patterns.abilities, trial.chances);
    trial.value[0] = -trial.logPrior - patterns.logLikelihood(this.before, k, trial.chances, this.after[k]);
    return trial.value;
  }

  private accept(k: number): void {
    const { trial, chances } = this;
    this.items[k].set(trial.item);
    [chances[k], trial.chances] = [trial.chances, chances[k]];
    this.logPriors[k] = trial.logPrior;
    this.logLikelihood = -trial.value[0] - trial.logPrior;
  }

  /** One iteration, counted from minus the burn-in. Returns the share of the items that moved. */
  sweep(iteration: number): number {
    const { patterns, before, after, chances, steppers } = this;
    for (let k = after.length - 1; k > 0; k--) patterns.multiply(after[k], k, chances[k], after[k - 1]);
    before.set(this.weights);
    let moved = 0;
    for (let k = 0; k < steppers.length; k++) {
      steppers[k].value = -this.logLikelihood - this.logPriors[k];
      if (steppers[k].step(iteration) > 0) {
        this.accept(k);
        moved++;
      }
      patterns.multiply(before, k, chances[k], before);
    }
    return moved / steppers.length;
  }

  /** After a sweep: for each pattern, its joint chance with each ability. */
  get joint(): Float64Array {
    return this.before;
  }
}
