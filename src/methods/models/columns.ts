/** Arguments that are formulas in the columns of a table, or lists of them. */
import type { ArgumentSpec } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import type { Value } from '../../common/resolved.ts';
import { brief } from '../../common/text.ts';
import { evaluate } from '../../formula/evaluate.ts';
import { column } from '../../formula/expression.ts';
import { parse, print } from '../../formula/syntax.ts';
import { formula } from '../../formula/translate.ts';
import type { NamedTable } from '../../sampling/source.ts';

/** Without a default it may be left out. */
export const columnsArgument = (name: string, description: string, usual?: string): ArgumentSpec => ({
  name,
  description,
  rule: { type: 'formula' },
  ...(usual === undefined ? { optional: true } : { default: usual }),
});

export function formulasIn(given: Value | undefined): string[] {
  if (given === undefined) return [];
  const syntax = parse(given as string);
  return (syntax.kind === 'list' ? syntax.items : [syntax]).map((item) => print(item));
}

export function soleFormula(given: Value, what: string): string {
  const texts = formulasIn(given);
  if (texts.length !== 1) throw new InputError(`${what} takes one column, found ${texts.length}.`);
  return texts[0];
}

/** Refuses real data in which a value breaks the rule. A source's data are not drawn yet. */
export function demandValues(
  { lines }: NamedTable,
  text: string,
  values: Float64Array,
  allowed: string,
  accepts: (value: number) => boolean,
): void {
  const bad = lines ? values.findIndex((value) => !accepts(value)) : -1;
  if (bad >= 0) throw new InputError(`line ${lines?.[bad]}: ${text} must be ${allowed}, found ${brief(values[bad])}.`);
}

/** A function that gives the formula's values in the table as it then is. */
export function columnOf(table: NamedTable, text: string): () => Float64Array {
  const { columns } = table;
  const plain = columns.get(text);
  if (plain) return () => plain;
  const e = formula(text, Object.fromEntries([...columns.keys()].map((name) => [name, column(name)])));
  const valueIn = (row: number): number =>
    evaluate(e, new Map(e.variables.map((variable) => [variable, (columns.get(variable.name) as Float64Array)[row]])));
  const read = (): Float64Array => [...columns.values()][0].map((_, row) => valueIn(row));
  demandValues(table, text, read(), 'a finite number', Number.isFinite);
  return read;
}

/** For columns that are the same in every replicate. */
export function fixedColumn(table: NamedTable, text: string): Float64Array {
  const values = columnOf(table, text)();
  if (!values.every(Number.isFinite))
    throw new InputError(`${text} must be finite, and cannot use a column that is drawn anew in each replicate.`);
  return values;
}
