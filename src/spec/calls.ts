/** Calls of methods and censoring schemes, with their arguments evaluated by the rules of their registry entries. */
import { describeRule, type Entry, type NumberRule, type Rule, wholeNumber } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { matchName, requireEntry, requireName } from '../common/names.ts';
import { type Own, ownEntry } from '../common/own.ts';
import { printResolved, type Resolved, type Value } from '../common/resolved.ts';
import { withArticle } from '../common/text.ts';
import { type Context, resolveDistribution, resolveOpenDistribution } from '../distributions/calls.ts';
import { asCall, bindArguments } from '../formula/calls.ts';
import { FUNCTIONS } from '../formula/functions.ts';
import { print, type Syntax } from '../formula/syntax.ts';
import { ESTIMATORS } from '../methods/estimators/index.ts';
import { ownMethod } from '../methods/own/method.ts';
import { type MethodCall, METHODS } from '../methods/registry.ts';
import type { Data } from '../sampling/data.ts';
import { SOURCES } from '../methods/models/index.ts';
import type { CellScope } from './cell-scope.ts';
import { errorAt, type Text } from './located.ts';
import type { Labelled } from './shapes.ts';

export interface CellContext extends Context<CellScope> {
  readonly code?: readonly Own[];
  /** Those of the model, which a formula may name. */
  readonly parameters?: readonly string[];
  /** The sets of priors, by name. */
  readonly priors?: ReadonlyMap<string, Resolved>;
}

/** The entries of a list or map with their labels. In a list, the label is the entry as written. */
export function labelled(given: Labelled = []): { label: string; text: Text }[] {
  const entries = given instanceof Map ? [...given] : [given].flat().map((text) => [text.text, text] as const);
  return entries.map(([label, text], k) => {
    if (entries.findIndex(([other]) => other === label) < k) throw errorAt(text.place, `"${label}" is listed twice.`);
    return { label, text };
  });
}

/** `rep(value, times)` stands for that many items, as in R. */
export function listItems(syntax: Syntax, rule: NumberRule, what: string, { scope }: CellContext): number[] {
  const items = (syntax.kind === 'list' ? syntax.items : [syntax]).reduce<number[]>((found, item) => {
    if (item.kind !== 'call' || item.name !== 'rep') return [...found, scope.number(item, rule, `each of ${what}`)];
    const bound = bindArguments(item, ['x', 'times'], 2);
    const [value, times] = [bound.get('x'), bound.get('times')];
    if (!value || !times) throw new InputError(`${print(item)} needs a value and a number of times.`);
    const count = scope.number(times, wholeNumber(0, LIMITS.sampleSize - found.length), 'times of rep');
    return found.concat(Array<number>(count).fill(scope.number(value, rule, `each of ${what}`)));
  }, []);
  if (items.length === 0) throw new InputError(`${what} is an empty list.`);
  return items;
}

function argumentValue(syntax: Syntax, rule: Rule, what: string, context: CellContext): Value {
  const { scope } = context;
  switch (rule.type) {
    case 'number':
      return scope.number(syntax, rule, what);
    case 'keyword':
      if (rule.number && scope.isNumber(syntax, rule.options)) return scope.number(syntax, rule.number, what);
      return scope.keyword(syntax, rule.options, what, (found) => {
        throw new InputError(`${what} must be ${describeRule(rule)}, found ${print(found)}.`);
      });
    case 'list':
      return scope.keyword(syntax, rule.options, what, (found) => listItems(found, rule.item, what, context));
    case 'distribution':
      return resolveOpenDistribution(syntax, context);
    case 'estimator':
      return resolveCall(syntax, 'estimator', ESTIMATORS, context);
    case 'prior': {
      const names = [...(context.priors?.keys() ?? [])].filter(Boolean);
      if (names.length === 0) throw new InputError('"priors" has no named sets to choose from.');
      const name = scope.keyword(syntax, names, what, (found) => requireName('set of priors', print(found), names));
      return context.priors?.get(name) as Resolved;
    }
    case 'law':
      return resolveDistribution(syntax, context);
    case 'data':
      return resolveDrawn(syntax, context).distribution;
    case 'formula':
      return print(scope.substituted(syntax, context.parameters ?? []));
    case 'call':
      return scope.expand(syntax, (found) => {
        const call =
          found.kind === 'list' && rule.list
            ? ({ kind: 'call', name: rule.list.name, arguments: [{ value: found }] } as const)
            : found;
        const named =
          'name' in call &&
          matchName(
            call.name,
            rule.entries.map(({ name }) => name),
          ) !== undefined;
        const isNumber =
          rule.number && !named && (call.kind !== 'call' || FUNCTIONS.some(({ name }) => name === call.name));
        return isNumber ? scope.number(found, rule.number, what) : resolveCall(call, rule.what, rule.entries, context);
      });
  }
}

