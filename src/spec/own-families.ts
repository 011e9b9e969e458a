/** A spec's `distributions:`, checked as far as that can be done without parameter values. */
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { requireName } from '../common/names.ts';
import type { OwnFamilies } from '../distributions/catalogue.ts';
import {
  DEFINING,
  type DomainName,
  domainOf,
  DOMAINS,
  endsOf,
  type Formulas,
  quantileOf,
} from '../distributions/definition.ts';
import { column, scalar } from '../formula/expression.ts';
import { isName, namesIn, print } from '../formula/syntax.ts';
import { formula } from '../formula/translate.ts';
import { at, errorAt, type Place, placeOf, Text } from './located.ts';
import type { FamilySpec } from './schema.ts';

function readInterval(tree: Text | Text[]): Formulas['support'] {
  if (tree instanceof Text)
    return requireName('range', tree.text, [...Object.keys(DOMAINS), '[low, high]']) as DomainName;
  if (tree.length !== 2) throw new InputError(`expected [low, high], found a list of ${tree.length}.`);
  return [print(tree[0].syntax), print(tree[1].syntax)];
}

function readParameters(given: FamilySpec['parameters'] = new Map()): Formulas['parameters'] {
  const entries = [...given].map(([name, tree], k) =>
    at(placeOf(tree), () => {
      if (k >= LIMITS.parameters) throw new InputError(`a family may have ${LIMITS.parameters} parameters at most.`);
      if (!isName(name) || name === 'x')
        throw new InputError(`"${name}" cannot name a parameter. Use letters, digits and _, but not x alone.`);
      const interval = readInterval(tree);
      domainOf(interval);
      return [name, interval] as const;
    }),
  );
  return Object.fromEntries(entries);
}

/** The place of the formula that defines a family, where a fault in its law is reported. */
export function definingText(family: FamilySpec): Text | undefined {
  return DEFINING.map((key) => family[key]).find(Boolean);
}

function readFamily(family: FamilySpec, place: Place): Formulas {
  const keys = DEFINING.filter((key) => family[key]);
  const text = definingText(family);
  if (!text || keys.length > 1)
    throw errorAt(place, `give one of ${DEFINING.join(', ')}; found ${keys.join(' and ') || 'none'}.`);
  const parameters = readParameters(family.parameters);
  const names = Object.fromEntries(Object.keys(parameters).map((name) => [name, scalar(name)]));
  const support = at(placeOf(family.support), () => {
    const interval = readInterval(family.support);
    endsOf(interval, names);
    return interval;
  });
  at(text.place, () => {
    formula(text.text, { x: column('x'), ...names });
    const present = [...namesIn(text.syntax), ...[family.support].flat().flatMap((end) => namesIn(end.syntax))];
    const idle = Object.keys(parameters).find((name) => !present.includes(name));
    if (idle !== undefined) throw new InputError(`the formula does not use the parameter "${idle}".`);
  });
  const { quantile } = family;
  if (quantile) at(quantile.place, () => quantileOf(quantile.text, names));
  return { parameters, support, [keys[0]]: print(text.syntax), ...(quantile && { quantile: print(quantile.syntax) }) };
}

export function readOwnFamilies(families: ReadonlyMap<string, FamilySpec> = new Map()): OwnFamilies {
  const entries = [...families].map(([name, family]) => {
    const place = { ...placeOf(family.support), path: `distributions.${name}` };
    if (!isName(name))
      throw errorAt(place, `"${name}" cannot name a family. Use letters, digits and _, and start with a letter.`);
    return [name, readFamily(family, place)] as const;
  });
  return Object.fromEntries(entries);
}
