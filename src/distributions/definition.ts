/** A family as a handbook gives it. Built-in families and those of a spec's `distributions:` have the same form. */
import { InputError } from '../common/errors.ts';
import { ONE, ZERO } from '../formula/build.ts';
import { column, constant, type Expr, postOrder, scalar } from '../formula/expression.ts';
import { POSITIVE, type Range, REAL, UNIT } from '../formula/operations.ts';
import { stabilise } from '../formula/stabilise.ts';
import { namesIn, parse } from '../formula/syntax.ts';
import { isPiecewise } from '../formula/tails.ts';
import { formula } from '../formula/translate.ts';
import { DERIVATIONS } from './derive.ts';
import { type Family, type Law, PROBABILITY, type Shortcuts } from './family.ts';

export const DOMAINS = { positive: POSITIVE, real: REAL, unit: UNIT };
export type DomainName = keyof typeof DOMAINS;

/** The keys of which one defines the law. */
export const DEFINING = Object.keys(DERIVATIONS) as (keyof typeof DERIVATIONS)[];

/** All text, so that it can go to a worker and into the manifest. */
export interface Formulas {
  /** A domain's name, or its two ends as constant formulas. */
  readonly parameters: Readonly<Record<string, DomainName | readonly [string, string]>>;
  /** The same; the ends may use the parameters. */
  readonly support: DomainName | readonly [string, string];
  readonly cdf?: string;
  readonly survival?: string;
  readonly hazard?: string;
  readonly quantile?: string;
}

export interface Definition extends Formulas, Shortcuts {
  readonly name: string;
  readonly description: string;
  /** Values for the parameters that `data` may leave out. */
  readonly defaults?: Readonly<Record<string, number>>;
  /** Parameters that may be given as their reciprocals, with the reciprocal's name. */
  readonly reciprocals?: Readonly<Record<string, string>>;
  readonly unfittable?: string;
}

type Named = Readonly<Record<string, Expr>>;

export function endsOf(interval: Formulas['support'], names: Named): [Expr, Expr] {
  if (typeof interval !== 'string') return [formula(interval[0], names), formula(interval[1], names)];
  return [interval === 'real' ? constant(-Infinity) : ZERO, interval === 'unit' ? ONE : constant(Infinity)];
}

export function domainOf(interval: Formulas['support']): Range {
  const [{ value: low }, { value: high }] = endsOf(interval, {});
  if (!(low < high)) throw new InputError(`the lower end must be below the upper one, found [${low}, ${high}].`);
  return { low, high };
}

/** A quantile formula may call its probability by any one of these names that is not a parameter's. */
export function quantileOf(text: string, names: Named): Expr {
  const free = ['p', 'u', 'q', 'x'].filter((name) => !Object.hasOwn(names, name));
  const used = free.find((name) => namesIn(parse(text)).includes(name)) ?? free[0];
  return formula(text, { [used]: PROBABILITY, ...names });
}

export function defineFamily(definition: Definition, typed: boolean): Family {
  const { name, draw, start, mle, conflict, defaults } = definition;
  const parameters = Object.entries(definition.parameters).map(([key, domain]) => {
    return { name: key, domain: domainOf(domain), default: defaults?.[key] };
  });
  const named = (values: readonly Expr[]): Named => Object.fromEntries(parameters.map((p, k) => [p.name, values[k]]));
  const kind = DEFINING.find((key) => definition[key] !== undefined) as (typeof DEFINING)[number];
  const text = definition[kind] as string;

  const law = (values: readonly Expr[]): Law => {
    const names = named(values);
    const [lower, upper] = endsOf(definition.support, names).map(stabilise);
    const x = column('x', { low: lower.low, high: upper.high });
    const quantile = definition.quantile === undefined ? undefined : quantileOf(definition.quantile, names);
    return { ...DERIVATIONS[kind](formula(text, { x, ...names }), { x, lower, upper }), quantile };
  };

  const symbols = named(parameters.map((p) => scalar(p.name, p.domain)));
  const movingSupport = endsOf(definition.support, symbols).some((end) => end.variables.length > 0);
  return {
    name,
    parameters,
    law,
    draw,
    start,
    mle,
    conflict,
    smooth: !postOrder([formula(text, { x: column('x'), ...symbols })]).some(isPiecewise),
    typed: typed ? kind : undefined,
    unfittable: definition.unfittable ?? (movingSupport ? 'its support depends on its parameters' : undefined),
  };
}
