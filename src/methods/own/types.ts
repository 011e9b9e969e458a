/** What a module named by a spec's `code` may export. docs/own-code.md is the guide. */
import type { Law } from '../../distributions/public.ts';

/** The stream of one replicate. The generator and each method have their own, so none disturbs another. */
export interface Random {
  /** Strictly between 0 and 1. */
  uniform(): number;
  normal(mean?: number, sd?: number): number;
  /** From a law, or from a call of a built-in one such as `gamma(shape = 2)`. */
  draw(law: Law | string, count: number): Float64Array;
}

/** From an argument's name to its default, or to its keywords, of which the first is the default. */
export type OwnArguments = Readonly<Record<string, number | readonly string[]>>;

type Values = Readonly<Record<string, number | string>>;
type Numbers = Readonly<Record<string, number>>;

export interface GeneratorInput<Args extends Values = Numbers> {
  /** The spec's `data.size`. */
  readonly size: number;
  readonly args: Args;
  readonly random: Random;
}

/** A sample under built-in censoring: each unit lies in (lower, upper], or equals both. */
export interface CensoredData {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface MethodInput<Data = Float64Array, Args extends Values = Numbers> {
  /** A copy, which the method may change. */
  readonly data: Data;
  /** Those of an interval include `level`. */
  readonly args: Args;
  readonly random: Random;
}

interface Described {
  readonly description?: string;
  readonly arguments?: OwnArguments;
}

export interface OwnGenerator<Data = ArrayLike<number>, Args extends Values = Numbers> extends Described {
  /** Built-in methods need `size` numbers. The module's own can take arrays and plain objects of any form. */
  run(input: GeneratorInput<Args>): Data;
  /** The true value of each target. */
  truth?(input: Omit<GeneratorInput<Args>, 'random'>): Numbers;
}

/** With one target, its result alone will do. */
type ByTarget<Result> = Result | Readonly<Record<string, Result>>;

export interface OwnEstimator<Data = Float64Array, Args extends Values = Numbers> extends Described {
  readonly targets: readonly string[];
  run(input: MethodInput<Data, Args>): ByTarget<number | { estimate: number; se?: number }>;
}

export interface OwnInterval<Data = Float64Array, Args extends Values = Numbers> extends Described {
  readonly targets: readonly string[];
  run(input: MethodInput<Data, Args>): ByTarget<{ estimate?: number; lower: number; upper: number }>;
}

export interface OwnTest<Data = Float64Array, Args extends Values = Numbers> extends Described {
  /** A number is the p-value. With `critical = simulated` the statistic alone is used, and large values reject. */
  run(input: MethodInput<Data, Args>): number | { statistic?: number; pValue?: number };
}
