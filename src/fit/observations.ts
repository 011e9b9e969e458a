/** From the rows of a data file to samples. */
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { counted, grouped } from '../common/text.ts';
import { sameLevel } from '../results/presentation.ts';
import { newTable, writeCovariate } from '../sampling/covariates.ts';
import { Sample, sampleOfGroups } from '../sampling/sample.ts';
import type { FileCovariate } from '../spec/covariate-file.ts';
import {
  categoriesOf,
  fieldsOf,
  findColumn,
  isNumeric,
  numbersOf,
  plainName,
  requireColumn,
  statusOf,
} from '../spec/files/columns.ts';
import { decimalOf } from '../spec/files/numbers.ts';
import { readSheet, type Sheet } from '../spec/files/sheet.ts';
import type { Text } from '../spec/located.ts';
import type { Request } from './request.ts';

const STATUS_NAMES = /^(?:status|event|delta|cens\w*|is_censored|died|dead|death|failed)$/;
const FREQUENCY_NAMES = /^(?:freq\w*|weights?|cases)$/;

function only(texts: readonly Text[], flag: string): string | undefined {
  if (texts.length > 1) throw new InputError(`--${flag} is given more than once.`);
  return texts[0]?.text;
}

/** The file, less the rows that `where` leaves out. */
export function openSheet({ file, list, data }: Request): Sheet {
  const decimal = decimalOf(only(data.decimal, 'decimal'));
  return data.where.reduce(
    (sheet, { text }) => {
      const [, name, value] = /^(.*?)\s*==?\s*(.*)$/.exec(text) ?? [];
      if (value === undefined) throw new InputError(`--where needs COLUMN=VALUE, found "${text}".`);
      const kept = fieldsOf(sheet, requireColumn(sheet, name)).map((field) =>
        sameLevel(field.toLowerCase(), value.toLowerCase()),
      );
      if (!kept.includes(true)) throw new InputError(`no row of ${file} has ${text}.`);
      return { ...sheet, rows: sheet.rows.filter((_, k) => kept[k]), lines: sheet.lines.filter((_, k) => kept[k]) };
    },
    readSheet(file, { decimal, list, sheet: only(data.sheet, 'sheet') }),
  );
}

/** The places of the columns that have a part of their own. Several columns of values are groups. */
export interface Roles {
  readonly values: readonly number[];
  readonly status?: number;
  readonly frequency?: number;
  readonly group?: number;
}

export const isIndex = ({ names }: Sheet, k: number): boolean =>
  /^(?:|id|no|row|index|obs|unnamed_0)$/.test(plainName(names[k]));

/** `inFormulas` are the names that the models use. */
export function rolesOf(sheet: Sheet, { data }: Request, inFormulas: readonly string[]): Roles {
  const [status, frequency, group] = (['status', 'frequency', 'group'] as const).map((flag) => {
    const name = only(data[flag], flag);
    return name === undefined ? undefined : requireColumn(sheet, name);
  });
  if (data.event.length > 0 && status === undefined) throw new InputError('--event goes with --status.');
  const filters = data.where.map(({ text }) => text.split('=')[0].trim());
  const busy = [status, frequency, group, ...[...inFormulas, ...filters].map((name) => findColumn(sheet, name))];
  const named = data.column.map(({ text }) => requireColumn(sheet, text));
  const idle = [...sheet.names.keys()].filter((k) => !busy.includes(k) && !named.includes(k));
  for (const [pattern, flag, role] of [
    [STATUS_NAMES, 'status', status],
    [FREQUENCY_NAMES, 'frequency', frequency],
  ] as const) {
    const found = role === undefined ? idle.find((k) => pattern.test(plainName(sheet.names[k]))) : undefined;
    const remedy = found !== undefined && `--${flag} ${sheet.names[found]}`;
    if (remedy && named.length === 0 && idle.length > 1)
      throw new InputError(
        `${sheet.file} has a column ${sheet.names[found]}. Give ${remedy} to use it, or --column NAME to go without.`,
      );
    if (remedy && named.length > 0)
      sheet.notes.push(`the column ${sheet.names[found]} is not used. Give ${remedy} if it should be.`);
  }
  const candidates = sheet.names.length === 1 ? [0] : idle.filter((k) => isNumeric(sheet, k) && !isIndex(sheet, k));
  if (named.length === 0 && candidates.length !== 1)
    throw new InputError(
      `say which column of ${sheet.file} has the values, with --column: ${sheet.names.filter(Boolean).join(', ')}.`,
    );
  if (named.length > 1 && (status ?? group) !== undefined)
    throw new InputError('several columns of values take no --status or --group.');
  return { values: named.length > 0 ? named : candidates, status, frequency, group };
}

