/** A bare list of numbers, as pasted from a paper. */
import { InputError } from '../../common/errors.ts';
import { isMissing, isNumeral } from './numbers.ts';
import { isAside } from './records.ts';
import type { SheetOptions, Table } from './sheet.ts';

/** The numbers in a line of a list, which may be R, Python or LaTeX. Undefined if it has anything else. */
function listed(line: string, commas: 'separate' | 'decimal'): string[] | undefined {
  const bare = line.replace(/^\s*\w+\s*(?:<-|=)\s*(?=c\(|\[)|\bc\(|\\\\|\\hline|\band\b|[()[\]{}&$"|]/g, ' ');
  const tokens = bare
    .split(commas === 'separate' ? /[\s;,]+/ : /[\s;]+/)
    .map((token) => token.replace(/(?<=\d)[.,]$/, ''))
    .filter(Boolean);
  return tokens.every((token) => isMissing(token) || isNumeral(token)) ? tokens : undefined;
}

/** All the numbers of a text that has nothing else below its title. */
export function asList(text: string, file: string, { decimal, list }: SheetOptions): Table | undefined {
  const all = text.split('\n').map((line) => (isAside(line) ? '' : line.replace(/[\u00a0\u2009\u202f]/g, ' ')));
  const first = all.findIndex((line) => listed(line, 'separate')?.some(isNumeral));
  const body = all.slice(first);
  const commasSeparate = decimal
    ? decimal === '.'
    : body.some((line) => /\d\.\d|\d,\d+,\d|\d,\s+\d+(?:,\s|\s*$)/.test(line));
  const tokens = body.map((line) => listed(line, commasSeparate ? 'separate' : 'decimal'));
  if (first < 0 || tokens.includes(undefined)) return undefined;
  const rows = (tokens as string[][]).filter(({ length }) => length > 0);
  const [width] = rows.map(({ length }) => length);
  const isTall = rows.length > 2 && rows.every(({ length }) => length === width);
  const isFlags = (k: number): boolean => rows.every((row, j) => /^[012]$/.test(row[k]) || Number(row[k]) === j + 1);
  if (!list && isTall && width > 1 && (width < 4 || rows[0].some((_, k) => isFlags(k))))
    throw new InputError(
      `${file} has ${width} columns of numbers and no header. Add a row of names, or give --list if they are all one sample.`,
    );
  if (
    !list &&
    !decimal &&
    width === 1 &&
    first === all.findIndex((line) => line.trim() !== '') &&
    rows.every(([token]) => /^\d+,\d+$/.test(token))
  )
    throw new InputError(
      `${file}:${first + 1}: "${rows[0][0]}" may be one number or two. Give --decimal comma, or add a row of names.`,
    );
  const stray = all.slice(0, first).findIndex((line) => /^\s*[-+.]?\d\S*(?:[\s,;]+[-+.]?\d\S*)*\s*$/.test(line));
  if (stray >= 0)
    throw new InputError(
      `${file}:${stray + 1}: "${all[stray].trim().slice(0, 60)}" is not a number, or a list of them.`,
    );
  const entries = tokens.flatMap((own = [], k) => own.map((token) => ({ row: [token], line: first + k + 1 })));
  return { names: ['x'], rows: entries.map(({ row }) => row), lines: entries.map(({ line }) => line) };
}
