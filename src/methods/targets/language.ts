/** The formulas of `targets:`: expressions in the parameters and in features of the law. */
import { InputError } from '../../common/errors.ts';
import { requireName } from '../../common/names.ts';
import type { Logs } from '../../distributions/law.ts';
import { add, apply, div, exp, mul, neg, pow, square, sub } from '../../formula/build.ts';
import { bindArguments } from '../../formula/calls.ts';
import { constant, type Expr, isConstant } from '../../formula/expression.ts';
import { type Call, parse, print, type Syntax } from '../../formula/syntax.ts';
import { type Scope, scopeOf, translate } from '../../formula/translate.ts';
import type { System } from './reliability.ts';

const MOST_COMPONENTS = 20;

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

export const RELIABILITY = {
  call: 'reliability(strength, stress, s = 1, k = 1)',
  description: 'the chance that at least s of k values of one group exceed one value of another',
};

/** Which law a feature is of: that of a group, or that at values of the covariates. */
export interface Where {
  readonly group?: string;
  readonly covariates?: Readonly<Record<string, number>>;
}

export interface Laws {
  readonly at: (where: Where) => Features;
  readonly reliability: (strength: Where, stress: Where, system: System) => Expr;
}

export function groupIndex({ group }: Where, names: readonly string[]): number {
  if (names.length === 0 && group !== undefined)
    throw new InputError(`the data have no groups, so none is "${group}".`);
  if (names.length > 0 && group === undefined)
    throw new InputError(`say which group the feature is of, as in mean(group = ${names[0]}).`);
  return group === undefined ? 0 : names.indexOf(requireName('group', group, names));
}

export function covariateValues({ covariates = {} }: Where, names: readonly string[]): number[] {
  const missing = names.find((name) => !Object.hasOwn(covariates, name));
  if (missing !== undefined)
    throw new InputError(`the feature needs a value of ${missing}, as in mean(${missing} = 1).`);
  return names.map((name) => covariates[name]);
}

function numberOf(syntax: Syntax, what: string): number {
  const { value } = translate(syntax, scopeOf([]));
  if (Number.isFinite(value)) return value;
  throw new InputError(`${what} must be a finite number.`);
}

function systemOf(call: Call): { strength: Where; stress: Where; system: System } {
  const bound = bindArguments(call, ['strength', 'stress', 's', 'k'], 2);
  const [strength, stress] = ['strength', 'stress'].map((name) => {
    const given = bound.get(name);
    if (!given) throw new InputError(`${print(call)} needs the group that is the ${name}.`);
    return { group: print(given) };
  });
  const [s, k] = ['s', 'k'].map((name) => (bound.has(name) ? numberOf(bound.get(name) as Syntax, name) : 1));
  if (!(Number.isInteger(s) && Number.isInteger(k) && s >= 1 && s <= k && k <= MOST_COMPONENTS))
    throw new InputError(
      `reliability needs whole numbers with 1 <= s <= k <= ${MOST_COMPONENTS}, found ${s} and ${k}.`,
    );
  return { strength, stress, system: { s, k } };
}

/** If the formula is just a reliability: the places of its groups among these, and its system. */
export function readSystem(
  syntax: Syntax,
  groups: readonly string[],
): { strength: number; stress: number; system: System } | undefined {
  if (syntax.kind !== 'call' || syntax.name.toLowerCase() !== 'reliability') return undefined;
  const { strength, stress, system } = systemOf(syntax);
  return { strength: groupIndex(strength, groups), stress: groupIndex(stress, groups), system };
}

/** A parameter hides a feature of its name, which can still be written as a call: `mean()`. `covariates` may be named in a call. */
export function targetFormula(
  text: string,
  parameters: ReadonlyMap<string, Expr>,
  laws: Laws,
  covariates: readonly string[] = [],
): Expr {
  const scope: Scope = {
    names: [...new Set([...parameters.keys(), ...Object.keys(FEATURES).filter((name) => !FEATURES[name].argument)])],
    value: (name) => parameters.get(name) ?? FEATURES[name].of(laws.at({}), constant(NaN)),
    functions: [...Object.keys(FEATURES), 'reliability'],
    call(call: Call) {
      if (call.name === 'reliability') {
        const { strength, stress, system } = systemOf(call);
        return laws.reliability(strength, stress, system);
      }
      const { argument, of } = FEATURES[call.name];
      const others = ['group', ...covariates].filter((name) => name !== argument);
      const bound = bindArguments(call, [...(argument ? [argument] : []), ...others], 1);
      const [given, group] = [bound.get(argument ?? ''), covariates.includes('group') ? undefined : bound.get('group')];
      if (argument && !given) throw new InputError(`${print(call)} lacks its argument "${argument}".`);
      const values = covariates
        .filter((name) => bound.has(name))
        .map((name) => [name, numberOf(bound.get(name) as Syntax, name)]);
      const where = { group: group && print(group), covariates: Object.fromEntries(values) as Where['covariates'] };
      return of(laws.at(where), given ? translate(given, scope) : constant(NaN));
    },
  };
  return translate(parse(text), scope);
}