export interface Observations {
  readonly sheet: Sheet;
  readonly roles: Roles;
  readonly sample: Sample;
  /** For the sample, or for each group: the line of the file that each row of its table comes from. */
  readonly lines: readonly (readonly number[])[];
}

export const linesText = (lines: readonly number[]): string =>
  `line${lines.length > 1 ? 's' : ''} ${lines.slice(0, 5).join(', ')}${lines.length > 5 ? ` and ${grouped(lines.length - 5)} more` : ''}`;

export function noteLost(sheet: Sheet, isWhole: (row: number) => boolean, ofWhat: string = ''): void {
  const lost = sheet.lines.filter((_, row) => !isWhole(row));
  if (lost.length > 0)
    sheet.notes.push(
      `${counted(lost.length, 'row')} with a missing value ${lost.length > 1 ? 'are' : 'is'} left out${ofWhat}: ${linesText(lost)}.`,
    );
}

function frequenciesOf(sheet: Sheet, k: number): Float64Array {
  const counts = numbersOf(sheet, k);
  const bad = counts.findIndex((count) => count < 0 || count % 1 > 0);
  if (bad >= 0)
    throw new InputError(
      `${sheet.file}:${sheet.lines[bad]}: the frequency ${counts[bad]} is not a whole number of 0 or more.`,
    );
  const total = counts.reduce((sum, count) => sum + (count || 0), 0);
  if (total > LIMITS.sampleSize)
    throw new InputError(`the frequencies add up to ${grouped(total)}; the limit is ${grouped(LIMITS.sampleSize)}.`);
  return counts;
}

/** A row that lacks anything that some model needs is left out of all, so that they can be compared. Values up to `limit` are left-censored. */
export function observationsOf(
  sheet: Sheet,
  roles: Roles,
  request: Request,
  covariates: readonly FileCovariate[],
  limit: number = -Infinity,
): Observations {
  const status =
    roles.status === undefined
      ? undefined
      : statusOf(
          sheet,
          roles.status,
          request.data.event.map(({ text }) => text),
        );
  const counts = roles.frequency === undefined ? undefined : frequenciesOf(sheet, roles.frequency);
  const groups = roles.group === undefined ? undefined : categoriesOf(sheet, roles.group);
  const needed = [status, counts, groups?.values, ...covariates.map(({ values }) => values)].filter(
    (own) => own !== undefined,
  );
  const parts = roles.values.flatMap((k) => {
    const values = numbersOf(sheet, k);
    const isWhole = (row: number): boolean =>
      !Number.isNaN(values[row]) && needed.every((own) => !Number.isNaN(own[row]));
    noteLost(sheet, isWhole, roles.values.length > 1 ? ` of ${sheet.names[k]}` : '');
    const rows: number[] = [];
    values.forEach((_, row) => {
      if (isWhole(row)) for (let copies = counts?.[row] ?? 1; copies > 0; copies--) rows.push(row);
    });
    const split = groups?.levels.map((name, level) => ({
      name,
      rows: rows.filter((row) => groups.values[row] === level),
    }));
    return (split ?? [{ name: sheet.names[k], rows }]).map((part) => ({ ...part, values }));
  });
  if (parts.length > LIMITS.groups)
    throw new InputError(`there are ${parts.length} groups; the limit is ${LIMITS.groups}.`);
  const samples = parts.map(({ name, rows, values }) => {
    if (rows.length === 0) throw new InputError(`${sheet.file} has no complete row for ${name}.`);
    const table = newTable(covariates, rows.length);
    for (const covariate of covariates)
      writeCovariate(
        covariate,
        Float64Array.from(rows, (row) => covariate.values[row]),
        table,
      );
    const sample = new Sample(
      rows.length,
      rows.some((row) => status?.[row] === 0 || values[row] <= limit),
      table,
    );
    sample.clear();
    for (const row of rows) {
      if (status?.[row] === 0) sample.add(values[row], Infinity);
      else if (values[row] <= limit) sample.add(-Infinity, limit);
      else sample.add(values[row], values[row]);
    }
    // A group's name must do as part of a parameter's.
    return [plainName(name).replace(/^(?=\d)/, `${plainName(sheet.names[roles.group ?? 0]) || 'g'}_`), sample] as const;
  });
  const sample = samples.length > 1 ? sampleOfGroups(samples) : samples[0][1];
  return { sheet, roles, sample, lines: parts.map(({ rows }) => rows.map((row) => sheet.lines[row])) };
}
