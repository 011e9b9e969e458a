/** A table from a file as people save it: CSV and its kin, a workbook, Arrow, or a bare list of numbers. */
import { readBytes, textOf } from '../../common/decode.ts';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { grouped } from '../../common/text.ts';
import { binaryRows } from '../binary-files.ts';
import { asList } from './list.ts';
import { type Decimal, isMissing, isNumeral } from './numbers.ts';
import { type Records, recordsOf, splitText } from './records.ts';

export interface SheetOptions {
  readonly decimal?: Decimal;
  readonly sheet?: string;
  /** Says that the file is just numbers, all of one sample. */
  readonly list?: boolean;
  /** Knows the header by its fields. Without it, the header is the last full row of words before the numbers. */
  readonly isHeader?: (fields: readonly string[]) => boolean;
}

export interface Sheet extends Records {
  readonly file: string;
  readonly names: readonly string[];
  readonly decimal?: Decimal;
  /** What was passed over, or taken in a way that the user should know. */
  readonly notes: string[];
}

export type Table = Pick<Sheet, 'names' | 'rows' | 'lines'>;

const isWords = (fields: readonly string[]): boolean => !fields.some(isNumeral) && !fields.every(isMissing);
const filledIn = (fields: readonly string[]): number => fields.filter(Boolean).length;
const widthOf = (fields: readonly string[]): number => fields.findLastIndex(Boolean) + 1;

/** The place of the header among the rows; -1 if there is none. */
function headerOf({ rows, delimiter }: Records, { isHeader }: SheetOptions): number {
  if (isHeader) return rows.slice(0, 50).findIndex(isHeader);
  const sizes = rows
    .slice(0, 200)
    .map(widthOf)
    .toSorted((a, b) => a - b);
  const width = sizes[sizes.length >> 1];
  const isNames = (row: readonly string[]): boolean =>
    filledIn(row) >= width && row.every((field) => /^\p{L}/u.test(field) && !isMissing(field) && !isNumeral(field));
  // A title may have numbers among its words, when blanks split it.
  const isTitle = (row: readonly string[], k: number): boolean =>
    delimiter === ' ' && !row.every(isNumeral) && rows.slice(k + 1, k + 4).some(isNames);
  const data = rows.findIndex((row, k) => row.some(isNumeral) && widthOf(row) > width / 2 && !isTitle(row, k));
  const above = rows
    .slice(0, data < 0 ? 1 : data)
    .map((row) => (row.length > 1 && row.at(-1)?.endsWith(':') && delimiter === ' ' ? [] : row));
  const full = above.findLastIndex((row) => isWords(row) && filledIn(row) >= width);
  return full >= 0 ? full : above.findLastIndex((row) => isWords(row) && filledIn(row) === width - 1);
}

const FOOTER = /^(?:(?:grand )?totals?|sums?|means?|averages?|source|notes?)\b/i;

const isRule = (fields: readonly string[]): boolean =>
  filledIn(fields) > 1 && fields.every((field) => /^[-:=]*$/.test(field));

/** What another code page, or UTF-8, looks like when it is read as Windows-1252. */
const GARBLED = /[\u00a1-\u00ff\u0152-\u0192]{3,9}|Ã[\u00a0-\u00bf]/;

function asTable(records: Records, head: number, file: string, notes: string[]): Table {
  const header = records.rows[head].slice(0, widthOf(records.rows[head]));
  const key = header.join('\0').toLowerCase();
  const first = head + (isRule(records.rows[head + 1] ?? []) ? 2 : 1);
  const kept = [...records.rows.keys()].filter(
    (k) =>
      k >= first &&
      !(records.rows[k][0] === header[0] && records.rows[k].slice(0, header.length).join('\0').toLowerCase() === key),
  );
  while (
    kept.length > 1 &&
    FOOTER.test(records.rows[kept[kept.length - 1]].find(Boolean) ?? '') &&
    !FOOTER.test(records.rows[kept[0]].find(Boolean) ?? '')
  )
    notes.push(`line ${records.lines[kept.pop() as number]} is a total or a note, and is left out.`);
  // R leaves the column of row names without a head.
  const rowNames =
    kept.length > 2 &&
    kept.every((k, j) => widthOf(records.rows[k]) === header.length + 1 && records.rows[k][0] === String(j + 1));
  const names = rowNames ? ['', ...header] : header;
  for (const k of kept) {
    const width = widthOf(records.rows[k]);
    if (width > names.length)
      throw new InputError(`${file}:${records.lines[k]}: the row has ${width} fields, and the header ${names.length}.`);
  }
  return { names, rows: kept.map((k) => records.rows[k]), lines: kept.map((k) => records.lines[k]) };
}

