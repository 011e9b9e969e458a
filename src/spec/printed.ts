/** A CSV file of printed values: one number a row, with the columns of the summary. */
import { InputError } from '../common/errors.ts';
import { pow } from '../numeric/elementary.ts';
import type { Published } from '../results/presentation.ts';
import { isMissing } from './files/numbers.ts';
import { NoHeader, type Sheet, sheetOfText } from './files/sheet.ts';

const REQUIRED = ['method', 'measure', 'value'];
const STANDARD = [...REQUIRED, 'target'];

export interface Printed {
  /** The row's text by column, with the file's name as `table`. */
  readonly columns: Readonly<Record<string, string>>;
  readonly line: number;
  readonly value: number;
  /** The unit of the last printed digit. */
  readonly unit: number;
}

function readNumber(text: string): Pick<Printed, 'value' | 'unit'> | undefined {
  const parts = /^([-+]?\d*(?:\.(\d*))?)(?:e([-+]?\d+))? ?(%?)$/i.exec(text);
  if (!parts || !/\d/.test(parts[1])) return undefined;
  const exponent = Number(parts[3] ?? 0) - (parts[4] ? 2 : 0);
  return { value: Number(`${parts[1]}e${exponent}`), unit: pow(10, exponent - (parts[2]?.length ?? 0)) };
}

function sheetOf({ name, text }: Published['files'][number]): Sheet {
  const isHeader = (fields: readonly string[]): boolean =>
    REQUIRED.every((head) => fields.some((field) => field.toLowerCase() === head));
  try {
    return sheetOfText(text, name, { isHeader });
  } catch (error) {
    if (!(error instanceof NoHeader)) throw error;
    throw new InputError(
      `${name} has no header with the columns ${REQUIRED.join(', ')}. Its first line is: ${text.split('\n')[0].slice(0, 100)}`,
    );
  }
}

/** The rows that have a printed number. */
export function readPrinted(file: Published['files'][number]): Printed[] {
  const [{ name }, sheet] = [file, sheetOf(file)];
  const heads = sheet.names.map((head) => (STANDARD.includes(head.toLowerCase()) ? head.toLowerCase() : head));
  // A decimal comma is unambiguous here: a printed statistic has no thousands separator.
  const plain = (field: string): string =>
    /^[-−–]?\d*[.,]?\d+(?:e[-−+]?\d+)? ?%?$/i.test(field) ? field.replace(/[−–]/g, '-').replace(',', '.') : field;
  const rows = sheet.rows.flatMap((record, row) => {
    const line = sheet.lines[row];
    const columns: Record<string, string> = {
      table: name.replace(/\.\w+$/, ''),
      target: '',
      ...Object.fromEntries(heads.map((head, k) => [head, plain(record[k] ?? '')])),
    };
    if (isMissing(columns.value) || columns.value.toLowerCase() === 'value') return [];
    const number = readNumber(columns.value);
    if (!number) throw new InputError(`${name}:${line}: the value "${columns.value}" is not a number.`);
    return { columns, line, ...number };
  });
  if (rows.length === 0) throw new InputError(`${name} has no row with a value.`);
  return rows;
}
