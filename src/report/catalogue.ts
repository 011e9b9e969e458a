/** The registries as tables, for `simstudy list` and the reference page. */
import { describeRule, type Entry } from '../common/entry.ts';
import { printResolved } from '../common/resolved.ts';
import { basesOf, type CatalogueEntry, settingsOf } from '../distributions/catalogue.ts';
import type { Definition, Interval } from '../distributions/definition.ts';
import { DEFINING } from '../distributions/derive.ts';
import { FAMILIES } from '../distributions/families/index.ts';
import { GENERATORS } from '../distributions/generators/index.ts';
import { FUNCTIONS } from '../formula/functions.ts';
import { LOSSES } from '../methods/bayes/losses.ts';
import { IMPROPER_PRIORS } from '../methods/bayes/prior.ts';
import { LINDLEY, SAMPLERS } from '../methods/bayes/samplers/index.ts';
import { METHODS } from '../methods/registry.ts';
import { RESIDUALS } from '../methods/residuals.ts';
import { STATUSES } from '../methods/status.ts';
import { FEATURES, RELIABILITY } from '../methods/targets/language.ts';
import { PARTITIONS } from '../methods/tests/chi-squared/partition.ts';
import { MEASURES } from '../results/measures.ts';
import { SCHEMES } from '../sampling/censoring/index.ts';
import { SOURCES } from '../methods/models/index.ts';
import type { Table } from './table.ts';

export const textTable = (title: string, heads: string[], rows: string[][]): Table => ({
  name: 'list',
  title,
  heads,
  numeric: heads.map(() => false),
  rows,
});

const interval = (range: Interval): string => (typeof range === 'string' ? range : `${range[0]} to ${range[1]}`);

function callOf(entry: CatalogueEntry): string {
  const { name, parameters, defaults, alternatives, aliases = [] } = entry;
  const names = Object.keys(parameters).map((key) => {
    const value = defaults?.[key];
    return (
      key + (value === undefined ? '' : ` = ${value}`) + (alternatives?.[key] ? ` or ${alternatives[key].name}` : '')
    );
  });
  return [`${name}(${[...basesOf(entry), ...names, ...Object.keys(settingsOf(entry))].join(', ')})`, ...aliases].join(
    ' or ',
  );
}

/** The ranges of the parameters that are not simply positive. */
function rangesOf({ parameters, known = [] }: CatalogueEntry): string {
  const notes = Object.entries(parameters).map(([key, range]) =>
    known.includes(key) ? `${key} whole and known` : range === 'positive' ? '' : `${key} ${interval(range)}`,
  );
  return notes.filter(Boolean).join(', ');
}

const described = (entry: CatalogueEntry): string => entry.description + (rangesOf(entry) && ` (${rangesOf(entry)})`);

function familyRows(family: Definition): string[][] {
  const key = DEFINING.find((name) => family[name]);
  return [
    [callOf(family), described(family)],
    ['', `- support ${interval(family.support)}; ${key ? `${key}: ${family[key]}` : family.as}`],
  ];
}

function entryRows({ name, description, arguments: all }: Entry): string[][] {
  const args = all.filter(({ common }) => !common);
  return [
    [`${name}${args.length > 0 ? `(${args.map((argument) => argument.name).join(', ')})` : ''}`, description],
    ...args.map((argument) => {
      const fallback =
        argument.default === undefined
          ? argument.optional
            ? 'optional'
            : 'required'
          : `default ${printResolved(argument.default)}`;
      return ['', `- ${argument.name}: ${argument.description} (${describeRule(argument.rule)}; ${fallback})`];
    }),
  ];
}

const entries = (title: string, list: readonly Entry[]) => (): Table =>
  textTable(title, ['call', 'what it is'], list.flatMap(entryRows));

/** The methods of a kind, and then the arguments that they all take. */
const withCommon = (kind: 'test' | 'chart'): Entry[] => [
  ...METHODS[kind],
  {
    name: `every ${kind}`,
    description: 'takes these too',
    arguments: METHODS[kind][0].arguments.flatMap(({ common, ...rest }) => (common ? rest : [])),
  },
];

export const TOPICS = {
  distributions: (): Table =>
    textTable(
      'Distributions (a parameter is positive unless its range is given)',
      ['call', 'what it is'],
      FAMILIES.flatMap(familyRows),
    ),
  generators: (): Table =>
    textTable(
      'Generators (G is the cdf of the base, y its variable)',
      ['call', 'what it is', 'formula'],
      GENERATORS.map((entry) => [callOf(entry), described(entry), entry.formula]),
    ),
  sources: entries('Sources of data with several columns', SOURCES),
  censoring: entries('Censoring', SCHEMES),
  estimators: entries('Estimators', METHODS.estimator),
  intervals: entries('Intervals', METHODS.interval),
  losses: entries('Losses of a Bayes estimate', LOSSES),
  samplers: entries('Samplers of a posterior', [...SAMPLERS, LINDLEY]),
  priors: entries('Improper priors', IMPROPER_PRIORS),
  tests: entries('Tests', withCommon('test')),
  charts: entries('Control charts', withCommon('chart')),
  cells: entries('Kinds of cells for a chi-squared test', PARTITIONS),
  targets: (): Table =>
    textTable(
      'Features that a target can use',
      ['call', 'what it is'],
      Object.entries(FEATURES)
        .map(([name, { argument, description }]) => [argument ? `${name}(${argument})` : name, description])
        .concat([[RELIABILITY.call, RELIABILITY.description]]),
    ),
  measures: (): Table =>
    textTable(
      'Measures',
      ['measure', 'of', 'what it is'],
      Object.entries(MEASURES).flatMap(([kind, list]) =>
        list.map(({ name, description, optional }) => [
          name,
          `${kind}s`,
          description + (optional ? '; only if the spec names it' : ''),
        ]),
      ),
    ),
  residuals: (): Table =>
    textTable(
      'Residuals',
      ['name', 'what it is'],
      Object.entries(RESIDUALS).map(([name, { description }]) => [name, description]),
    ),
  statuses: (): Table => textTable('Statuses of a replicate', ['status', 'meaning'], Object.entries(STATUSES)),
  functions: (): Table =>
    textTable(
      'Functions',
      ['call', 'what it is'],
      FUNCTIONS.map((f) => [`${f.name}(${f.arguments.join(', ')})`, f.description]),
    ),
};
