/** The families that one study can use: the built-in ones, and those that its spec defines. */
import { cached } from '../common/cache.ts';
import { requireEntry } from '../common/names.ts';
import { type Definition, defineFamily, type Formulas } from './definition.ts';
import { FAMILIES } from './families/index.ts';
import type { Family } from './family.ts';
import { withReciprocal } from './reciprocal.ts';

export type OwnFamilies = Readonly<Record<string, Formulas>>;

/** Shared by all catalogues, so that a family's kernels are compiled once in a thread. */
const families = new Map<string, Family>();

export class Catalogue {
  private readonly own: OwnFamilies;
  private readonly definitions: readonly Definition[];

  /** A spec's family hides a built-in one of the same name, so a new built-in never changes an old spec. */
  constructor(own: OwnFamilies = {}) {
    const typed = Object.entries(own).map(([name, formulas]) => ({ ...formulas, name, description: '' }));
    const hidden = new Set(typed.map(({ name }) => name.toLowerCase()));
    this.own = own;
    this.definitions = [...typed, ...FAMILIES.filter(({ name }) => !hidden.has(name))];
  }

  definition(name: string): Definition {
    return requireEntry('distribution', name, this.definitions);
  }

  /** The family of that name, in the parameterisation that has these argument names. */
  family(name: string, argumentNames: readonly string[] = []): Family {
    const definition = this.definition(name);
    const typed = Object.hasOwn(this.own, definition.name);
    const swaps = Object.entries(definition.reciprocals ?? {}).filter(([, other]) => argumentNames.includes(other));
    return cached(families, JSON.stringify([typed ? definition : definition.name, swaps]), () =>
      swaps.reduce(
        (family, [key, other]) => withReciprocal(family, Object.keys(definition.parameters).indexOf(key), other),
        defineFamily(definition, typed),
      ),
    );
  }
}
