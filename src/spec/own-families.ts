/** A spec's `distributions:`, checked as far as that can be done without parameter values. */
import { FINITE_RULE } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { requireName } from '../common/names.ts';
import type { OwnFamilies } from '../distributions/catalogue.ts';
import { domainOf, DOMAINS, endsOf, type Formulas, type Interval, quantileOf } from '../distributions/definition.ts';
import { DEFINING } from '../distributions/derive.ts';
import { column, scalar } from '../formula/expression.ts';
import { isName, namesIn, parse, print } from '../formula/syntax.ts';
import { formula } from '../formula/translate.ts';
import { CellScope } from './cell-scope.ts';
import { at, errorAt, type Place, placeOf, Text } from './located.ts';
import type { FamilySpec } from './schema.ts';

function readInterval(tree: Text | Text[], ...more: Interval[]): Interval {
  if (tree instanceof Text)
    return requireName('range', tree.text, [...Object.keys(DOMAINS), ...more.map(String), '[low, high]']) as Interval;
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

/** A density may come beside a cdf or survival function, and is then checked against it. */
function checkKeys(keys: readonly string[], family: FamilySpec): void {
  const pair = keys.length === 2 && ['cdf', 'survival'].includes(keys[0]) && keys[1] === 'pdf';
  if (keys.length !== 1 && !pair)
    throw new InputError(`give one of ${DEFINING.join(', ')}; found ${keys.join(' and ') || 'none'}.`);
  const word = family.support instanceof Text ? family.support.text.toLowerCase() : undefined;
  if (word === 'counts' && (family.hazard || family.quantile || pair))
    throw new InputError('define a law of counts by its pmf, cdf or survival alone.');
  if (family.pmf && word !== undefined && word !== 'counts')
    throw new InputError(`a pmf needs the support counts or [low, high], found ${word}.`);
}

function readFamily(family: FamilySpec, place: Place): Formulas {
  const keys = DEFINING.filter((key) => family[key]);
  at(place, () => checkKeys(keys, family));
  const parameters = readParameters(family.parameters);
  const names = Object.fromEntries(Object.keys(parameters).map((name) => [name, scalar(name)]));
  const support = at(placeOf(family.support), () => {
    const interval = readInterval(family.support, 'counts');
    if (endsOf(interval, names)[0].value < 0 && family.pmf) throw new InputError('counts cannot be negative.');
    return interval;
  });
  const checked = (text: Text, read: (source: string) => unknown): string => {
    at(text.place, () => read(text.text));
    return print(text.syntax);
  };
  const texts = keys.map((key) => family[key] as Text);
  const formulas = keys.map((key, k) => [
    key,
    checked(texts[k], (source) => formula(source, { x: column('x'), ...names })),
  ]);
  const masses = [...(family.masses ?? [])].map(([point, mass]) => [
    at(mass.place, () => String(new CellScope().number(parse(point), FINITE_RULE, 'the point of a mass'))),
    checked(mass, (source) => formula(source, names)),
  ]);
  const present = [...texts, ...[family.support].flat(), ...(family.masses?.values() ?? [])].flatMap((text) =>
    namesIn(text.syntax),
  );
  const idle = Object.keys(parameters).find((name) => !present.includes(name));
  if (idle !== undefined) throw errorAt(texts[0].place, `the formula does not use the parameter "${idle}".`);
  return {
    parameters,
    support,
    ...Object.fromEntries(formulas),
    ...(family.quantile && { quantile: checked(family.quantile, (source) => quantileOf(source, names)) }),
    ...(masses.length > 0 && { masses: Object.fromEntries(masses) }),
  };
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