/** The user's generator hides a typed family of its name, which hides a built-in source. */
export function resolveDrawn(syntax: Syntax, context: CellContext): Pick<Data, 'distribution' | 'source'> {
  const { scope, catalogue, code = [] } = context;
  const generators = code.filter(({ kind }) => kind === 'generator');
  const groups = [generators.map((own) => own.name), catalogue.names, SOURCES.map((source) => source.name)];
  const found = scope.expand(syntax, (expanded) => {
    const { name } = asCall(expanded, 'a distribution');
    return (
      groups.map((names) => matchName(name, names)).find(Boolean) ?? requireName('distribution', name, groups.flat())
    );
  });
  const own = generators.find((each) => each.name === found);
  if (!own && catalogue.names.includes(found)) return { distribution: resolveDistribution(syntax, context) };
  return {
    source: own ?? 'built-in',
    distribution: resolveCall(syntax, 'source', own ? [ownEntry(own)] : SOURCES, context),
  };
}

/** A call of one of the entries, each a `what`. `defaults` replace the entry's own. */
export function resolveCall(
  syntax: Syntax,
  what: string,
  entries: readonly Entry[],
  context: CellContext,
  defaults: Readonly<Record<string, Value | undefined>> = {},
): Resolved {
  return context.scope.expand(syntax, (expanded) => {
    const call = asCall(expanded, `the name of ${withArticle(what)}`);
    const entry = requireEntry(what, call.name, entries);
    const bound = bindArguments(
      { ...call, name: entry.name },
      entry.arguments.map(({ name }) => name),
      entry.unnamed ?? 1,
    );
    const values = entry.arguments.flatMap((argument): [string, Value][] => {
      const { name, rule, description } = argument;
      const given = bound.get(name);
      const value = given
        ? argumentValue(given, rule, `${name} of ${entry.name}`, context)
        : (defaults[name] ?? argument.default);
      if (value !== undefined)
        return argument.default !== undefined && printResolved(value) === printResolved(argument.default)
          ? []
          : [[name, value]];
      if (rule.type === 'prior' && (context.priors?.size ?? 0) > 1)
        throw new InputError(`${entry.name} needs "prior": one of ${[...(context.priors?.keys() ?? [])].join(', ')}.`);
      if (argument.optional) return [];
      throw new InputError(`${entry.name} needs "${name}": ${description} (${describeRule(rule)}).`);
    });
    return { name: entry.name, arguments: Object.fromEntries(values) };
  });
}

/** The user's method hides a built-in one of its name, so a new built-in never changes an old spec. */
export function resolveMethod(
  syntax: Syntax,
  kind: MethodCall['kind'],
  context: CellContext,
  defaults?: Readonly<Record<string, Value | undefined>>,
): MethodCall {
  const owned = (context.code ?? []).filter((own) => own.kind === kind);
  const builtIn = METHODS[kind].filter(({ name }) => !owned.some((own) => own.name.toLowerCase() === name));
  const call = resolveCall(syntax, kind, [...owned.map(ownMethod), ...builtIn], context, defaults);
  return { kind, call, own: owned.find(({ name }) => name === call.name) };
}
