/** The families that one study can use: the built-in ones, those that its spec defines, and what generators make of them. */
import { cached } from '../common/cache.ts';
import { requireName } from '../common/names.ts';
import { isResolved, printResolved, type Resolved, type Value } from '../common/resolved.ts';
import { asCall, bindArguments } from '../formula/calls.ts';
import type { Expr } from '../formula/expression.ts';
import { numberSyntax, parse, print, replaceNames, type Syntax } from '../formula/syntax.ts';
import { scopeOf, translate } from '../formula/translate.ts';
import { withAlternative } from './alternative.ts';
import { type Definition, defineFamily, type Formulas, nameValues, parametersOf } from './definition.ts';
import { FAMILIES } from './families/index.ts';
import type { Family, Parameter } from './family.ts';
import type { Generator } from './generator.ts';
import { GENERATORS } from './generators/index.ts';
import { coefficientsOf, jointFamily, linkedFamily } from './linked.ts';

export type OwnFamilies = Readonly<Record<string, Formulas>>;
export type CatalogueEntry = Definition | Generator;

export const basesOf = (entry: CatalogueEntry): readonly string[] => ('bases' in entry ? entry.bases : []);
export const settingsOf = (entry: CatalogueEntry): Readonly<Record<string, number>> =>
  ('bases' in entry && entry.settings) || {};

/** Every argument that a call of the entry may have, in order. */
export function argumentNames(entry: CatalogueEntry): string[] {
  const others = Object.values(entry.alternatives ?? {}).map(({ name }) => name);
  return [...basesOf(entry), ...Object.keys(entry.parameters), ...others, ...Object.keys(settingsOf(entry))];
}

/** Shared by all catalogues, so that a family's kernels are compiled once in a thread. */
const families = new Map<string, Family>();

/** In a resolved call, a parameter's value is a number, a formula (see linked.ts), or this word where it is to be estimated or solved for. */
export const FREE = 'free';

/** The name of a call whose arguments are the groups' own calls. */
export const GROUPS = '';

const isFormula = (value: Value): value is string => typeof value === 'string' && value !== FREE;

export class Catalogue {
  private readonly own: OwnFamilies;
  private readonly entries = new Map<string, CatalogueEntry>();

