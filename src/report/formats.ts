/** The forms in which summaries and tables are written. */
import { columnNames, type Level, rowValues, type Summary } from '../results/summary.ts';
import { asLatex } from './latex.ts';
import { asMarkdown, asText, type Entry, fullHeads, headPaths, type Table } from './table.ts';

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. Numbers stay numbers. */
function csvField(value: Level | null): string {
  if (typeof value !== 'string') return String(value ?? '');
  const isFormula = /^[=+\-@\t\r]/.test(value) && !/^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(value);
  const text = isFormula ? `'${value}` : value;
  return /[",;\n\r\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const csv = (rows: readonly (readonly (Level | null)[])[]): string =>
  rows.map((row) => `${row.map(csvField).join(',')}\n`).join('');

type Records = (names: readonly string[], rows: readonly (readonly (Level | null)[])[]) => string;

/** Rows under column names, at full precision. */
export const RECORD_FORMATS: Readonly<Record<'csv' | 'json', Records>> = {
  csv: (names, rows) => csv([names, ...rows]),
  json(names, rows) {
    const objects = rows.map((row) => JSON.stringify(Object.fromEntries(row.map((value, k) => [names[k], value]))));
    return `[\n${objects.join(',\n')}\n]\n`;
  },
};

const asRecords =
  (format: Records) =>
  (summary: Summary): string =>
    format(columnNames(summary), summary.rows.map(rowValues));

/** Each column of estimates is followed by one of their errors, both at full precision. */
function tableAsCsv(table: Table): string {
  const isFigure = table.heads.map((_, k) => table.rows.some((row) => typeof row[k] !== 'string'));
  const fields = (entry: Entry, k: number): (Level | null)[] =>
    typeof entry !== 'string' ? [entry.value, entry.mcse] : isFigure[k] ? [entry, null] : [entry];
  return csv([
    fullHeads(table).flatMap((head, k) => (isFigure[k] ? [head, `${head} / mcse`] : [head])),
    ...table.rows.map((row) => row.flatMap(fields)),
  ]);
}

function tableAsJson(table: Table): string {
  const { name, title, rows } = table;
  return `${JSON.stringify({ name, caption: title, columns: headPaths(table), rows })}\n`;
}

/** The long summary, at full precision. */
export const SUMMARY_FORMATS: Readonly<Record<string, (summary: Summary) => string>> = {
  csv: asRecords(RECORD_FORMATS.csv),
  json: asRecords(RECORD_FORMATS.json),
};

export const TABLE_FORMATS = {
  table: { render: asText, extension: 'txt' },
  csv: { render: tableAsCsv, extension: 'csv' },
  json: { render: tableAsJson, extension: 'json' },
  markdown: { render: asMarkdown, extension: 'md' },
  latex: { render: asLatex, extension: 'tex' },
};
