/** Constructors that fold constants, drop zeros and ones, and move signs outward. None of this changes rounding. */
import { constant, type Expr, isConstant, isPlain, memoised, node } from './expression.ts';
import { OPERATIONS, type Operation, type PlainOp } from './operations.ts';
import type { Reduction } from './reductions.ts';

export type Operand = Expr | number;

export const ZERO = constant(0);
export const ONE = constant(1);

const expr = (operand: Operand): Expr => (typeof operand === 'number' ? constant(operand) : operand);
const isNegated = (e: Expr): boolean => e.op === 'neg' || (isConstant(e) && e.value < 0);
const commuted = (op: PlainOp, a: Expr, b: Expr): Expr => node(op, a.hash <= b.hash ? [a, b] : [b, a]);

/** Each rule gives a simpler form, or undefined to leave the node as it is. */
const RULES: Partial<Record<PlainOp, (...args: Expr[]) => Expr | undefined>> = {
  neg: (a) => (a.op === 'neg' ? a.args[0] : undefined),
  add(a, b) {
    if (a === ZERO || b === ZERO) return a === ZERO ? b : a;
    if (isNegated(b)) return sub(a, neg(b));
    return isNegated(a) ? sub(b, neg(a)) : commuted('add', a, b);
  },
  sub(a, b) {
    if (a === b) return ZERO;
    if (a === ZERO || b === ZERO) return a === ZERO ? neg(b) : a;
    if (isNegated(b)) return add(a, neg(b));
    return isNegated(a) ? neg(add(neg(a), b)) : undefined;
  },
  mul(a, b) {
    if (a === ZERO || b === ZERO) return ZERO;
    if (a === ONE || b === ONE) return a === ONE ? b : a;
    if (isNegated(a)) return neg(mul(neg(a), b));
    return isNegated(b) ? neg(mul(a, neg(b))) : commuted('mul', a, b);
  },
  div(a, b) {
    if (a === ZERO || b === ONE) return a;
    if (isNegated(a)) return neg(div(neg(a), b));
    return isNegated(b) ? neg(div(a, neg(b))) : undefined;
  },
  pow: (a, b) => (b === ONE ? a : b === ZERO || a === ONE ? ONE : undefined),
  abs: (a) => (a.op === 'neg' ? apply('abs', a.args[0]) : a.low >= 0 ? a : undefined),
  min: (a, b) => (a.high <= b.low ? a : b.high <= a.low ? b : undefined),
  max: (a, b) => (a.low >= b.high ? a : b.low >= a.high ? b : undefined),
  if(test, a, b) {
    if (isConstant(test)) return test.value ? a : b;
    return a === b ? a : undefined;
  },
};

export function apply(op: PlainOp, ...operands: Operand[]): Expr {
  const args = operands.map(expr);
  if (args.every(isConstant)) return constant((OPERATIONS[op] as Operation).apply(...args.map((arg) => arg.value)));
  return RULES[op]?.(...args) ?? node(op, args);
}

export const neg = (a: Operand): Expr => apply('neg', a);
export const add = (a: Operand, b: Operand): Expr => apply('add', a, b);
export const sub = (a: Operand, b: Operand): Expr => apply('sub', a, b);
export const mul = (a: Operand, b: Operand): Expr => apply('mul', a, b);
export const div = (a: Operand, b: Operand): Expr => apply('div', a, b);
export const pow = (a: Operand, b: Operand): Expr => apply('pow', a, b);
export const exp = (a: Operand): Expr => apply('exp', a);
export const log = (a: Operand): Expr => apply('log', a);
export const square = (a: Operand): Expr => mul(a, a);

/** `then` where a < b, else `otherwise`. */
export function ifLess(a: Operand, b: Operand, then: Operand, otherwise: Operand): Expr {
  return apply('if', apply('lt', a, b), then, otherwise);
}

/** Reduces `term` over the column `variable`, which the limit must be free of. An integral starts at minus infinity. */
export function reduce(how: Reduction, term: Expr, variable: Expr, limit: Operand): Expr {
  return term === ZERO ? ZERO : node('reduce', [term, variable, expr(limit)], how);
}

/** The total of `term` over a kernel's rows. */
export const total = (term: Expr): Expr => (term === ZERO ? ZERO : node('sum', [term]));

/** The value of `e`, which must vary, in the row before; 0 in the first row. */
export const lag = (e: Expr): Expr => (e === ZERO ? ZERO : node('lag', [e]));

/** The node `e` with other arguments. */
export function rebuild(e: Expr, args: readonly Expr[]): Expr {
  if (args.every((arg, k) => arg === e.args[k])) return e;
  if (e.op === 'reduce') return reduce(e.name as Reduction, args[0], args[1], args[2]);
  return isPlain(e.op) ? apply(e.op, ...args) : node(e.op, args, e.name, e.value);
}

/** A function that rewrites an expression from the leaves up. `rule` sees each node with its arguments rewritten. */
export function rewriter(rule: (e: Expr) => Expr): (e: Expr) => Expr {
  return memoised<Expr>((e, self) => rule(rebuild(e, e.args.map(self))));
}

/** A function that puts each replacement in place of its node, all at once. */
export function substitution(replacements: Iterable<readonly [Expr, Expr]>): (e: Expr) => Expr {
  const table = new Map(replacements);
  return memoised<Expr>((e, self) => table.get(e) ?? rebuild(e, e.args.map(self)));
}

export const substitute = (e: Expr, old: Expr, replacement: Expr): Expr => substitution([[old, replacement]])(e);
