/** What all registry entries have. Validation, `simstudy list` and the reference page are made from these. */
import type { Resolved, Value } from './resolved.ts';
import { withArticle } from './text.ts';

export interface NumberRule {
  readonly type: 'number';
  /** What is allowed, to follow "must be". */
  readonly allowed: string;
  readonly accepts: (value: number) => boolean;
}

export type Rule =
  | NumberRule
  /** One of the options, or else a number if it has a rule for one. */
  | { readonly type: 'keyword'; readonly options: readonly string[]; readonly number?: NumberRule }
  /** A list of numbers, or else one of the options. */
  | { readonly type: 'list'; readonly item: NumberRule; readonly options: readonly string[] }
  /** A call, in which a distribution's parameters may be left out. */
  | { readonly type: 'distribution' | 'estimator' }
  /** The name of a set of the spec's priors. */
  | { readonly type: 'prior' }
  /** A distribution with all its parameters; the same or a source; a formula in the model's parameters. */
  | { readonly type: 'law' | 'data' | 'formula' }
  /** A call of one of the entries, each a `what`. A list stands for the first argument of the entry `list`. */
  | {
      readonly type: 'call';
      readonly what: string;
      readonly entries: readonly Entry[];
      readonly number?: NumberRule;
      readonly list?: Entry;
    };

export interface ArgumentSpec {
  readonly name: string;
  readonly description: string;
  readonly rule: Rule;
  /** An argument must be given unless it has a default or is optional. */
  readonly default?: Value;
  readonly optional?: true;
  /** Set if all entries of its kind have it, so that a list of them shows it once. */
  readonly common?: true;
  /** For a formula in a table's columns: set if these may hold words, and if without it all are used. */
  readonly labels?: true;
  readonly allByDefault?: true;
}

export interface Entry {
  readonly name: string;
  readonly description: string;
  readonly arguments: readonly ArgumentSpec[];
  /** For a method: the models that it can take beyond those of one sample of like units. */
  readonly takes?: readonly ('covariates' | 'groups')[];
  /** How many arguments may go unnamed; by default 1. */
  readonly unnamed?: number;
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
  if (rule.type === 'keyword') return [...rule.options, ...(rule.number ? ['a number'] : [])].join(' or ');
  if (rule.type === 'call')
    return [rule.number?.allowed, rule.list && 'a list', withArticle(rule.what)].filter(Boolean).join(' or ');
  if (rule.type === 'prior') return 'a name under priors';
  if (rule.type === 'list') return [`a list, each ${rule.item.allowed}`, ...rule.options].join(' or ');
  return withArticle(
    rule.type === 'law' ? 'distribution' : rule.type === 'data' ? 'distribution or source' : rule.type,
  );
}

export const PROBABILITY_RULE = between(0, 1);
export const FINITE_RULE = between(-Infinity, Infinity);
export const ANY_NUMBER: NumberRule = { type: 'number', allowed: 'a number', accepts: (value) => !Number.isNaN(value) };

export const ANY_MODEL: Entry['takes'] = ['covariates', 'groups'];
