/** The forms in which `show` prints a summary. */
import { columnNames, type Level, rowValues, type Summary } from '../results/summary.ts';
import { asLatex, asMarkdown, asText, type Table } from './table.ts';
import { wideTables } from './wide.ts';

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. Numbers stay numbers. */
function csvField(value: Level | null): string {
  if (typeof value !== 'string') return String(value ?? '');
  const isFormula = /^[=+\-@\t\r]/.test(value) && !/^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(value);
  const text = isFormula ? `'${value}` : value;
  return /[",;\n\r\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function asCsv(summary: Summary): string {
  return [columnNames(summary), ...summary.rows.map(rowValues)]
    .map((row) => `${row.map(csvField).join(',')}\n`)
    .join('');
}

function asJson(summary: Summary): string {
  const names = columnNames(summary);
  const objects = summary.rows.map((row) =>
    JSON.stringify(Object.fromEntries(rowValues(row).map((value, k) => [names[k], value]))),
  );
  return `[\n${objects.join(',\n')}\n]\n`;
}

const wide =
  (render: (table: Table) => string) =>
  (summary: Summary, shown?: readonly string[]): string =>
    wideTables(summary, shown).map(render).join('\n');

export const FORMATS: Readonly<Record<string, (summary: Summary, shown?: readonly string[]) => string>> = {
  table: wide(asText),
  csv: asCsv,
  json: asJson,
  markdown: wide(asMarkdown),
  latex: wide(asLatex),
};
