/** The registries as tables, for `simstudy list` and the reference page. */
import { describeRule, type Entry } from '../common/entry.ts';
import { printResolved } from '../common/resolved.ts';
import { DEFINING, type Definition, type Formulas } from '../distributions/definition.ts';
import { FAMILIES } from '../distributions/families/index.ts';
import { FUNCTIONS } from '../formula/functions.ts';
import { METHODS } from '../methods/registry.ts';
import { STATUSES } from '../methods/status.ts';
import { MEASURES } from '../results/measures.ts';
import type { Table } from './table.ts';

const textTable = (title: string, heads: string[], rows: string[][]): Table => ({
  title,
  heads,
  numeric: heads.map(() => false),
  rows,
});

const interval = (range: Formulas['support']): string =>
  typeof range === 'string' ? range : `${range[0]} to ${range[1]}`;

function familyRow(family: Definition): string[] {
  const { name, parameters, defaults, reciprocals, description, unfittable } = family;
  const names = Object.keys(parameters).map((key) => {
    const value = defaults?.[key];
    return key + (value === undefined ? '' : ` = ${value}`) + (reciprocals?.[key] ? ` or ${reciprocals[key]}` : '');
  });
  const formulas = DEFINING.flatMap((key) => (family[key] ? [`${key}: ${family[key]}`] : []));
  return [
    `${name}(${names.join(', ')})`,
    description + (unfittable ? ' (for sampling only)' : ''),
    interval(family.support),
    formulas.join('; '),
  ];
}

function entryRows({ name, description, arguments: args }: Entry): string[][] {
  return [
    [`${name}${args.length > 0 ? `(${args.map((argument) => argument.name).join(', ')})` : ''}`, description],
    ...args.map((argument) => {
      const fallback = argument.default === undefined ? 'required' : `default ${printResolved(argument.default)}`;
      return ['', `- ${argument.name}: ${argument.description} (${describeRule(argument.rule)}; ${fallback})`];
    }),
  ];
}

const entries = (title: string, list: readonly Entry[]) => (): Table =>
  textTable(title, ['call', 'what it is'], list.flatMap(entryRows));

export const TOPICS = {
  distributions: (): Table =>
    textTable('Distributions', ['call', 'what it is', 'support', 'formula'], FAMILIES.map(familyRow)),
  estimators: entries('Estimators', METHODS.estimator),
  intervals: entries('Intervals', METHODS.interval),
  tests: entries('Tests', METHODS.test),
  measures: (): Table =>
    textTable(
      'Measures',
      ['measure', 'of', 'what it is'],
      Object.entries(MEASURES).flatMap(([kind, list]) =>
        list.map(({ name, description }) => [name, `${kind}s`, description]),
      ),
    ),
  statuses: (): Table => textTable('Statuses of a replicate', ['status', 'meaning'], Object.entries(STATUSES)),
  functions: (): Table =>
    textTable(
      'Functions',
      ['call', 'what it is'],
      FUNCTIONS.map((f) => [`${f.name}(${f.arguments.join(', ')})`, f.description]),
    ),
};
