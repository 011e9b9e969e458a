/** The data and the results of one replicate, for people and for programs. */
import { brief } from '../common/text.ts';
import { type Status, STATUSES } from '../methods/status.ts';
import { FIELDS, type Kind } from '../results/kinds.ts';
import type { Level } from '../results/summary.ts';
import type { Table } from './table.ts';

export interface Result {
  readonly kind: Kind;
  readonly method: string;
  readonly target: string;
  readonly status: Status;
  readonly fields: readonly number[];
}

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

/** JSON has no typed arrays and no infinite numbers. */
export const asJson = (value: unknown, indent?: number): string =>
  JSON.stringify(
    value,
    (_, item: unknown) => {
      if (item === Infinity || item === -Infinity) return item > 0 ? 'Inf' : '-Inf';
      return ArrayBuffer.isView(item) || item instanceof Map || item instanceof Set
        ? Array.from(item as Iterable<unknown>)
        : item;
    },
    indent,
  );

export const namedFields = ({ kind, fields }: Result): Record<string, number> =>
  Object.fromEntries(FIELDS[kind].map((name, k) => [name, fields[k]]));

/** A list of numbers is one column, and a list or object of such lists is several. Undefined for any other form. */
export function dataColumns(data: unknown): { names: string[]; rows: (Level | null)[][] } | undefined {
  const isColumn = (value: unknown): value is ArrayLike<Level> =>
    isList(value) && Array.from(value).every((item) => typeof item === 'number' || typeof item === 'string');
  const columns: [string, unknown][] = isColumn(data)
    ? [['x', data]]
    : Object.entries(data ?? {}).map(([key, value]) => [isList(data) ? `x${Number(key) + 1}` : key, value]);
  const lists = columns.map(([, value]) => value).filter(isColumn);
  if (lists.length === 0 || lists.length < columns.length) return undefined;
  const length = Math.max(...lists.map((list) => list.length));
  const entry = (value?: Level): Level | null =>
    value === Infinity ? 'Inf' : value === -Infinity ? '-Inf' : (value ?? null);
  return {
    names: columns.map(([name]) => name),
    rows: Array.from({ length }, (_, k) => lists.map((list) => entry(list[k]))),
  };
}

const shown = (value: Level | null | undefined): string =>
  typeof value === 'number' ? (Number.isNaN(value) ? '-' : brief(value).replace('Infinity', 'Inf')) : (value ?? '');

export function dataTable({ names, rows }: NonNullable<ReturnType<typeof dataColumns>>): Table {
  return {
    name: 'data',
    title: 'Data',
    heads: names,
    numeric: names.map(() => true),
    rows: rows.map((row) => row.map(shown)),
  };
}

export function resultTable(results: readonly Result[]): Table {
  const fields = [...new Set(results.flatMap(({ kind }) => FIELDS[kind]))];
  return {
    name: 'results',
    title: 'Results',
    heads: ['method', 'target', ...fields, 'status'],
    numeric: [false, false, ...fields.map(() => true), false],
    rows: results.map((result) => [
      result.method,
      result.target,
      ...fields.map((name) => shown(namedFields(result)[name])),
      result.status,
    ]),
  };
}

export const explanations = (statuses: readonly string[]): string[] =>
  [...new Set(statuses)]
    .filter((status) => status !== 'ok')
    .map((status) => `${status}: ${STATUSES[status as Status]}.`);
