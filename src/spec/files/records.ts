/** Delimited text as rows of fields. */
import { createRequire } from 'node:module';
import type { parse as Parse } from 'csv-parse/sync';
import { lazy } from '../../common/cache.ts';
import { InputError } from '../../common/errors.ts';

const library = lazy(() => createRequire(import.meta.url)('csv-parse/sync') as { parse: typeof Parse });

export interface Records {
  /** Trimmed, and with no blank row. */
  readonly rows: readonly (readonly string[])[];
  /** The line that each row ends on, from 1. */
  readonly lines: readonly number[];
  /** A space stands for any run of blanks. Undefined if the file has no delimiters, as a workbook has not. */
  readonly delimiter?: string;
}

/** A comment, or a code fence. A spreadsheet's error, such as #N/A or #DIV/0!, is a value. */
export const isAside = (text: string): boolean => /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|```)/.test(text);

export function recordsOf(all: readonly (readonly string[])[], lineOf: (k: number) => number = (k) => k + 1): Records {
  const [rows, lines] = [[] as string[][], [] as number[]];
  all.forEach((row, k) => {
    const fields = row.map((field) => field.trim());
    if (!fields.some(Boolean) || isAside(fields[0])) return;
    rows.push(fields);
    lines.push(lineOf(k));
  });
  return { rows, lines };
}

const countIn = (line: string, delimiter: string): number => line.replace(/"[^"]*"/g, '').split(delimiter).length - 1;

/** The one that most lines have equally often. Where a comma ties with another, it is a decimal comma. */
function delimiterOf(lines: readonly string[]): string {
  const filled = lines.slice(0, 400).filter((line) => line.trim() !== '' && !isAside(line));
  const steadiness = (delimiter: string): number => {
    const counts = new Map<number, number>();
    for (const count of filled.map((line) => countIn(line, delimiter)))
      if (count > 0) counts.set(count, (counts.get(count) ?? 0) + 1);
    return Math.max(0, ...counts.values());
  };
  const scores = ['\t', ';', '|', ','].map((delimiter) => ({
    delimiter,
    score: steadiness(delimiter) * (delimiter === ',' ? 0.7 : 1),
  }));
  const best = scores.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score > 0.3 * filled.length ? best.delimiter : ' ';
}

export function splitText(text: string, name: string, given?: string): Records {
  const lines = text
    .replace(/[\u00a0\u202f\u2009]/g, ' ')
    .replace(/[\u200b-\u200f\u2060]/g, '')
    .split('\n');
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const delimiter = given ?? declared ?? delimiterOf(lines);
  if (delimiter === ' ') {
    const fieldsOf = (line: string): string[] =>
      Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([all, quoted]) => quoted ?? all);
    return { ...recordsOf(lines.map(fieldsOf)), delimiter };
  }
  if (!text.includes('"')) return { ...recordsOf(lines.map((line) => line.split(delimiter))), delimiter };
  const ends: number[] = [];
  try {
    const rows = library().parse(lines.join('\n'), {
      delimiter,
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
      on_record: (record, { lines: line }) => (ends.push(line), record),
    });
    return { ...recordsOf(rows, (k) => ends[k]), delimiter };
  } catch (error) {
    throw new InputError(`${name} is not valid CSV: ${(error as Error).message}`);
  }
}
