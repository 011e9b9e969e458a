/** A spec's `targets:` and `bounds:` in one cell. */
import type { NumberRule } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { requireEntry } from '../common/names.ts';
import { print } from '../formula/syntax.ts';
import type { Setting } from '../methods/experiment.ts';
import type { Model } from '../methods/model.ts';
import { labelled } from './calls.ts';
import type { CellScope } from './cell-scope.ts';
import { at, errorAt, type Place, placeOf, Text } from './located.ts';
import type { Spec } from './schema.ts';

/** Each target's formula with the factors filled in. A parameter hides a factor of its name. */
export function resolveTargets(
  { targets }: Pick<Spec, 'targets'>,
  model: Model,
  scope: CellScope,
): { name: string; formula: string; place: Place }[] {
  const parameters = [...model.family.parameters, ...(model.family.groups ?? [])].map(({ name }) => name);
  return labelled(targets).map(({ label, text }) => {
    if (model.parameters.some(({ name }) => name === label)) {
      throw errorAt(text.place, `"${label}" is a parameter, and is reported anyway. Give the target another name.`);
    }
    return { name: label, formula: print(scope.substituted(text.syntax, parameters)), place: text.place };
  });
}

export function resolveBounds({ bounds }: Pick<Spec, 'bounds'>, model: Model, scope: CellScope): Setting['bounds'] {
  if (!bounds) return undefined;
  const resolved = [...bounds].map(([key, ends]) =>
    at(placeOf(ends), (): [string, number, number] => {
      const { name, domain } = requireEntry('estimated parameter', key, model.parameters);
      if (ends instanceof Text || ends.length !== 2) throw new InputError('expected [low, high].');
      const rule: NumberRule = {
        type: 'number',
        allowed: `from ${domain.low} to ${domain.high}`,
        accepts: (value) => value >= domain.low && value <= domain.high,
      };
      const [low, high] = ends.map((end) => scope.numberAt(end, rule));
      if (!(low < high)) throw new InputError(`the lower bound must be below the upper one, found [${low}, ${high}].`);
      return [name, low, high];
    }),
  );
  return model.parameters.flatMap(({ name }) => resolved.filter(([key]) => key === name));
}
