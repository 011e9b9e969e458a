/** The columns of a sheet, by name, as numbers, categories or the status of a lifetime. */
import { groupBy } from '../../common/cache.ts';
import { InputError } from '../../common/errors.ts';
import { unknownName } from '../../common/names.ts';
import { type Decimal, evidentMark, isMissing, isNumeral, numberIn } from './numbers.ts';
import type { Sheet } from './sheet.ts';

/** A head as a name in a formula: `Age (years)` is `age_years`. */
export const plainName = (head: string): string =>
  head
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '');

/** Undefined if there is none. A head that is spelt just so comes before one that differs in case or blanks. */
export function findColumn({ names, file }: Sheet, name: string): number | undefined {
  for (const same of [(head: string) => head === name, (head: string) => plainName(head) === plainName(name)]) {
    const found = [...names.keys()].filter((k) => same(names[k]));
    if (found.length > 1) throw new InputError(`${file} has ${found.length} columns named "${name}".`);
    if (found.length === 1) return found[0];
  }
  return undefined;
}

export function requireColumn(sheet: Sheet, name: string): number {
  const found = findColumn(sheet, name);
  if (found !== undefined) return found;
  throw new InputError(`${sheet.file}: ${unknownName('column', name, sheet.names.filter(Boolean))}`);
}

export const fieldsOf = ({ rows }: Sheet, k: number): string[] => rows.map((row) => row[k] ?? '');

/** A column in which a few entries are no numbers is one of numbers with faults, and not one of words. */
export function isNumeric({ rows }: Sheet, k: number): boolean {
  const given = rows
    .slice(0, 1000)
    .map((row) => row[k] ?? '')
    .filter((field) => !isMissing(field));
  return given.filter(isNumeral).length > given.length / 2;
}

function markOf(sheet: Sheet, k: number, fields: readonly string[]): Decimal {
  const { decimal, delimiter, rows, file, lines, names } = sheet;
  const found = decimal ?? evidentMark(fields) ?? evidentMark(rows.slice(0, 1000).flat());
  if (found) return found;
  const comma = fields.findIndex((field) => field.includes(',') && isNumeral(field));
  const unclear = delimiter === ';' ? fields.findIndex((field) => field.includes('.') && isNumeral(field)) : comma;
  if (unclear < 0) return comma < 0 ? '.' : ',';
  throw new InputError(
    `${file}:${lines[unclear]}: "${fields[unclear]}" in the column ${names[k]} may have a decimal mark or a thousands mark. Give --decimal point or --decimal comma.`,
  );
}

/** NaN where a value is missing. */
export function numbersOf(sheet: Sheet, k: number, allowInfinite: boolean = false): Float64Array {
  const fields = fieldsOf(sheet, k);
  const mark = markOf(sheet, k, fields);
  return Float64Array.from(fields, (field, row) => {
    const value = numberIn(field, mark);
    if (value === undefined ? isMissing(field) : allowInfinite || Number.isFinite(value)) return value ?? NaN;
    const hint = /^[\d.,]+[+*]$/.test(field)
      ? ' Mark censored values in a column of their own, and give --status.'
      : value === undefined && isNumeral(field)
        ? ` The other values have "${mark}" as their decimal mark.`
        : '';
    throw new InputError(
      `${sheet.file}:${sheet.lines[row]}: "${field.slice(0, 60)}" in the column ${sheet.names[k]} is not a finite number.${hint}`,
    );
  });
}

/** Notes the words of a column that are taken as different, and may be slips for one. */
function noteAlike(sheet: Sheet, k: number, words: Iterable<string>): void {
  const essence = (word: string): string =>
    word
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\s+|[.,;]+$/g, '');
  const alike = [...groupBy([...words], essence).values()].find((spellings) => spellings.length > 1);
  const note = `the column ${sheet.names[k]} has both "${alike?.[0]}" and "${alike?.[1]}", which are kept apart.`;
  if (alike && !sheet.notes.includes(note)) sheet.notes.push(note);
}

/** Labels, in which case counts. */
export function wordsOf(sheet: Sheet, k: number): string[] {
  const words = fieldsOf(sheet, k).map((field) => field.normalize('NFC'));
  noteAlike(sheet, k, new Set(words));
  return words;
}

/** The levels in alphabetical order, as R has them, and each row's place among them; NaN where it is missing. Case is ignored. */
export function categoriesOf(sheet: Sheet, k: number): { levels: string[]; values: Float64Array } {
  const fields = fieldsOf(sheet, k).map((field) =>
    isMissing(field) && !/^none$/i.test(field) ? undefined : field.normalize('NFC'),
  );
  const spellings = new Map<string, string>();
  for (const field of fields)
    if (field !== undefined && !spellings.has(field.toLowerCase())) spellings.set(field.toLowerCase(), field);
  noteAlike(sheet, k, spellings.values());
  const keys = [...spellings.keys()].toSorted((a, b) => Number(a) - Number(b) || (a < b ? -1 : 1));
  const places = new Map(keys.map((key, place) => [key, place]));
  return {
    levels: keys.map((key) => spellings.get(key) as string),
    values: Float64Array.from(fields, (field) => places.get(field?.toLowerCase() ?? '') ?? NaN),
  };
}

const EVENTS = [
  'event',
  'dead',
  'died',
  'death',
  'deceased',
  'failed',
  'failure',
  'fail',
  'observed',
  'uncensored',
  'exact',
  'relapse',
];
const CENSORED = [
  'censored',
  'censor',
  'cens',
  'alive',
  'survived',
  'suspended',
  'running',
  'lost',
  'withdrawn',
  'right',
  '+',
];
/** These answer the question that the column's name asks. */
const [YES, NO] = [
  ['1', 'true', 't', 'yes', 'y'],
  ['0', 'false', 'no', 'n'],
];

/** 1 for an event, 0 for a censored time, and NaN where it is missing. `events` are the values that mean an event. */
export function statusOf(sheet: Sheet, k: number, events: readonly string[]): Float64Array {
  const word = (field: string): string => String(numberIn(field, '.') ?? numberIn(field, ',') ?? field.toLowerCase());
  const fields = fieldsOf(sheet, k).map((field) => (isMissing(field) ? undefined : word(field)));
  const found = [...new Set(fields)].filter((field) => field !== undefined).toSorted();
  const about = `${sheet.file}: the column ${sheet.names[k]} has ${found.slice(0, 8).join(', ')}`;
  const absent = events.find((event) => !found.includes(word(event)));
  if (absent !== undefined) throw new InputError(`${about}, and no "${absent}".`);
  const no = found.includes('t') ? [...NO, 'f'] : NO;
  const isPlain = found.every((field) => [...YES, ...no].includes(field));
  if (events.length === 0 && isPlain && /^(?:is_)?cens|alive|surviv/.test(plainName(sheet.names[k])))
    throw new InputError(`${about}, and its name leaves open which is the event. Say so with --event VALUE.`);
  if (events.length === 0 && !found.every((field) => [...YES, ...no, ...EVENTS, ...CENSORED].includes(field)))
    throw new InputError(`${about}. Say which is the event with --event VALUE; the others are then censored.`);
  const meaning = events.length > 0 ? events.map(word) : [...YES, ...EVENTS];
  return Float64Array.from(fields, (field) => (field === undefined ? NaN : Number(meaning.includes(field))));
}
