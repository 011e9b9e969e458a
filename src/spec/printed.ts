/** A CSV file of printed values: one number a row, with the columns of the summary. */
import { createRequire } from 'node:module';
import type { parse as Parse } from 'csv-parse/sync';
import { lazy } from '../common/cache.ts';
import { InputError } from '../common/errors.ts';
import { pow } from '../numeric/elementary.ts';
import type { Published } from '../results/presentation.ts';

const library = lazy(() => createRequire(import.meta.url)('csv-parse/sync') as { parse: typeof Parse });

const REQUIRED = ['method', 'measure', 'value'];
const STANDARD = [...REQUIRED, 'target'];
/** What tables print where they have no number. */
const BLANK = /^(?:|na|n\/a|nan|[-–—.*]+)$/i;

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

/** The header is the first line that has the required columns; what stands above it is a title. */
function findHeader(lines: readonly string[], name: string): { line: number; delimiter: string } {
  for (const [line, text] of lines.slice(0, 50).entries()) {
    for (const delimiter of [',', ';', '\t', '|']) {
      const heads = text.split(delimiter).map((head) => head.replaceAll('"', '').trim().toLowerCase());
      if (REQUIRED.every((head) => heads.includes(head))) return { line, delimiter };
    }
  }
  throw new InputError(
    `${name} has no header with the columns ${REQUIRED.join(', ')}. Its first line is: ${lines[0].slice(0, 100)}`,
  );
}

/** The rows that have a printed number. */
export function readPrinted({ name, text }: Published['files'][number]): Printed[] {
  const lines = text.replace(/[\u00a0\u202f]/g, ' ').split('\n');
  const { line: first, delimiter } = findHeader(lines, name);
  let records: { record: string[]; info: { lines: number } }[];
  try {
    const options = {
      delimiter,
      info: true,
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
      skip_empty_lines: true,
      comment: '#',
      comment_no_infix: true,
    };
    records = library().parse(lines.slice(first).join('\n'), options) as unknown as typeof records;
  } catch (error) {
    throw new InputError(`${name} is not valid CSV: ${(error as Error).message}`);
  }
  const heads = records[0].record.map((head) =>
    STANDARD.includes(head.trim().toLowerCase()) ? head.trim().toLowerCase() : head.trim(),
  );
  // A decimal comma is unambiguous here: a printed statistic has no thousands separator.
  const plain = (field: string): string =>
    /^[-−–]?\d*[.,]?\d+(?:e[-−+]?\d+)? ?%?$/i.test(field) ? field.replace(/[−–]/g, '-').replace(',', '.') : field;
  const rows = records.slice(1).flatMap(({ record, info }) => {
    const line = first + info.lines;
    if (record.slice(heads.length).some(Boolean))
      throw new InputError(`${name}:${line}: the row has ${record.length} fields, and the header ${heads.length}.`);
    const columns: Record<string, string> = {
      table: name.replace(/\.\w+$/, ''),
      target: '',
      ...Object.fromEntries(heads.map((head, k) => [head, plain((record[k] ?? '').trim())])),
    };
    if (BLANK.test(columns.value) || columns.value.toLowerCase() === 'value') return [];
    const number = readNumber(columns.value);
    if (!number) throw new InputError(`${name}:${line}: the value "${columns.value}" is not a number.`);
    return { columns, line, ...number };
  });
  if (rows.length === 0) throw new InputError(`${name} has no row with a value.`);
  return rows;
}
