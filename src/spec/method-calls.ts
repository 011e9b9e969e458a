/** The entries of `estimators:`, `intervals:` and `tests:`. */
import { describeRule, type Entry } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import type { Resolved, Value } from '../common/resolved.ts';
import { asCall, bindArguments } from '../formula/calls.ts';
import type { Call } from '../formula/syntax.ts';
import type { MethodKind } from '../methods/method.ts';
import { findMethod, METHOD_KINDS } from '../methods/registry.ts';
import type { CellScope } from './cell-scope.ts';
import { at, errorAt, type Text } from './located.ts';
import type { Spec } from './schema.ts';

export interface ListedMethod {
  readonly kind: MethodKind;
  readonly label: string;
  readonly text: Text;
}

export function listMethods(spec: Spec): ListedMethod[] {
  return METHOD_KINDS.flatMap((kind) => {
    const given = spec[`${kind}s`] ?? [];
    const entries = given instanceof Map ? [...given] : [given].flat().map((text) => [text.text, text] as const);
    return entries.map(([label, text], k) => {
      if (entries.findIndex(([other]) => other === label) < k) throw errorAt(text.place, `"${label}" is listed twice.`);
      return { kind, label, text };
    });
  });
}

/** Evaluates a call's arguments by its entry's rules. `defaults` replace the entry's own. */
export function resolveCall(
  call: Call,
  entry: Entry,
  scope: CellScope,
  defaults: Readonly<Record<string, Value | undefined>> = {},
): Resolved {
  const bound = bindArguments(
    { ...call, name: entry.name },
    entry.arguments.map(({ name }) => name),
    1,
  );
  const values = entry.arguments.flatMap((argument): [string, Value][] => {
    const { name, rule, description } = argument;
    const given = bound.get(name);
    const value = given
      ? scope.argument(given, rule, `${name} of ${entry.name}`)
      : (defaults[name] ?? argument.default);
    if (value === undefined)
      throw new InputError(`${entry.name} needs "${name}": ${description} (${describeRule(rule)}).`);
    return value === argument.default ? [] : [[name, value]];
  });
  return { name: entry.name, arguments: Object.fromEntries(values) };
}

export function resolveMethod({ kind, text }: ListedMethod, scope: CellScope, level: number | undefined): Resolved {
  return at(text.place, () =>
    scope.expand(text.syntax, (syntax) => {
      const call = asCall(syntax, `the name of a ${kind}`.replace(/a (?=[ei])/, 'an '));
      return resolveCall(call, findMethod(kind, call.name), scope, { level });
    }),
  );
}
