/** From a syntax tree to an expression: names are looked up and functions applied. */
import { InputError } from '../common/errors.ts';
import { matchName, requireEntry, requireName, unknownName } from '../common/names.ts';
import { add, apply, div, mul, neg, ONE, pow, sub, ZERO } from './build.ts';
import { bindArguments } from './calls.ts';
import { constant, type Expr } from './expression.ts';
import { branch, FUNCTIONS } from './functions.ts';
import { type BinaryOperator, type Call, parse, print, type Syntax } from './syntax.ts';

/** What the names in an expression stand for. */
export interface Scope {
  readonly names: readonly string[];
  readonly value: (name: string) => Expr;
  /** Functions beyond the standard ones, and what a call of one of them gives. */
  readonly functions?: readonly string[];
  readonly call?: (call: Call) => Expr;
}

export function scopeOf(values: Iterable<readonly [string, Expr]>): Scope {
  const table = new Map(values);
  return { names: [...table.keys()], value: (name) => table.get(name) as Expr };
}

/** A scope's own names hide these. */
const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E, Inf: Infinity, inf: Infinity }));

const truth = (op: 'lt' | 'le' | 'eq', a: Expr, b: Expr): Expr => apply('if', apply(op, a, b), 1, 0);

const OPERATORS: Record<BinaryOperator, (a: Expr, b: Expr) => Expr> = {
  '+': add,
  '-': sub,
  '*': mul,
  '/': div,
  '^': pow,
  '<': (a, b) => truth('lt', a, b),
  '<=': (a, b) => truth('le', a, b),
  '>': (a, b) => truth('lt', b, a),
  '>=': (a, b) => truth('le', b, a),
  '==': (a, b) => truth('eq', a, b),
  '!=': (a, b) => branch(truth('eq', a, b), ZERO, ONE),
  '&': (a, b) => branch(a, branch(b, ONE, ZERO), ZERO),
  '|': (a, b) => branch(a, ONE, branch(b, ONE, ZERO)),
};

function translateCall(call: Call, scope: Scope): Expr {
  const own = matchName(call.name, scope.functions ?? []);
  if (own !== undefined && scope.call) return scope.call({ ...call, name: own });
  if (scope.names.includes(call.name) && !FUNCTIONS.some((f) => f.name === call.name)) {
    throw new InputError(`"${call.name}" is not a function. Did you mean "${call.name} * (...)"?`);
  }
  if (call.name === 'ln') throw new InputError('unknown function "ln". Did you mean "log"?');
  const name = requireName('function', call.name, [...(scope.functions ?? []), ...FUNCTIONS.map((f) => f.name)]);
  const definition = requireEntry('function', name, FUNCTIONS);
  const names = definition.arguments[0] === '...' ? call.arguments.map((_, k) => `x${k + 1}`) : definition.arguments;
  const bound = bindArguments(call, names, Infinity);
  const missing = definition.arguments.find((_, k) => k < definition.required && !bound.has(names[k]));
  if (missing !== undefined) throw new InputError(`${print(call)} lacks its argument "${missing}".`);
  const args = names.map((key) => bound.get(key)).map((syntax) => syntax && translate(syntax, scope));
  return definition.build(...(args as Expr[]));
}

export function translate(syntax: Syntax, scope: Scope): Expr {
  switch (syntax.kind) {
    case 'number':
      return constant(syntax.value);
    case 'name': {
      if (scope.names.includes(syntax.name)) return scope.value(syntax.name);
      const value = CONSTANTS.get(syntax.name);
      if (value === undefined) throw new InputError(unknownName('name', syntax.name, [...scope.names, 'pi']));
      return constant(value);
    }
    case 'negate':
      return neg(translate(syntax.operand, scope));
    case 'binary':
      return OPERATORS[syntax.operator](translate(syntax.left, scope), translate(syntax.right, scope));
    case 'call':
      return translateCall(syntax, scope);
    case 'list':
      throw new InputError(`expected a number, found the list ${print(syntax)}. Group with round brackets.`);
  }
}

/** The expression that `text` spells, with these values for its names. */
export function formula(text: string, values: Readonly<Record<string, Expr>>): Expr {
  return translate(parse(text), scopeOf(Object.entries(values)));
}
