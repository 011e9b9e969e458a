/**
 * Removes cancellation at an end of a variable's range. Each subexpression is split into its limit there, which is free
 * of the variable, and the rest, for which there are rules that subtract nothing. A sum whose limit is zero is then
 * replaced by its rest. So 1 - F keeps its digits for mixtures, quotients and other forms that stabilise.ts leaves.
 *
 * limit + rest is the subexpression whichever limit is chosen, so a wrong guess costs accuracy at worst.
 */
import { isSmallWhole, isSum, signOf, termsOf } from './algebra.ts';
import { add, apply, div, ifLess, mul, neg, ONE, pow, rebuild, sub, ZERO } from './build.ts';
import { evaluate } from './evaluate.ts';
import { constant, dependsOn, type Expr, isPlain, memoised, type Op, postOrder } from './expression.ts';
import { genericPoints } from './generic.ts';
import { expm1Of, expOf, logOf, otherTail } from './stabilise.ts';

/** `limit` is undefined for what grows without bound, in the direction `sign` (0 if unknown), or has no rule. */
type Split = { readonly limit: Expr; readonly rest: Expr } | { readonly limit?: undefined; readonly sign: number };

const PIECEWISE: ReadonlySet<Op> = new Set(['if', 'min', 'max', 'abs', 'floor', 'round']);
export const isPiecewise = (e: Expr): boolean => PIECEWISE.has(e.op);

/** Whether `e` is zero whatever its variables are. A formula in one piece is, if it is zero at generic points. */
function vanishes(e: Expr): boolean {
  if (e === ZERO) return true;
  if (postOrder([e]).some((part) => isPiecewise(part) || !(isPlain(part.op) || part.args.length === 0))) return false;
  return genericPoints(e).every((values) => {
    const size = Math.max(...[...termsOf(e)].map(([term, weight]) => Math.abs(weight * evaluate(term, values))));
    return size < Infinity && Math.abs(evaluate(e, values)) <= 1e-15 * Math.max(size, e.op === 'constant' ? 1 : 0);
  });
}

const small = (e: Expr): Split => ({ limit: ZERO, rest: e });
const growing = (sign: number): Split => ({ sign });
const direction = (split: Split): number => (split.limit ? signOf(split.limit) : split.sign);

function splitSum(a: Split, b: Split): Split {
  if (!a.limit) return growing(b.limit || a.sign === b.sign ? a.sign : 0);
  if (!b.limit) return b;
  const limit = add(a.limit, b.limit);
  return { limit: vanishes(limit) ? ZERO : limit, rest: add(a.rest, b.rest) };
}

const negated = (a: Split): Split => (a.limit ? { limit: neg(a.limit), rest: neg(a.rest) } : growing(-a.sign));

function splitProduct(e: Expr, right: Expr, a: Split, b: Split): Split {
  if (a.limit === ZERO || b.limit === ZERO) return small(e);
  if (!a.limit || !b.limit) return growing(direction(a) * direction(b));
  return { limit: mul(a.limit, b.limit), rest: add(mul(a.limit, b.rest), mul(a.rest, right)) };
}

function splitQuotient(e: Expr, a: Split, b: Split): Split {
  if (a.limit === ZERO || !b.limit) return small(e);
  if (!a.limit || b.limit === ZERO) return growing(signOf(e) || direction(a) * direction(b));
  const limit = div(a.limit, b.limit);
  return { limit, rest: div(sub(a.rest, mul(limit, b.rest)), e.args[1]) };
}

function splitExp(u: Expr, a: Split): Split {
  if (!a.limit) return a.sign > 0 ? a : small(expOf(u));
  return { limit: expOf(a.limit), rest: mul(expOf(a.limit), expm1Of(a.rest)) };
}

/** The logarithm `e` of `a`. Far from the end, the rest is the plain difference. */
function splitLog(e: Expr, a: Split): Split {
  if (!a.limit || a.limit === ZERO) return growing(a.limit ? -1 : 1);
  const limit = vanishes(sub(a.limit, 1)) ? ZERO : logOf(a.limit);
  if (limit === ZERO && e.args[0].op === 'variable') return small(e);
  const ratio = div(a.rest, a.limit);
  return { limit, rest: ifLess(apply('abs', ratio), 0.5, apply('log1p', ratio), sub(e, limit)) };
}

