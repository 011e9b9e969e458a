/** What a family of distributions is to the rest of the program. Methods see this and never a family's name. */
import { column, type Expr } from '../formula/expression.ts';
import { type Range, UNIT } from '../formula/operations.ts';
import type { Stream } from '../random/stream.ts';
import type { Solver } from './solver.ts';

export interface Parameter {
  readonly name: string;
  /** An open interval. */
  readonly domain: Range;
}

/** The variable of a quantile formula. */
export const PROBABILITY = column('p', UNIT);

export interface Support {
  /** The variable of the law's formulas. */
  readonly x: Expr;
  readonly lower: Expr;
  readonly upper: Expr;
}

/** A family's formulas for given parameter expressions. They are stabilised, and hold inside the support only. */
export interface Law extends Support {
  readonly cdf: Expr;
  /** At a count or a point mass, the logarithm of its probability. */
  readonly logPdf: Expr;
  /** Of P(X <= x) and of P(X > x). Both keep their relative accuracy near 0. */
  readonly logCdf: Expr;
  readonly logSurvival: Expr;
  /** As written, not stabilised: each tail is stabilised on its own. */
  readonly quantile?: Expr;
  /** For a law that is defined by a density or mass function: that as it was given, and its total. */
  readonly logTerm?: Expr;
  readonly logTotal?: Expr;
  /** What a failure and a right-censored time add to the log-likelihood, if the censoring itself is informative. */
  readonly informative?: { readonly failure: Expr; readonly censored: Expr };
}

/** What a family may know in closed form. Parameter values come and go in the order of `parameters`. */
export interface Shortcuts {
  /** Fills `x` with draws. */
  readonly draw?: (stream: Stream, theta: ArrayLike<number>, x: Float64Array) => void;
  /** A rough estimate from a sample, to start a search from. */
  readonly start?: (x: Float64Array) => number[];
  /** The maximum likelihood estimate from a complete sample. */
  readonly mle?: (x: Float64Array) => number[];
  /** Why these parameter values do not go together, if they do not. */
  readonly conflict?: (theta: readonly number[]) => string | undefined;
}

/** Point masses beside a continuous law. */
export interface Atoms {
  /** In rising order. */
  readonly points: readonly number[];
  /** The law of the other values. Its parameters are the first of the whole family's. */
  readonly rest: Family;
}

/** Says how the parameters of a base family follow from a family's own, and from covariates. */
export interface Link {
  readonly base: Family;
  /** Their names, and the variables that stand for them in the law. */
  readonly covariates: readonly string[];
  readonly columns: readonly Expr[];
  /** The base's parameters, as formulas. */
  readonly inner: (parameters: readonly Expr[]) => Expr[];
  /** The same as numbers, a column for each. They are overwritten by the next call. */
  readonly rows: (theta: ArrayLike<number>, table: readonly Float64Array[], count: number) => readonly Float64Array[];
  /** The family at these values of the covariates. */
  readonly given: (values: readonly number[]) => Family;
}

export interface Family extends Shortcuts {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly law: (parameters: readonly Expr[]) => Law;
  /** Whether the values are 0, 1, 2, .. The ends of the support are then values themselves. */
  readonly counts?: boolean;
  readonly atoms?: Atoms;
  /** Set if some units never fail. Their value is infinite. */
  readonly improper?: boolean;
  readonly link?: Link;
  /** For a model of several samples: the family of each. All have this one's parameters. */
  readonly groups?: readonly { readonly name: string; readonly family: Family }[];
  /** Replaces the usual one. */
  readonly solver?: (anchor: readonly number[]) => Solver;
  /** False if an `if`, `abs`, `min`, `max` or rounding depends on a parameter. */
  readonly smooth: boolean;
  /** The keys under which a user typed formulas, which are checked before they are used. */
  readonly typed?: readonly string[];
}

export const isContinuous = (family: Family): boolean => !family.counts && !family.atoms;

/** What makes the units differ in their laws, if anything does. */
export const structureOf = ({ link, groups }: Family): 'covariates' | 'groups' | undefined =>
  groups ? 'groups' : link?.covariates.length ? 'covariates' : undefined;

/** The parameters joined, with _2, _3, .. after an added name that is taken. */
export function joinParameters(first: readonly Parameter[], added: readonly Parameter[]): Parameter[] {
  return added.reduce<Parameter[]>(
    (all, parameter) => {
      let { name } = parameter;
      for (let k = 2; all.some((other) => other.name === name); k++) name = `${parameter.name}_${k}`;
      return [...all, { ...parameter, name }];
    },
    [...first],
  );
}
