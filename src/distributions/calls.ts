/** Calls of distributions, resolved to a family with a value for each parameter. */
import { ANY_NUMBER, between, type NumberRule, wholeNumber } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { Resolved, Value } from '../common/resolved.ts';
import { argumentNames, basesOf, type Catalogue, FREE, settingsOf } from './catalogue.ts';
import { domainOf } from './definition.ts';
import { type Covariates, dataFormula, fixedValue, modelFormula, usesCovariates } from './formula-slots.ts';
import { asCall, bindArguments } from '../formula/calls.ts';
import { namesIn, parse, print, printNumber, type Syntax } from '../formula/syntax.ts';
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
  readonly covariates?: Covariates;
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
  const { scope, covariates } = context;
  return resolve(syntax, context, (slot) =>
    slot.given && covariates && usesCovariates(slot.given, covariates)
      ? dataFormula(slot.given, slot.name, scope, covariates)
      : valueOf(slot, scope),
  );
}

/** The same, with the parameters that are left out marked as free. */
export function resolveOpenDistribution(syntax: Syntax, context: Context): Resolved {
  const { scope, covariates } = context;
  return resolve(syntax, context, (slot) => {
    if (slot.given && usesCovariates(slot.given, covariates)) return modelSlot(slot, slot.given, context);
    return slot.given || slot.known ? valueOf(slot, scope) : FREE;
  });
}

function modelSlot(slot: Slot, given: Syntax, { scope, covariates }: Context): Value {
  const held = fixedValue(given);
  const isNumber = held ?? namesIn(given).every((name) => name === 'pi' || name === 'Inf');
  if (isNumber && !usesCovariates(given, covariates) && !/\blinear\(/i.test(print(given)))
    return valueOf({ ...slot, given: held ?? given }, scope);
  if (slot.known && !usesCovariates(given, covariates))
    throw new InputError(`${slot.what} is never estimated. Hold it with fixed(${print(given)}).`);
  return modelFormula(held ?? given, slot.name, scope, covariates);
}

/** Without `syntax`, the model is the generating family with all its parameters free. */
export function resolveModel(syntax: Syntax | undefined, context: Context, generator?: Resolved): Resolved {
  if (!syntax) return context.catalogue.mapValues(generator as Resolved, (value, isKnown) => (isKnown ? value : FREE));
  const read = (slot: Slot): Value =>
    slot.given ? modelSlot(slot, slot.given, context) : slot.known ? valueOf(slot, context.scope) : FREE;
  return resolve(syntax, context, read, generator);
}

/** The model of the same form as data with covariates: the factors in its formulas are the coefficients. */
export function resolveLikeData(syntax: Syntax, context: Context): Resolved {
  return resolve(syntax, context, (slot) => {
    const { given, known, what } = slot;
    if (!given || !usesCovariates(given, context.covariates)) return known ? valueOf(slot, context.scope) : FREE;
    const formula = modelSlot(slot, given, context) as string;
    if (known || namesIn(parse(formula)).length > 0) return formula;
    throw new InputError(`${what} has numbers for its coefficients, so the model cannot be told from it. Add "model".`);
  });
}