/** Functions of one argument that runs off to infinity in the direction `sign`. */
function splitAtInfinity(e: Expr, u: Expr, sign: number): Split {
  if (e.op === 'logistic' || e.op === 'pnorm')
    return sign < 0 ? small(e) : { limit: ONE, rest: neg(apply(e.op, neg(u))) };
  if (e.op === 'tanh') return { limit: constant(sign), rest: mul(-2 * sign, apply('logistic', mul(-2 * sign, u))) };
  if (e.op === 'atan') {
    const limit = constant((sign * Math.PI) / 2);
    return { limit, rest: ifLess(1, mul(sign, u), neg(apply('atan', div(1, u))), sub(e, limit)) };
  }
  if (e.op === 'logPnorm') return sign > 0 ? small(e) : growing(-1);
  if (e.op === 'log1pExp') return sign < 0 ? small(e) : growing(1);
  return growing(e.op === 'asinh' ? sign : signOf(e));
}

/** Functions of one argument with the limit c and the rest d, by their addition formulas. */
function splitAtFinite(e: Expr, u: Expr, c: Expr, d: Expr): Split {
  const limit = rebuild(e, [c]);
  if (!Number.isFinite(limit.value)) return growing(Math.sign(limit.value) || 0);
  const middle = add(c, mul(0.5, d));
  const chord = mul(2, apply('sin', mul(0.5, d)));
  if (limit === ZERO && c === ZERO) return small(e);
  if (e.op === 'sin') return { limit, rest: mul(chord, apply('cos', middle)) };
  if (e.op === 'cos') return { limit, rest: neg(mul(chord, apply('sin', middle))) };
  if (e.op === 'sqrt') return { limit, rest: div(d, add(e, limit)) };
  if (e.op === 'tan') return { limit, rest: div(apply('sin', d), mul(apply('cos', c), apply('cos', u))) };
  return { limit, rest: sub(e, limit) };
}

function splitNode(e: Expr, split: (e: Expr) => Split): Split {
  const [a, b] = e.args;
  if (!isPlain(e.op) || isPiecewise(e)) return growing(signOf(e));
  switch (e.op) {
    case 'add':
      return splitSum(split(a), split(b));
    case 'sub':
      return splitSum(split(a), negated(split(b)));
    case 'neg':
      return negated(split(a));
    case 'mul':
      return splitProduct(e, b, split(a), split(b));
    case 'div':
      return splitQuotient(e, split(a), split(b));
    case 'pow':
      if (!isSmallWhole(b)) return growing(0);
      return split(b.value < 0 ? div(1, pow(a, -b.value)) : mul(a, pow(a, b.value - 1)));
    case 'exp':
      return splitExp(a, split(a));
    case 'expm1':
      return splitSum(splitExp(a, split(a)), split(constant(-1)));
    case 'log':
      return splitLog(e, split(a));
    case 'log1p':
      return split(a).limit === ZERO ? small(e) : splitLog(e, split(add(1, a)));
    case 'log1mExp':
      return split(a).limit ? splitLog(e, split(neg(apply('expm1', a)))) : small(e);
    case 'logAddExp':
      return splitLog(e, splitSum(splitExp(a, split(a)), splitExp(b, split(b))));
    case 'incompleteGamma':
    case 'incompleteBeta': {
      const argument = split(b);
      if (argument.limit || !otherTail(e)) return growing(0);
      return argument.sign > 0 === (a === ZERO) ? small(e) : growing(-1);
    }
    default: {
      if (e.args.length > 1) return growing(0);
      const inner = split(a);
      return inner.limit ? splitAtFinite(e, a, inner.limit, inner.rest) : splitAtInfinity(e, a, inner.sign || 1);
    }
  }
}

/** A function that rewrites stabilised expressions to keep their relative accuracy as `x` goes to `end`. */
export function sharpener(x: Expr, end: Expr): (e: Expr) => Expr {
  const split = memoised<Split>((e, self) => {
    if (!dependsOn(e, x)) return { limit: e, rest: ZERO };
    if (e !== x) return splitNode(e, self);
    return Math.abs(end.value) === Infinity ? growing(Math.sign(end.value)) : { limit: end, rest: sub(x, end) };
  });
  return memoised<Expr>((original, self) => {
    if (!dependsOn(original, x) || original.op === 'reduce') return original;
    const e = rebuild(original, original.args.map(self));
    const cancels =
      (isSum(e) || e.op === 'log' || e.op === 'logAddExp') && e.args.some((arg) => split(arg).limit !== ZERO);
    const whole = split(e);
    return cancels && whole.limit === ZERO ? whole.rest : e;
  });
}
