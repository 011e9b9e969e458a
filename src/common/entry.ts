/** What all registry entries have. Validation, `simstudy list` and the reference page are made from these. */
import type { Resolved, Value } from './resolved.ts';

export interface NumberRule {
  readonly type: 'number';
  /** What is allowed, to follow "must be". */
  readonly allowed: string;
  readonly accepts: (value: number) => boolean;
}

export type Rule =
  | NumberRule
  | { readonly type: 'keyword'; readonly options: readonly string[] }
  /** A list of numbers, or else one of the options. */
  | { readonly type: 'list'; readonly item: NumberRule; readonly options: readonly string[] }
  /** A call, in which a distribution's parameters may be left out. */
  | { readonly type: 'distribution' | 'estimator' };

export interface ArgumentSpec {
  readonly name: string;
  readonly description: string;
  readonly rule: Rule;
  /** An argument must be given unless it has a default or is optional. */
  readonly default?: Value;
  readonly optional?: true;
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

export function describeRule(rule: Rule): string {
  if (rule.type === 'number') return rule.allowed;
  if (rule.type === 'keyword') return rule.options.join(' or ');
  if (rule.type === 'list') return [`a list, each ${rule.item.allowed}`, ...rule.options].join(' or ');
  return rule.type === 'estimator' ? 'an estimator' : 'a distribution';
}

export const PROBABILITY_RULE = between(0, 1);
export const FINITE_RULE = between(-Infinity, Infinity);
export const ANY_NUMBER: NumberRule = { type: 'number', allowed: 'a number', accepts: (value) => !Number.isNaN(value) };
