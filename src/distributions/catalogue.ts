/** The families that one study can use: the built-in ones, those that its spec defines, and what generators make of them. */
import { cached } from '../common/cache.ts';
import { requireName } from '../common/names.ts';
import { isResolved, type Resolved, type Value } from '../common/resolved.ts';
import { asCall, bindArguments } from '../formula/calls.ts';
import type { Expr } from '../formula/expression.ts';
import { parse, type Syntax } from '../formula/syntax.ts';
import { scopeOf, translate } from '../formula/translate.ts';
import { withAlternative } from './alternative.ts';
import { type Definition, defineFamily, type Formulas, nameValues, parametersOf } from './definition.ts';
import { FAMILIES } from './families/index.ts';
import type { Family } from './family.ts';
import type { Generator } from './generator.ts';
import { GENERATORS } from './generators/index.ts';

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

/** In a resolved call, a parameter's value is a number, or this word where it is to be estimated or solved for. */
export const FREE = 'free';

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
    return cached(families, JSON.stringify(this.shape(call)), () => {
      const entry = this.entry(call.name);
      const given = call.arguments;
      if ('bases' in entry)
        return entry.apply(
          entry.bases.map((key) => this.family(given[key] as Resolved)),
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

  /** The values of the family's parameters, with NaN for the free ones. */
  values(call: Resolved): number[] {
    const values: number[] = [];
    this.mapValues(call, (value) => values.push(typeof value === 'number' ? value : NaN));
    return values;
  }

  withValues(call: Resolved, theta: ArrayLike<number>): Resolved {
    let k = 0;
    return this.mapValues(call, () => theta[k++]);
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
