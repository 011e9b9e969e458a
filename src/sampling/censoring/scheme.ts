/** What a censoring scheme is. */
import { type ArgumentSpec, type Entry, FINITE_RULE, PROBABILITY_RULE } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { brief } from '../../common/text.ts';
import type { Resolved } from '../../common/resolved.ts';
import type { Catalogue } from '../../distributions/catalogue.ts';
import type { Distribution } from '../../distributions/distribution.ts';
import type { Family } from '../../distributions/family.ts';
import type { Stream } from '../../random/stream.ts';
import type { Sample } from '../sample.ts';

export interface Censor {
  /** Draws a sample from the family of `lifetime` at `theta`. A parametric bootstrap calls this with the fitted model. */
  readonly draw: (stream: Stream, lifetime: Distribution, theta: ArrayLike<number>, sample: Sample) => void;
  /** If the censoring has parameters in the likelihood: their true values, which follow the lifetime's in `theta`. */
  readonly informative?: { readonly theta: readonly number[]; readonly extend: (family: Family) => Family };
}

export interface Context {
  readonly size: number;
  readonly lifetime: Distribution;
  readonly catalogue: Catalogue;
}

export interface Scheme extends Entry {
  /** Whether units are censored independently of each other, so that they can be resampled. */
  readonly independent: boolean;
  /** Whether every unit is watched from the start, and censored only at a failure or at the end of the test. */
  readonly lifeTest: boolean;
  /** Set if it is no life test, but censors only on the right, and says nothing of the parameters. */
  readonly plainRight?: true;
  readonly needsContinuous: boolean;
  /** Runs once for a cell. Arguments that do not fit the design are an InputError. */
  readonly prepare: (args: Resolved['arguments'], context: Context) => Censor;
}

/** A point that may be given as a value or by the share that it censors. */
export function pointArguments(name: string, description: string): ArgumentSpec[] {
  return [
    { name, description, rule: FINITE_RULE, optional: true },
    {
      name: 'share',
      description: `in place of ${name}: the expected share censored`,
      rule: PROBABILITY_RULE,
      optional: true,
    },
  ];
}

/** `below` says which side of the point is censored. */
export function pointOf(args: Resolved['arguments'], name: string, lifetime: Distribution, below: boolean): number {
  const [given, share] = [args[name], args.share] as (number | undefined)[];
  if ((given === undefined) === (share === undefined)) throw new InputError(`give either ${name} or share.`);
  const point = given ?? lifetime.quantile(below ? (share as number) : 1 - (share as number));
  const { low, high } = lifetime.support;
  if (below ? point >= high : point < low || (point === low && !lifetime.allows(point))) {
    throw new InputError(
      `${name} = ${brief(point)} would censor every unit: the support is ${brief(low)} to ${brief(high)}.`,
    );
  }
  return point;
}
