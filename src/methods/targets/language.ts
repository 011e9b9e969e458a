/** The formulas of `targets:`: expressions in the parameters and in features of the law. */
import { InputError } from '../../common/errors.ts';
import type { Logs } from '../../distributions/law.ts';
import { add, apply, div, exp, mul, neg, pow, square, sub } from '../../formula/build.ts';
import { bindArguments } from '../../formula/calls.ts';
import { constant, type Expr, isConstant } from '../../formula/expression.ts';
import { type Call, parse, print } from '../../formula/syntax.ts';
import { type Scope, translate } from '../../formula/translate.ts';

/** A law's features, as constants for a known law and as formulas for a fitted one. */
export interface Features {
  readonly logs: (x: Expr) => Logs;
  readonly quantile: (p: number) => Expr;
  /** E (X - centre)^order. */
  readonly moment: (order: number, centre: number) => Expr;
  /** A number near the mean, about which central moments lose no digits. */
  readonly centre: () => number;
}

function central(law: Features, order: 2 | 3 | 4): Expr {
  const about = (k: number): Expr => law.moment(k, law.centre());
  const shift = about(1);
  if (order === 2) return sub(about(2), square(shift));
  if (order === 3) return add(sub(about(3), mul(3, mul(shift, about(2)))), mul(2, pow(shift, 3)));
  return sub(
    add(sub(about(4), mul(4, mul(shift, about(3)))), mul(6, mul(square(shift), about(2)))),
    mul(3, pow(shift, 4)),
  );
}

function numberIn(e: Expr, low: number, high: number, what: string): number {
  if (isConstant(e) && e.value > low && e.value < high) return e.value;
  throw new InputError(`${what} must be a number between ${low} and ${high}, free of the parameters.`);
}

interface Feature {
  readonly description: string;
  /** Without one, the feature is written as a bare name. */
  readonly argument?: string;
  readonly of: (law: Features, argument: Expr) => Expr;
}

export const FEATURES: Readonly<Record<string, Feature>> = {
  quantile: {
    description: 'the quantile',
    argument: 'p',
    of: (law, p) => law.quantile(numberIn(p, 0, 1, 'the argument of quantile')),
  },
  cdf: { description: 'P(X <= t)', argument: 't', of: (law, t) => exp(law.logs(t).logCdf) },
  survival: { description: 'P(X > t)', argument: 't', of: (law, t) => exp(law.logs(t).logSurvival) },
  pdf: {
    description: 'the density, or the probability of a count or point mass',
    argument: 't',
    of: (law, t) => exp(law.logs(t).logPdf),
  },
  hazard: {
    description: 'pdf(t) / survival(t)',
    argument: 't',
    of: (law, t) => exp(sub(law.logs(t).logPdf, law.logs(t).logSurvival)),
  },
  cumulative_hazard: { description: '-log(survival(t))', argument: 't', of: (law, t) => neg(law.logs(t).logSurvival) },
  moment: {
    description: 'E X^k',
    argument: 'k',
    of: (law, k) => law.moment(numberIn(k, -100, 100, 'the argument of moment'), 0),
  },
  mean: { description: 'the mean', of: (law) => add(law.centre(), law.moment(1, law.centre())) },
  median: { description: 'quantile(0.5)', of: (law) => law.quantile(0.5) },
  variance: { description: 'the variance', of: (law) => central(law, 2) },
  sd: { description: 'its square root', of: (law) => apply('sqrt', central(law, 2)) },
  skewness: {
    description: 'the third central moment over sd^3',
    of: (law) => div(central(law, 3), pow(central(law, 2), 1.5)),
  },
  kurtosis: {
    description: 'the fourth central moment over sd^4; 3 for the normal',
    of: (law) => div(central(law, 4), square(central(law, 2))),
  },
};

/** A parameter hides a feature of its name, which can still be written as a call: `mean()`. */
export function targetFormula(text: string, parameters: ReadonlyMap<string, Expr>, law: Features): Expr {
  const scope: Scope = {
    names: [...new Set([...parameters.keys(), ...Object.keys(FEATURES).filter((name) => !FEATURES[name].argument)])],
    value: (name) => parameters.get(name) ?? FEATURES[name].of(law, constant(NaN)),
    functions: Object.keys(FEATURES),
    call(call: Call) {
      const { argument, of } = FEATURES[call.name];
      const given = bindArguments(call, argument ? [argument] : [], 1).get(argument ?? '');
      if (argument && !given) throw new InputError(`${print(call)} lacks its argument "${argument}".`);
      return of(law, given ? translate(given, scope) : constant(NaN));
    },
  };
  return translate(parse(text), scope);
}
