/** `--where n=50`: the cells of a grid that a run is limited to. */
import { InputError, within } from '../common/errors.ts';
import { requireName, unknownName } from '../common/names.ts';
import { formula } from '../formula/translate.ts';
import type { Factor, Level } from '../results/summary.ts';

function readLevel(typed: string, { name, type }: Factor, present: readonly Level[]): Level {
  const known = present.map(String);
  if (type === 'text') return requireName(`value of ${name}`, typed, known);
  const { value } = formula(typed, {});
  if (!present.includes(value)) throw new InputError(unknownName(`value of ${name}`, typed, known));
  return value;
}

/** Conditions on different factors must all hold; those on one factor are alternatives. Commas may join conditions. */
export function cellFilter(
  conditions: readonly string[],
  factors: readonly Factor[],
  cells: readonly (readonly Level[])[],
): (levels: readonly Level[]) => boolean {
  const wanted = new Map<number, Level[]>();
  const names = factors.map(({ name }) => name);
  for (const condition of conditions.flatMap((text) =>
    text.split(/,(?=\s*[\p{L}_][\p{L}\p{N}_.]*\s*=)(?![^()]*\))/u),
  )) {
    within(`--where ${condition}`, () => {
      const parts = /^\s*([^=]+?)\s*==?\s*(\S.*?)\s*$/.exec(condition);
      if (!parts) throw new InputError('expected FACTOR=VALUE, such as n=50.');
      const k = names.indexOf(requireName('factor', parts[1], names));
      const level = readLevel(parts[2], factors[k], [...new Set(cells.map((levels) => levels[k]))]);
      wanted.set(k, [...(wanted.get(k) ?? []), level]);
    });
  }
  const matches = (levels: readonly Level[]): boolean =>
    [...wanted].every(([k, allowed]) => allowed.includes(levels[k]));
  if (!cells.some(matches)) throw new InputError(`no cell of the grid has ${conditions.join(' and ')}.`);
  return matches;
}
