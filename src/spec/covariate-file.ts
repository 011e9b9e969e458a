/** Covariates that are read from a file. */
import { dirname, resolve } from 'node:path';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { Covariates } from '../distributions/formula-slots.ts';
import { columnsOf, type Covariate } from '../sampling/covariates.ts';
import { categoriesOf, findColumn, isNumeric, numbersOf, plainName } from './files/columns.ts';
import { readSheet, type Sheet } from './files/sheet.ts';
import type { Text } from './located.ts';

export interface FileCovariate extends Pick<Covariate, 'name' | 'levels'> {
  /** NaN where one is missing. */
  readonly values: Float64Array;
}

/** Reads a column when a formula first names it, or one of its levels. The columns in `taken` are no covariates. */
export function sheetCovariates(
  sheet: Sheet,
  taken: readonly number[] = [],
): Covariates & { used: ReadonlyMap<number, FileCovariate> } {
  const used = new Map<number, FileCovariate>();
  const read = (k: number): FileCovariate => {
    const name = plainName(sheet.names[k]);
    const found =
      used.get(k) ??
      (isNumeric(sheet, k) ? { name, values: numbersOf(sheet, k) } : { name, ...categoriesOf(sheet, k) });
    if ((found.levels?.length ?? 0) > LIMITS.coefficients)
      throw new InputError(
        `the column ${sheet.names[k]} has ${found.levels?.length} different words, too many for a covariate.`,
      );
    return found;
  };
  const use = (k: number, covariate: FileCovariate = read(k)): FileCovariate =>
    used.set(k, covariate).get(k) as FileCovariate;
  const free = [...sheet.names.keys()].filter((k) => !taken.includes(k) && sheet.names[k] !== '');
  const named = (name: string): number | undefined => free.find((k) => k === findColumn(sheet, name));
  return {
    used,
    column(name) {
      const own = named(name);
      if (own !== undefined) return use(own).levels ? undefined : use(own).name;
      for (const k of free.filter(
        (each) => plainName(name).startsWith(`${plainName(sheet.names[each])}_`) && !isNumeric(sheet, each),
      )) {
        const covariate = read(k);
        const indicator = columnsOf(covariate).find((column) => plainName(column) === plainName(name));
        if (indicator !== undefined) return use(k, covariate) && indicator;
      }
      return undefined;
    },
    levels(name) {
      const own = named(name);
      return own !== undefined && use(own).levels ? columnsOf(use(own)) : undefined;
    },
  };
}

/** Of a file beside the spec: the columns that these names stand for, in the rows that have them all. */
export function fileCovariates({ text, place }: Text, names: readonly string[]): Omit<Covariate, 'text'>[] {
  const sheet = readSheet(resolve(dirname(place.file), text));
  const covariates = sheetCovariates(sheet);
  for (const name of names) covariates.column(name);
  const used = [...covariates.used].toSorted(([a], [b]) => a - b).map(([, covariate]) => covariate);
  if (used.length === 0)
    throw new InputError(`no formula uses a column of ${text}: ${sheet.names.map(plainName).join(', ')}.`);
  const rows = [...sheet.rows.keys()].filter((row) => used.every(({ values }) => !Number.isNaN(values[row])));
  if (rows.length === 0) throw new InputError(`every row of ${text} lacks a covariate.`);
  return used.map((covariate) => ({ ...covariate, values: rows.map((row) => covariate.values[row]) }));
}
