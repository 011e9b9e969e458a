/** A family as a handbook gives it. Built-in families and those of a spec's `distributions:` have the same form. */
import { InputError } from '../common/errors.ts';
import { ONE, ZERO } from '../formula/build.ts';
import { column, constant, type Expr, postOrder, scalar } from '../formula/expression.ts';
import { POSITIVE, type Range, REAL, UNIT } from '../formula/operations.ts';
import { stabilise } from '../formula/stabilise.ts';
import { namesIn, parse } from '../formula/syntax.ts';
import { isPiecewise } from '../formula/tails.ts';
import { formula } from '../formula/translate.ts';
import { withMasses } from './atoms.ts';
import { DEFINING, type Defining, deriveLaw, supportOf } from './derive.ts';
import { type Family, type Law, type Parameter, PROBABILITY, type Shortcuts } from './family.ts';

export const DOMAINS = { positive: POSITIVE, real: REAL, unit: UNIT };

/** A domain's name, or its two ends as formulas. */
export type Interval = keyof typeof DOMAINS | 'counts' | readonly [string, string];

/** What can be called in a spec: a family or a generator. */
export interface Signature {
  readonly name: string;
  readonly description: string;
  readonly aliases?: readonly string[];
  readonly parameters: Readonly<Record<string, Interval>>;
  /** Values for the parameters that `data` may leave out. */
  readonly defaults?: Readonly<Record<string, number>>;
  /** Whole-number parameters that belong to the design, and are never estimated. */
  readonly known?: readonly string[];
  /** For a parameter, another that may be given in its place. */
  readonly alternatives?: Readonly<Record<string, Alternative>>;
}

export interface Alternative {
  readonly name: string;
  readonly domain: Interval;
  /** The usual parameter from this one and the others, and this one from the usual ones. */
  readonly usual: string;
  readonly inverse: string;
}

export const reciprocal = (usual: string, name: string): Record<string, Alternative> => ({
  [usual]: { name, domain: 'positive', usual: `1 / ${name}`, inverse: `1 / ${usual}` },
});

/** All text, so that it can go to a worker and into the manifest. */
export interface Formulas extends Readonly<Partial<Record<Defining | 'quantile', string>>> {
  readonly parameters: Signature['parameters'];
  /** Its ends may use the parameters. */
  readonly support: Interval;
  /** Point masses, from the point to its probability. The other formulas then give the law of the remaining values. */
  readonly masses?: Readonly<Record<string, string>>;
}

export interface Definition extends Signature, Formulas, Shortcuts {
  /** In place of formulas: a call of generators and families, with formulas in this family's parameters as arguments. */
  readonly as?: string;
  /** Says that the pdf or pmf needs no normalising, which saves finding that out. */
  readonly normalised?: true;
}

export type Named = Readonly<Record<string, Expr>>;

export function endsOf(interval: Interval, names: Named): [Expr, Expr] {
  if (typeof interval !== 'string') return [formula(interval[0], names), formula(interval[1], names)];
  return [interval === 'real' ? constant(-Infinity) : ZERO, interval === 'unit' ? ONE : constant(Infinity)];
}

export function domainOf(interval: Interval): Range {
  const [{ value: low }, { value: high }] = endsOf(interval, {});
  if (!(low < high)) throw new InputError(`the lower end must be below the upper one, found [${low}, ${high}].`);
  return { low, high };
}

export function parametersOf({ parameters }: Pick<Signature, 'parameters'>): Parameter[] {
  return Object.entries(parameters).map(([name, interval]) => ({ name, domain: domainOf(interval) }));
}

export function nameValues(parameters: readonly Parameter[], values: readonly Expr[]): Named {
  return Object.fromEntries(parameters.map(({ name }, k) => [name, values[k]]));
}

/** A quantile formula may call its probability by any one of these names that is not a parameter's. */
export function quantileOf(text: string, names: Named): Expr {
  const free = ['p', 'u', 'q', 'x'].filter((name) => !Object.hasOwn(names, name));
  const used = free.find((name) => namesIn(parse(text)).includes(name)) ?? free[0];
  return formula(text, { [used]: PROBABILITY, ...names });
}

function isSmooth(e: Expr): boolean {
  const switches = (part: Expr): boolean =>
    (part.op === 'if' ? part.args[0] : part).variables.some(({ varies }) => !varies);
  return !postOrder([e]).some((part) => isPiecewise(part) && switches(part));
}

/** The family of a definition that has formulas. */
export function defineFamily(definition: Definition, typed: boolean = false): Family {
  const { name, draw, start, mle, conflict, masses } = definition;
  const parameters = parametersOf(definition);
  const keys = DEFINING.filter((key) => definition[key] !== undefined);
  const counts = keys.includes('pmf') || definition.support === 'counts';
  const read = (x: Expr, names: Named): [Defining, Expr][] =>
    keys.map((key) => [key, formula(definition[key] as string, { x, ...names })]);

  const law = (values: readonly Expr[]): Law => {
    const names = nameValues(parameters, values);
    const [lower, upper] = endsOf(definition.support, names).map(stabilise);
    const support = supportOf(lower, upper);
    const quantile = definition.quantile === undefined ? undefined : quantileOf(definition.quantile, names);
    return {
      ...deriveLaw(Object.fromEntries(read(support.x, names)), support, counts, definition.normalised),
      quantile,
    };
  };

  const symbols = nameValues(
    parameters,
    parameters.map((p) => scalar(p.name)),
  );
  // A sum that is normalised over a moving range of counts gains a term at each whole number.
  const stepwise =
    counts && !definition.normalised && endsOf(definition.support, symbols).some((end) => end.variables.length > 0);
  const smooth = !stepwise && read(column('x'), symbols).every(([, e]) => isSmooth(e));
  const family = {
    name,
    parameters,
    law,
    draw,
    start,
    mle,
    conflict,
    smooth,
    counts,
    typed: typed ? keys : undefined,
  };
  if (!masses) return family;
  const points = Object.entries(masses).map(([point, mass]) => ({
    point: formula(point, {}).value,
    mass: (values: readonly Expr[]) => formula(mass, nameValues(parameters, values)),
  }));
  return withMasses(family, name, parameters, points);
}