  /** A spec's family hides a built-in one of the same name, so a new built-in never changes an old spec. */
  constructor(own: OwnFamilies = {}) {
    this.own = own;
    for (const [name, formulas] of Object.entries(own)) this.entries.set(name, { ...formulas, name, description: '' });
    const hidden = new Set(Object.keys(own).map((name) => name.toLowerCase()));
    for (const entry of [...FAMILIES, ...GENERATORS]) {
      if (!hidden.has(entry.name))
        for (const name of [entry.name, ...(entry.aliases ?? [])]) if (!hidden.has(name)) this.entries.set(name, entry);
    }
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  entry(name: string): CatalogueEntry {
    return (
      this.entries.get(name) ?? (this.entries.get(requireName('distribution', name, this.names)) as CatalogueEntry)
    );
  }

  /** What decides the family of a call: all but the values of its parameters. */
  private shape({ name, arguments: given }: Resolved): unknown {
    const settings = settingsOf(this.entry(name));
    const parts = Object.entries(given).map(([key, value]) =>
      isResolved(value) ? this.shape(value) : key in settings ? String(value as number) : key,
    );
    return [name, Object.hasOwn(this.own, name) && this.own[name], parts];
  }

  /** The family of a call, in the parameterisation that its argument names choose. */
  family(call: Resolved): Family {
    if (call.name === GROUPS) {
      const parts = Object.entries(call.arguments as Record<string, Resolved>).map(([name, own]) => ({
        name,
        base: this.baseFamily(own),
        slots: this.slots(own).map(printResolved),
        shape: this.shape(own),
      }));
      return cached(families, JSON.stringify(parts.map(({ name, slots, shape }) => [name, slots, shape])), () =>
        jointFamily(parts),
      );
    }
    const base = this.baseFamily(call);
    const slots = this.slots(call).map((value) => (isFormula(value) ? value : undefined));
    if (!slots.some(Boolean)) return base;
    return cached(families, JSON.stringify([this.shape(call), slots]), () =>
      linkedFamily(base, slots, coefficientsOf([{ base, slots }])),
    );
  }

  /** The same, whatever formulas its parameters are. */
  baseFamily(call: Resolved): Family {
    return cached(families, JSON.stringify(this.shape(call)), () => {
      const entry = this.entry(call.name);
      const given = call.arguments;
      if ('bases' in entry)
        return entry.apply(
          entry.bases.map((key) => this.baseFamily(given[key] as Resolved)),
          { ...entry.settings, ...(given as Record<string, number>) },
        );
      return Object.entries(entry.alternatives ?? {}).reduce(
        (family, [key, other]) =>
          other.name in given ? withAlternative(family, Object.keys(entry.parameters).indexOf(key), other) : family,
        entry.as === undefined ? defineFamily(entry, Object.hasOwn(this.own, entry.name)) : composed(entry, entry.as),
      );
    });
  }

  /** The call with each parameter's value replaced, in the order of the family's parameters. */
  mapValues(call: Resolved, map: (value: Value, isKnown: boolean) => Value): Resolved {
    const entry = this.entry(call.name);
    const entries = Object.entries(call.arguments).map(([key, value]): [string, Value] => {
      if (isResolved(value)) return [key, this.mapValues(value, map)];
      return [key, Object.hasOwn(settingsOf(entry), key) ? value : map(value, entry.known?.includes(key) ?? false)];
    });
    return { name: call.name, arguments: Object.fromEntries(entries) };
  }

  /** What the call gives each parameter of its base family. */
  slots(call: Resolved): Value[] {
    const slots: Value[] = [];
    this.mapValues(call, (value) => slots.push(value));
    return slots;
  }

  /** The values of the family's parameters, with NaN for the free ones. */
  values(call: Resolved): number[] {
    const { parameters, link, groups } = this.family(call);
    const slots = groups ? [] : this.slots(call);
    const own = (link?.base.parameters ?? parameters).map(({ name }) => name);
    return parameters
      .map(({ name }) => slots[own.indexOf(name)])
      .map((value) => (typeof value === 'number' ? value : NaN));
  }

  /** The call with these values of the family's parameters. Not for groups. */
  withValues(call: Resolved, theta: ArrayLike<number>): Resolved {
    const { parameters, link } = this.family(call);
    const values = new Map(parameters.map(({ name }, k) => [name, theta[k]]));
    const own = (link?.base.parameters ?? parameters).values();
    return this.mapValues(call, (value) => {
      const { name } = own.next().value as Parameter;
      if (!isFormula(value)) return values.get(name) as number;
      const syntax = replaceNames(parse(value), (used) =>
        values.has(used) ? numberSyntax(values.get(used) as number) : { kind: 'name', name: used },
      );
      return print(syntax).includes('()') ? print(syntax) : translate(syntax, scopeOf([])).value;
    });
  }
}

/** A built-in family that is defined as a call of other built-in ones. */
function composed(definition: Definition, text: string): Family {
  const builtIn = new Catalogue();
  const formulas: Syntax[] = [];
  const resolve = (syntax: Syntax): Resolved => {
    const call = asCall(syntax, 'a distribution');
    const entry = builtIn.entry(call.name);
    const bound = bindArguments(call, argumentNames(entry), 2);
    const values = argumentNames(entry).flatMap((name): [string, Value][] => {
      const value = bound.get(name);
      if (!value) return [];
      if (basesOf(entry).includes(name)) return [[name, resolve(value)]];
      return [[name, name in settingsOf(entry) ? translate(value, scopeOf([])).value : formulas.push(value)]];
    });
    return { name: entry.name, arguments: Object.fromEntries(values) };
  };
  const { law, smooth, counts } = builtIn.family(resolve(parse(text)));
  const parameters = parametersOf(definition);
  const inner = (values: readonly Expr[]): Expr[] =>
    formulas.map((syntax) => translate(syntax, scopeOf(Object.entries(nameValues(parameters, values)))));
  return {
    name: definition.name,
    parameters,
    smooth,
    counts,
    start: definition.start,
    law: (values) => law(inner(values)),
  };
}
