/** Calls of distributions, resolved to a family with a value for each parameter. */
import { ANY_NUMBER, between, type NumberRule, wholeNumber } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { Resolved, Value } from '../common/resolved.ts';
import { argumentNames, basesOf, type Catalogue, FREE, settingsOf } from './catalogue.ts';
import { domainOf } from './definition.ts';
import { asCall, bindArguments } from '../formula/calls.ts';
import { namesIn, print, printNumber, type Syntax } from '../formula/syntax.ts';
import { scopeOf, translate } from '../formula/translate.ts';

/** A parameter as a call meets it. */
interface Slot {
  readonly name: string;
  /** For messages: "shape of weibull". */
  readonly what: string;
  readonly rule: NumberRule;
  readonly given?: Syntax;
  readonly fallback?: number;
  /** Set for a parameter that is never estimated. */
  readonly known: boolean;
}

/** What the names in a call stand for. */
export interface CallScope {
  /** Reads `syntax`, or the call that it names. */
  expand<T>(syntax: Syntax, read: (syntax: Syntax) => T): T;
  /** `what` names the value in a message. */
  number(syntax: Syntax, rule: NumberRule, what: string): number;
}

/** A scope with no names. */
export const CONSTANTS: CallScope = {
  expand: (syntax, read) => read(syntax),
  number(syntax, rule, what) {
    const { value } = translate(syntax, scopeOf([]));
    if (rule.accepts(value)) return value;
    throw new InputError(`${what} must be ${rule.allowed}, found ${printNumber(value)}.`);
  },
};

export interface Context<Scope extends CallScope = CallScope> {
  readonly scope: Scope;
  readonly catalogue: Catalogue;
}

/** `like` settles the parameterisation and the known values where the call leaves them open. */
function resolve(
  syntax: Syntax,
  context: Context,
  read: (slot: Slot) => Value,
  like?: Resolved,
  depth: number = 0,
): Resolved {
  const { scope, catalogue } = context;
  if (depth > LIMITS.generatorDepth) throw new InputError(`generators are nested over ${LIMITS.generatorDepth} deep.`);
  return scope.expand(syntax, (expanded) => {
    const typed = asCall(expanded, 'a distribution');
    const entry = catalogue.entry(typed.name);
    const { name } = entry;
    const bound = bindArguments({ ...typed, name }, argumentNames(entry), Math.max(1, basesOf(entry).length));
    const hints = like?.name === name ? like.arguments : {};

    const bases = basesOf(entry).map((key): [string, Value] => {
      const base = bound.get(key);
      if (!base) throw new InputError(`${name} needs a distribution as "${key}", such as ${name}(weibull).`);
      return [key, resolve(base, context, read, (hints[key] as Resolved | undefined) ?? like, depth + 1)];
    });
    const values = Object.entries(entry.parameters).map(([usual, range]): [string, Value] => {
      const other = entry.alternatives?.[usual];
      if (other && bound.has(usual) && bound.has(other.name))
        throw new InputError(`${name} takes ${usual} or ${other.name}, not both.`);
      const swapped = other && !bound.has(usual) && (bound.has(other.name) || other.name in hints);
      const key = swapped ? other.name : usual;
      const { low, high } = domainOf(swapped ? other.domain : range);
      const known = entry.known?.includes(key) ?? false;
      const rule = known ? wholeNumber(1, 1e9) : between(low, high);
      const fallback = known ? (hints[key] as number | undefined) : entry.defaults?.[key];
      return [key, read({ name: key, what: `${key} of ${name}`, rule, given: bound.get(key), fallback, known })];
    });
    const settings = Object.entries(settingsOf(entry)).map(([key, fallback]): [string, Value] => {
      const slot = { name: key, what: `${key} of ${name}`, rule: ANY_NUMBER, given: bound.get(key), known: true };
      return [key, read({ ...slot, fallback: (hints[key] as number | undefined) ?? fallback })];
    });
    return { name, arguments: Object.fromEntries([...bases, ...values, ...settings]) };
  });
}

function valueOf({ name, what, rule, given, fallback }: Slot, scope: CallScope): number {
  if (given) return scope.number(given, rule, what);
  if (fallback === undefined) throw new InputError(`${what} is missing. Give it as "${name} = VALUE".`);
  return fallback;
}

export function resolveDistribution(syntax: Syntax, context: Context): Resolved {
  return resolve(syntax, context, (slot) => valueOf(slot, context.scope));
}

/** The same, with the parameters that are left out marked as free. */
export function resolveOpenDistribution(syntax: Syntax, context: Context): Resolved {
  return resolve(syntax, context, (slot) => (slot.given || slot.known ? valueOf(slot, context.scope) : FREE));
}

/** Without `syntax`, the model is the generating family with all its parameters free. */
export function resolveModel(syntax: Syntax | undefined, context: Context, generator?: Resolved): Resolved {
  if (!syntax) return context.catalogue.mapValues(generator as Resolved, (value, isKnown) => (isKnown ? value : FREE));
  const read = (slot: Slot): Value => {
    let { given } = slot;
    if (!given && !slot.known) return FREE;
    if (given?.kind === 'call' && given.name.toLowerCase() === 'fixed') {
      given = bindArguments(given, ['value'], 1).get('value');
      if (!given) throw new InputError('fixed() needs a value.');
    } else if (given && namesIn(given).some((name) => name !== 'pi' && name !== 'Inf')) {
      throw new InputError(
        `${slot.what} is "${print(given)}". Leave it out to estimate it, or hold it with fixed(${print(given)}).`,
      );
    }
    return valueOf({ ...slot, given }, context.scope);
  };
  return resolve(syntax, context, read, generator);
}