function finished(table: Table, rest: Pick<Sheet, 'file' | 'delimiter' | 'decimal' | 'notes'>): Sheet {
  if (table.rows.length === 0) throw new InputError(`${rest.file} has no rows of data.`);
  if (table.rows.length > LIMITS.sampleSize)
    throw new InputError(
      `${rest.file} has ${grouped(table.rows.length)} rows; the limit is ${grouped(LIMITS.sampleSize)}.`,
    );
  return { ...table, ...rest };
}

export function sheetOfText(text: string, file: string, options: SheetOptions = {}): Sheet {
  const { decimal, isHeader } = options;
  const odd = GARBLED.exec(text);
  const notes = odd ? [`${file} has "${odd[0]}". If that is garbled, save the file as UTF-8.`] : [];
  let records = splitText(text, file);
  let head = options.list ? -1 : headerOf(records, options);
  // One column, whose values have decimal commas or whose name has blanks.
  const widths = records.rows.slice(head + 1, head + 200).map(widthOf);
  const isNarrow =
    records.delimiter === ','
      ? head >= 0 && widthOf(records.rows[head]) === 1
      : records.delimiter === ' ' && widths.filter((width) => width === 1).length > widths.length / 2;
  if (
    isNarrow &&
    !isHeader &&
    !options.list &&
    !/\d\.\d.*,|,.*\d\.\d/.test(records.delimiter === ',' ? (records.rows[head + 1] ?? []).join() : '')
  ) {
    records = splitText(text, file, '\0');
    head = headerOf(records, options);
  }
  const isNumberLike = head >= 0 && records.rows[head].length === 1 && /^[-+.]?\d\S*$/.test(records.rows[head][0]);
  const body = records.rows.slice(head + 1, head + 200);
  const isLoose =
    head >= 0 &&
    body.some(
      (row) =>
        widthOf(row) > widthOf(records.rows[head]) + 1 || (row.length === 1 && /\d[\s;]+\d+[.,]|\d, /.test(row[0])),
    );
  const list = !isHeader && (head < 0 || isLoose || isNumberLike) && asList(text, file, options);
  if (list) return finished(list, { file, decimal, notes });
  if (head < 0 || isNumberLike) {
    const odd = records.rows.findIndex(
      (row, k) => k > 0 && !row.every((field) => isNumeral(field) || isMissing(field)),
    );
    const cause = odd > 0 && !isHeader ? `, and line ${records.lines[odd]} is not just numbers` : '';
    throw new NoHeader(
      text.trim() === '' ? `${file} is empty.` : `${file} has no header row with a name for each column${cause}.`,
    );
  }
  return finished(asTable(records, head, file, notes), { file, delimiter: records.delimiter, decimal, notes });
}

export class NoHeader extends InputError {}

/** A workbook or an Arrow file comes as CSV. */
export function fileText(path: string, maxBytes: number): string {
  const bytes = readBytes(path, maxBytes);
  const rows = binaryRows(bytes, path)?.map((row) => row.map((field) => `"${field.replaceAll('"', '""')}"`).join());
  return rows?.join('\n') ?? textOf(bytes, path);
}

export function readSheet(path: string, options: SheetOptions = {}): Sheet {
  const bytes = readBytes(path, LIMITS.dataBytes);
  const rows = binaryRows(bytes, path, options.sheet);
  if (!rows) return sheetOfText(textOf(bytes, path), path, options);
  const [records, notes] = [recordsOf(rows), [] as string[]];
  const head = options.list ? -1 : headerOf(records, options);
  const table =
    head >= 0
      ? asTable(records, head, path, notes)
      : asList(rows.map((row) => row.join('\t')).join('\n'), path, options);
  if (!table) throw new NoHeader(`${path} has no header row with a name for each column.`);
  return finished(table, { file: path, decimal: options.decimal, notes });
}
