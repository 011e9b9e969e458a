/** `fit` with no model: the methods read the file's columns by name. */
import { InputError } from '../common/errors.ts';
import { namesIn, parse } from '../formula/syntax.ts';
import { argumentsOf, methodOf } from '../methods/registry.ts';
import { Bench } from '../methods/workbench.ts';
import { streamKey } from '../random/stream.ts';
import { newTable, writeCovariate } from '../sampling/covariates.ts';
import { Sample } from '../sampling/sample.ts';
import { sheetCovariates } from '../spec/covariate-file.ts';
import { categoriesOf, findColumn, isNumeric, plainName, requireColumn } from '../spec/files/columns.ts';
import type { Sheet } from '../spec/files/sheet.ts';
import type { Fitted, Setup } from './fit-model.ts';
import { listedMethods, runMethods } from './methods.ts';
import { isIndex, noteLost, type Observations } from './observations.ts';

/** The columns that the methods' formulas name, each under the name that they use. */
function columnsFor(sheet: Sheet, setup: Omit<Setup, 'observations'>): Map<string, Float64Array> {
  const [covariates, columns] = [sheetCovariates(sheet), new Map<string, Float64Array>()];
  const read = (name: string, labels?: true): void => {
    const [k, own] = [findColumn(sheet, name), covariates.column(name)];
    if (own !== undefined) {
      const table = newTable([...covariates.used.values()], sheet.rows.length);
      for (const covariate of covariates.used.values()) writeCovariate(covariate, covariate.values, table);
      columns.set(name, table.get(own) as Float64Array);
    } else if (labels && k !== undefined) columns.set(name, categoriesOf(sheet, k).values);
    else if (k !== undefined)
      throw new InputError(
        `the column ${sheet.names[k]} has words. Name the indicator of a level: ${covariates.levels(name)?.join(', ')}.`,
      );
    else if (name !== 'pi') requireColumn(sheet, name);
  };
  const all = sheet.names.filter((_, k) => isNumeric(sheet, k) && !isIndex(sheet, k)).map(plainName);
  for (const call of listedMethods(setup)) {
    const [method, args] = [methodOf(call), argumentsOf(call)];
    if (!('source' in method)) throw new InputError(`${call.label} needs a --model, such as --model weibull.`);
    for (const { name, rule, labels, allByDefault } of method.arguments) {
      const given = rule.type === 'formula' ? (args[name] as string | undefined) : undefined;
      for (const column of given === undefined ? (allByDefault ? all : []) : namesIn(parse(given)))
        read(column, labels);
    }
  }
  // An indicator is 0 where its column is missing.
  const lacks = (row: number): boolean => [...covariates.used.values()].some(({ values }) => Number.isNaN(values[row]));
  return new Map([...columns].map(([name, values]) => [name, values.map((value, row) => (lacks(row) ? NaN : value))]));
}

export function fitTable(
  sheet: Sheet,
  setup: Omit<Setup, 'observations'>,
): { observations: Observations; fitted: Fitted } {
  const { data } = setup.request;
  const idle = (['column', 'status', 'event', 'frequency', 'group', 'censoring'] as const).find(
    (flag) => data[flag].length > 0,
  );
  const whole = columnsFor(sheet, setup);
  if (idle) throw new InputError(`--${idle} goes with --model. These methods name their columns in their arguments.`);
  const isWhole = (row: number): boolean => [...whole.values()].every((values) => !Number.isNaN(values[row]));
  const rows = [...sheet.rows.keys()].filter(isWhole);
  noteLost(sheet, isWhole);
  if (rows.length === 0) throw new InputError(`${sheet.file} has no complete row.`);
  const columns = new Map([...whole].map(([name, values]) => [name, Float64Array.from(rows, (row) => values[row])]));
  const [lines, sample] = [rows.map((row) => sheet.lines[row]), new Sample(rows.length)];
  const options = {
    catalogue: setup.context.catalogue,
    streamKey: streamKey(setup.seed, '', 'fit'),
    table: { columns, lines },
  };
  const found = runMethods(new Bench(sample, options), setup);
  return {
    observations: { sheet, roles: { values: [] }, sample, lines: [lines] },
    fitted: { label: '', call: { name: '', arguments: {} }, status: 'ok', ...found },
  };
}
