/** From a spec file to a validated study. Any fault is an InputError that names the file and the line. */
import { parse as parsePath } from 'node:path';
import { readText } from '../common/decode.ts';
import { wholeNumber } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { matchName, requireName } from '../common/names.ts';
import { Catalogue } from '../distributions/catalogue.ts';
import type { Kind } from '../results/kinds.ts';
import { MEASURE_NAMES, MEASURES } from '../results/measures.ts';
import type { Factor, Level } from '../results/summary.ts';
import { CellScope } from './cell-scope.ts';
import { CellResolver } from './cells.ts';
import { readCode, storedCode } from './code.ts';
import { checkDataKeys } from './data.ts';
import { type Choices, expandGrid } from './grid.ts';
import { type Dimensions, listOf, readLayouts } from './layouts.ts';
import { at, errorAt, placeOf, Text, type Tree } from './located.ts';
import { readOwnFamilies } from './own-families.ts';
import { readPrecision } from './precision.ts';
import { readPublished } from './published.ts';
import { checkShape, type Spec } from './schema.ts';
import { type Cell, describeLevels, type Study } from './study.ts';
import { cellFilter } from './where.ts';
import { readYaml } from './yaml.ts';

export const SEED_RULE = wholeNumber(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
export const REPLICATIONS_RULE = wholeNumber(1, LIMITS.replications);
const DEFAULT_SEED = 1;
const DEFAULT_REPLICATIONS = 1000;

/** What a command may change. */
export interface Overrides {
  readonly seed?: number;
  readonly replications?: number;
  readonly where?: readonly string[];
  /** Asks for the smaller run that the spec declares for its reference, if it does. */
  readonly reference?: boolean;
  /** Leaves out the tables, the printed values and the wanted precision. */
  readonly bare?: boolean;
  /** Gives a factor this one value. */
  readonly set?: { readonly factor: string; readonly value: number };
  /** Only this one of the cells that `where` leaves. */
  readonly cell?: number;
}

/** The name becomes a folder under results/, so it must be one plain path segment on every system. */
function checkName({ text, place }: Text): string {
  if (/[/\\:\p{Cc}]|^\.|\.$/u.test(text) || text.length > 80) {
    throw errorAt(
      place,
      `"${text}" cannot name a folder. Use up to 80 characters, with no / \\ or :, and no dot at either end.`,
    );
  }
  return text;
}

/** A factor is numeric if all its values are finite numbers; otherwise all are written as text. */
function tabulate(grid: readonly Choices[], scopes: readonly CellScope[]): { factors: Factor[]; levels: Level[][] } {
  const raw = scopes.map((scope) => scope.levels());
  const factors = scopes[0].names.map((name, k): Factor => ({
    name,
    type: raw.every((row) => Number.isFinite(row[k])) ? 'number' : 'text',
  }));
  const levels = raw.map((row) => row.map((level, k) => (factors[k].type === 'text' ? String(level) : level)));
  const seen = new Map<string, Choices>();
  levels.forEach((row, cell) => {
    const earlier = seen.get(JSON.stringify(row));
    const repeat = earlier && [...grid[cell]].find(([name, choice]) => earlier.get(name) !== choice);
    if (repeat)
      throw errorAt(
        repeat[1].value.place,
        `"${repeat[1].value.text}" repeats a value: the cell ${describeLevels(factors, row)} occurs twice.`,
      );
    seen.set(JSON.stringify(row), grid[cell]);
  });
  return { factors, levels };
}

/** A list of confidence levels is one more factor, called `level`. */
function factorsOf({ grid = new Map(), level }: Spec): Map<string, Tree> {
  if (!Array.isArray(level)) return grid;
  if (grid.has('level'))
    throw errorAt(placeOf(level), 'a list of levels makes a factor "level", and the grid has one already.');
  return new Map([...grid, ['level', level]]);
}

function withValue(grid: Map<string, Tree>, set: Overrides['set']): Map<string, Tree> {
  if (!set) return grid;
  const values = grid.get(set.factor);
  if (!values || values instanceof Map || [values].flat().some((item) => item instanceof Map))
    throw new InputError(
      `the factor "${set.factor}" varies together with others. Give it a list of its own in the grid.`,
    );
  return new Map(grid).set(set.factor, new Text(String(set.value), placeOf(values)));
}

function shownMeasures({ measures }: Spec): string[] | undefined {
  return (
    measures && [measures].flat().map(({ text, place }) => at(place, () => requireName('measure', text, MEASURE_NAMES)))
  );
}

/** Those of the measures that are computed only on request which the spec names anywhere. */
function optionalMeasures({ measures, tables, replications }: Spec): string[] {
  const lists = [
    measures,
    ...[...(tables?.values() ?? [])].flatMap((table) => [table.measures, table.where?.get('measure')]),
  ];
  const named = [
    ...lists.flatMap(listOf).map(({ text }) => text),
    ...(replications instanceof Text ? [] : (replications?.mcse.keys() ?? [])),
  ];
  return [...MEASURES.estimator, ...MEASURES.test, ...MEASURES.chain]
    .filter(({ name, optional }) => optional && named.some((text) => matchName(text, [name])))
    .map(({ name }) => name);
}

function dimensionsOf(factors: readonly Factor[], levels: readonly Level[][], cells: readonly Cell[]): Dimensions {
  const methods = cells.flatMap((cell) => cell.methods);
  const targets = [...new Set(cells.flatMap(({ truth, alpha }) => [...truth.keys(), ...alpha]))];
  const kinds = new Set<Kind>([...methods.map(({ kind }) => kind), 'sample']);
  return new Map<string, readonly Level[] | undefined>([
    ...factors.map(({ name }, k) => [name, [...new Set(levels.map((row) => row[k]))]] as const),
    ['method', [...new Set(methods.map(({ label }) => label))]],
    // The cells that --where leaves out may have other targets.
    ['target', cells.length === levels.length ? targets : undefined],
    ['measure', [...kinds].flatMap((kind) => MEASURES[kind].map(({ name }) => name))],
  ]);
}

export function parseStudy(source: string, file: string, overrides: Overrides = {}): Study {
  const tree = readYaml(source, file);
  const written = checkShape(tree);
  checkDataKeys(
    written,
    placeOf([...(tree as Map<string, Tree>)].find(([key]) => matchName(key, ['data']))?.[1] as Tree),
  );
  const spec = overrides.bare ? { ...written, tables: undefined, published: undefined } : written;
  const name = spec.name ? checkName(spec.name) : parsePath(file).name;
  const constants = new CellScope();
  const seed = spec.seed ? constants.numberAt(spec.seed, SEED_RULE) : DEFAULT_SEED;
  const asked = spec.replications instanceof Text || !spec.replications ? undefined : spec.replications;
  const most = asked?.max ?? (spec.replications as Text | undefined);
  const replications = most ? constants.numberAt(most, REPLICATIONS_RULE) : DEFAULT_REPLICATIONS;
  const shown = shownMeasures(spec);
  const forReference = spec.reference?.replications
    ? constants.numberAt(spec.reference.replications, wholeNumber(2, replications))
    : replications;
  const published = spec.published && readPublished(spec.published, file);
  const families = readOwnFamilies(spec.distributions);

  const optional = optionalMeasures(written);
  const code = readCode(spec, file);

  const grid = expandGrid(withValue(factorsOf(spec), overrides.set));
  const used = new Set<string>();
  const scopes = grid.map((choices) => new CellScope(choices, used));
  const { factors, levels } = tabulate(grid, scopes);
  const wanted = cellFilter(overrides.where ?? [], factors, levels);
  const resolver = new CellResolver(spec, new Catalogue(families), code, optional, overrides.seed ?? seed);
  const chosen = [...scopes.keys()].filter((k) => wanted(levels[k]));
  const cells = (overrides.cell === undefined ? chosen : [chosen[overrides.cell]]).map((k) =>
    resolver.resolve(scopes[k], levels[k]),
  );

  // A factor that varies together with a used one may be there as a label.
  const idle = [...(spec.grid?.keys() ?? [])].filter((key) => scopes[0].names.includes(key) && !used.has(key));
  const dimensions = dimensionsOf(factors, levels, cells);
  const precision = overrides.bare ? undefined : asked && readPrecision(asked, replications, dimensions, cells);
  const fixed =
    overrides.replications ?? (overrides.reference && spec.reference?.replications ? forReference : undefined);
  return {
    file,
    presentation: {
      name,
      description: spec.description?.text ?? '',
      source,
      shown,
      tables: spec.tables && readLayouts(spec.tables, dimensions),
      published,
      designReplications: replications,
    },
    seed: overrides.seed ?? seed,
    replications: fixed ?? replications,
    precision: fixed === undefined ? precision : undefined,
    quick: spec.reference?.quick && constants.numberAt(spec.reference.quick, wholeNumber(1, LIMITS.cells)),
    families,
    code: storedCode(code),
    optionalMeasures: optional.length > 0 ? optional : undefined,
    factors,
    cells,
    warnings: [
      ...idle.map((key) => `nothing uses the factor "${key}", so its values all give the same results.`),
      ...resolver.warnings,
    ],
  };
}

export function loadStudy(file: string, overrides: Overrides = {}): Study {
  return parseStudy(readText(file, LIMITS.specBytes), file, overrides);
}
