/** A spec's `tables:`, checked against the factors, methods and targets that the study has. */
import { wholeNumber } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { requireName, unknownName } from '../common/names.ts';
import { MEASURE_NAMES } from '../results/measures.ts';
import { type Layout, sameLevel } from '../results/presentation.ts';
import { CellScope } from './cell-scope.ts';
import { at, errorAt, placeOf, Text } from './located.ts';
import type { LayoutSpec } from './schema.ts';

/** Each dimension of the summary with the values that it can take, where they are known. */
export type Dimensions = ReadonlyMap<string, readonly (string | number)[] | undefined>;

export const listOf = (given: Text | Text[] | undefined): Text[] => [given ?? []].flat();

export function truthOf(text: Text | undefined, otherwise: boolean): boolean {
  if (!text) return otherwise;
  return ['true', 'yes'].includes(
    at(text.place, () => requireName('value', text.text, ['true', 'false', 'yes', 'no'])),
  );
}

function readLayout(name: string, given: LayoutSpec, dimensions: Dimensions): Layout {
  const names = [...dimensions.keys()];
  const placed = new Set<string>();
  const [rows, columns] = [given.rows, given.columns].map((side) =>
    listOf(side).map(({ text, place }) =>
      at(place, () => {
        const dimension = requireName('factor or column', text, names);
        if (placed.has(dimension)) throw new InputError(`"${dimension}" is placed twice.`);
        placed.add(dimension);
        return dimension;
      }),
    ),
  );
  const lists = { method: given.methods, target: given.targets, measure: given.measures };
  const where = [...(given.where ?? []), ...Object.entries(lists)].flatMap(([key, values]) => {
    if (!values) return [];
    const dimension = at(placeOf(values), () => requireName('factor or column', key, names));
    const known = dimensions.get(dimension);
    const found = listOf(values).map(({ text, place }) => {
      if (!known) return text;
      const level = known.find((value) => sameLevel(value, text));
      if (level === undefined) throw errorAt(place, unknownName(`value of ${dimension}`, text, known.map(String)));
      return String(level);
    });
    return [[dimension, found] as const];
  });
  const digits = [...(given.digits instanceof Text ? [['', given.digits] as const] : (given.digits ?? []))].map(
    ([measure, text]) => [
      measure && at(text.place, () => requireName('measure', measure, MEASURE_NAMES)),
      new CellScope().numberAt(text, wholeNumber(0, 15)),
    ],
  );
  return {
    name,
    caption: given.caption?.text ?? name,
    rows,
    columns,
    where: Object.fromEntries(where),
    digits: Object.fromEntries(digits) as Layout['digits'],
    errors: truthOf(given.errors, true),
    best: truthOf(given.best, false),
  };
}

export function readLayouts(tables: ReadonlyMap<string, LayoutSpec>, dimensions: Dimensions): Layout[] {
  return [...tables].map(([name, given]) => {
    // The name becomes that of a file.
    if (!/^[\p{L}\p{N}][\p{L}\p{N}_. -]{0,60}$/u.test(name)) {
      throw errorAt(placeOf(given.columns), `"${name}" cannot name a table. Use letters, digits, spaces, _ . and -.`);
    }
    return readLayout(name, given, dimensions);
  });
}
