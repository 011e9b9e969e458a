/**
 * Expressions as a graph in which equal subexpressions are one object, so they compare with === and are computed once.
 * build.ts makes the nodes.
 */
import { cached } from '../common/cache.ts';
import { OPERATIONS, type Operation, type PlainOp, POSITIVE, type Range, REAL } from './operations.ts';

/**
 * Beside the plain operations:
 * - `reduce` (term, variable, limit): the integral or sum `name` of reductions.ts
 * - `sum` (term): the total over a kernel's rows
 * - `lag` (column): its value in the row before, and 0 in the first row
 * - `call` (arguments) runs the compiled routine `name`, and `output` (call) is its result number `value`
 */
export type Op = PlainOp | 'constant' | 'variable' | 'reduce' | 'sum' | 'lag' | 'call' | 'output';

export interface Expr extends Range {
  readonly op: Op;
  readonly args: readonly Expr[];
  readonly value: number;
  readonly name: string;
  /** The free variables. */
  readonly variables: readonly Expr[];
  /** Whether the value differs from row to row, as the data do and a parameter does not. */
  readonly varies: boolean;
  /** Depends on the structure alone. Whatever may affect rounding is ordered by this, never by `id`. */
  readonly hash: number;
  /** Depends on what this thread built before. */
  readonly id: number;
}

const nodes = new Map<string, Expr>();

function hashOf(label: string, args: readonly Expr[]): number {
  let hash = 0x811c9dc5;
  const stir = (word: number): void => {
    hash = Math.imul(hash ^ word ^ (hash >>> 15), 0x01000193);
  };
  for (let k = 0; k < label.length; k++) stir(label.charCodeAt(k));
  for (const arg of args) stir(arg.hash);
  return hash;
}

function intern(label: string, args: readonly Expr[], describe: () => Omit<Expr, 'args' | 'hash' | 'id'>): Expr {
  const key = `${label} ${args.map((arg) => arg.id).join(' ')}`;
  return cached(nodes, key, () => ({ args, hash: hashOf(label, args), id: nodes.size, ...describe() }));
}

/** Where interval arithmetic gives NaN, nothing is known. */
function widened({ low, high }: Range): Range {
  return { low: Number.isNaN(low) ? -Infinity : low, high: Number.isNaN(high) ? Infinity : high };
}

export function constant(number: number): Expr {
  const value = number === 0 ? 0 : number;
  const range = widened({ low: value, high: value });
  return intern(`#${value}`, [], () => ({ op: 'constant', value, name: '', variables: [], varies: false, ...range }));
}

function variable(name: string, varies: boolean, { low, high }: Range): Expr {
  const variables: Expr[] = [];
  const made = intern(`$${name} ${varies} ${low} ${high}`, [], () => {
    return { op: 'variable', value: 0, name, variables, varies, low, high };
  });
  variables.push(made);
  return made;
}

/** A variable with one value for all rows. Rewrites rely on its range. */
export const scalar = (name: string, range: Range = REAL): Expr => variable(name, false, range);

/** A variable with a value in each row. */
export const column = (name: string, range: Range = REAL): Expr => variable(name, true, range);

export const isPlain = (op: Op): op is PlainOp => Object.hasOwn(OPERATIONS, op);

/** A node exactly as given, with no simplification. */
export function node(op: Op, args: readonly Expr[], name: string = '', value: number = 0): Expr {
  return intern(`${op} ${name} ${value}`, args, () => {
    const all = [...new Set(args.flatMap((arg) => arg.variables))];
    if (op === 'reduce') {
      const variables = all.filter((free) => free !== args[1]);
      const range = args[0].low >= 0 ? POSITIVE : REAL;
      return { op, value, name, variables, varies: variables.some((free) => free.varies), ...range };
    }
    const range = isPlain(op) ? (OPERATIONS[op] as Operation).range(...args) : REAL;
    return {
      op,
      value,
      name,
      variables: all,
      varies: op !== 'sum' && args.some((arg) => arg.varies),
      ...widened(range),
    };
  });
}

export const isConstant = (e: Expr): boolean => e.op === 'constant';
export const dependsOn = (e: Expr, free: Expr): boolean => e.variables.includes(free);

/** Every node that the roots need, each after its arguments. `operands` can keep the walk out of a node. */
export function postOrder(roots: readonly Expr[], operands: (e: Expr) => readonly Expr[] = (e) => e.args): Expr[] {
  const order = new Set<Expr>();
  const visit = (e: Expr): void => {
    if (order.has(e)) return;
    operands(e).forEach(visit);
    order.add(e);
  };
  roots.forEach(visit);
  return [...order];
}

/** A function of an expression that computes each node once. `step` gets the function itself, to recurse with. */
export function memoised<T>(step: (e: Expr, self: (e: Expr) => T) => T): (e: Expr) => T {
  const results = new Map<Expr, T>();
  const self = (e: Expr): T => cached(results, e, () => step(e, self));
  return self;
}
