/** Matching the arguments of a call to the names that the callee takes. */
import { InputError } from '../common/errors.ts';
import { requireName } from '../common/names.ts';
import { type Call, print, type Syntax } from './syntax.ts';

/** A bare name is a call with no arguments. Anything else is an InputError that asks for `what`. */
export function asCall(syntax: Syntax, what: string): Call {
  if (syntax.kind === 'call') return syntax;
  if (syntax.kind === 'name') return { kind: 'call', name: syntax.name, arguments: [] };
  throw new InputError(`expected ${what}, found ${print(syntax)}.`);
}

/** The call's arguments by name. Up to `unnamed` leading ones may go by position, as they fill the names left over. */
export function bindArguments(call: Call, names: readonly string[], unnamed: number): Map<string, Syntax> {
  const bound = new Map<string, Syntax>();
  for (const { name, value } of call.arguments) {
    if (name === undefined) continue;
    const known = requireName(`argument of ${call.name}`, name, names);
    if (bound.has(known)) throw new InputError(`${call.name} is given "${known}" twice.`);
    bound.set(known, value);
  }
  call.arguments.forEach(({ name, value }, position) => {
    if (name !== undefined) return;
    const free = names.find((known) => !bound.has(known));
    if (free === undefined) {
      const allowed = names.length > 0 ? `It takes: ${names.join(', ')}.` : 'It takes none.';
      throw new InputError(`${print(call)} has too many arguments. ${allowed}`);
    }
    if (position >= unnamed) {
      throw new InputError(
        `in ${print(call)}, only the first argument may go unnamed. Did you mean "${free} = ${print(value)}"?`,
      );
    }
    bound.set(free, value);
  });
  return bound;
}
