/** A spec's `grid:` as the list of its cells. */
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { grouped } from '../common/text.ts';
import { isName } from '../formula/syntax.ts';
import { SUMMARY_COLUMNS } from '../results/summary.ts';
import { at, errorAt, placeOf, Text, type Tree } from './located.ts';

/** One value of one factor. With a label, the label goes in the results in place of the value. */
export interface Choice {
  readonly value: Text;
  readonly label?: string;
}

export type Choices = ReadonlyMap<string, Choice>;

/** This list is closed: a longer one would refuse specs that once ran. A keyword wins over a factor of its name. */
const RESERVED: readonly string[] = ['x', ...SUMMARY_COLUMNS, 'upper', 'lower', 'both', 'simulated', 'asymptotic'];

function checkFactorName(name: string): void {
  if (!isName(name))
    throw new InputError(`"${name}" cannot name a factor. Use letters, digits and _, and start with a letter.`);
  if (RESERVED.includes(name))
    throw new InputError(`a factor may not be named "${name}". Reserved: ${RESERVED.join(', ')}.`);
}

/** A YAML list as a value, such as a pattern of removals, is the same list in the expression language. */
function asText(tree: Tree): Text {
  if (tree instanceof Map) throw errorAt(placeOf(tree), 'expected a value, found a map.');
  if (!(tree instanceof Text)) return new Text(`[${tree.map((item) => asText(item).text).join(', ')}]`, placeOf(tree));
  if (tree.text === '') throw errorAt(tree.place, 'expected a value, found nothing.');
  return tree;
}

/** The steps along one key of the grid; each sets one factor, or several that vary together. */
function axis(name: string, tree: Tree): Choices[] {
  if (tree instanceof Map) return [...tree].map(([label, value]) => new Map([[name, { value: asText(value), label }]]));
  const items = Array.isArray(tree) ? tree : [tree];
  const [first] = items;
  if (!(first instanceof Map)) return items.map((item) => new Map([[name, { value: asText(item) }]]));
  const names = [...first.keys()];
  return items.map((item) => {
    if (!(item instanceof Map) || item.size !== names.length || !names.every((key) => item.has(key))) {
      const found = item instanceof Map ? [...item.keys()].join(', ') : 'no map';
      throw errorAt(placeOf(item), `every entry must set the same factors (${names.join(', ')}), found ${found}.`);
    }
    return new Map(names.map((key) => [key, { value: asText(item.get(key) as Tree) }]));
  });
}

/** Every combination, with the first factor changing slowest. An empty grid has one cell. */
export function expandGrid(grid: ReadonlyMap<string, Tree>): Choices[] {
  const names = new Set<string>();
  let count = 1;
  const axes = [...grid].map(([key, tree]) =>
    at(placeOf(tree), () => {
      const steps = axis(key, tree);
      if (steps.length === 0) throw new InputError('a factor needs at least one value.');
      for (const name of steps[0].keys()) {
        checkFactorName(name);
        if (names.has(name)) throw new InputError(`the factor "${name}" is defined twice.`);
        names.add(name);
      }
      count *= steps.length;
      if (count > LIMITS.cells)
        throw new InputError(`the grid has at least ${grouped(count)} cells; the limit is ${grouped(LIMITS.cells)}.`);
      return steps;
    }),
  );
  return axes.reduce<Choices[]>(
    (cells, steps) => cells.flatMap((cell) => steps.map((step) => new Map([...cell, ...step]))),
    [new Map()],
  );
}
