/** What all registry entries have. Validation, `simstudy list` and the reference page are made from these. */
import type { Resolved, Value } from './resolved.ts';

export interface NumberRule {
  readonly type: 'number';
  /** What is allowed, to follow "must be". */
  readonly allowed: string;
  readonly accepts: (value: number) => boolean;
}

export type Rule = NumberRule | { readonly type: 'keyword'; readonly options: readonly string[] };

export interface ArgumentSpec {
  readonly name: string;
  readonly description: string;
  readonly rule: Rule;
  /** An argument with no default must be given. */
  readonly default?: Value;
}

export interface Entry {
  readonly name: string;
  readonly description: string;
  readonly arguments: readonly ArgumentSpec[];
}

/** A call's arguments with the entry's defaults filled in. */
export function withDefaults(entry: Entry, call: Resolved): Resolved['arguments'] {
  return Object.fromEntries(entry.arguments.map(({ name, default: value }) => [name, call.arguments[name] ?? value]));
}

export function wholeNumber(low: number, high: number): NumberRule {
  const accepts = (value: number): boolean => Number.isInteger(value) && value >= low && value <= high;
  return { type: 'number', allowed: `a whole number from ${low} to ${high}`, accepts };
}

/** The ends are left out. */
export function between(low: number, high: number): NumberRule {
  let allowed = `between ${low} and ${high}, ends excluded`;
  if (high === Infinity) allowed = low === -Infinity ? 'a finite number' : low === 0 ? 'positive' : `above ${low}`;
  else if (low === -Infinity) allowed = `below ${high}`;
  return { type: 'number', allowed, accepts: (value) => value > low && value < high };
}

export const oneOf = (...options: string[]): Rule => ({ type: 'keyword', options });

export const describeRule = (rule: Rule): string =>
  rule.type === 'keyword' ? rule.options.join(' or ') : rule.allowed;
