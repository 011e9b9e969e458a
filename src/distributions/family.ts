/** What a family of distributions is to the rest of the program. Methods see this and never a family's name. */
import { column, type Expr } from '../formula/expression.ts';
import { type Range, UNIT } from '../formula/operations.ts';
import type { Stream } from '../random/stream.ts';

export interface Parameter {
  readonly name: string;
  /** An open interval. */
  readonly domain: Range;
  readonly default?: number;
}

/** The variable of a quantile formula. */
export const PROBABILITY = column('p', UNIT);

/** A family's formulas for given parameter expressions. They are stabilised, and hold inside the support only. */
export interface Law {
  /** The variable of the cdf and the three logarithms. */
  readonly x: Expr;
  readonly lower: Expr;
  readonly upper: Expr;
  readonly cdf: Expr;
  readonly logPdf: Expr;
  readonly logCdf: Expr;
  readonly logSurvival: Expr;
  /** As written, not stabilised: each tail is stabilised on its own. */
  readonly quantile?: Expr;
}

/** What a family may know in closed form. Parameter values come and go in the order of `parameters`. */
export interface Shortcuts {
  /** One draw. */
  readonly draw?: (stream: Stream, theta: readonly number[]) => number;
  /** A rough estimate from a sample, to start a search from. */
  readonly start?: (x: Float64Array) => number[];
  /** The maximum likelihood estimate from a complete sample. */
  readonly mle?: (x: Float64Array) => number[];
  /** Why these parameter values do not go together, if they do not. */
  readonly conflict?: (theta: readonly number[]) => string | undefined;
}

export interface Family extends Shortcuts {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly law: (parameters: readonly Expr[]) => Law;
  /** Whether the formula is one piece, with no `if`, `abs`, `min`, `max` or rounding. */
  readonly smooth: boolean;
  /** The formula that a user typed, which is checked before it is used. */
  readonly typed?: 'cdf' | 'survival' | 'hazard';
  /** Why the family cannot be fitted, if it cannot. */
  readonly unfittable?: string;
}
