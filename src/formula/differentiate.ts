/** Symbolic derivatives. Each rule reuses the node's own value where it can, so kernels share the work. */
import { cached } from '../common/cache.ts';
import { InputError } from '../common/errors.ts';
import { INVERSE_SQRT_2PI } from '../numeric/normal.ts';
import {
  add,
  apply,
  div,
  exp,
  ifLess,
  reduce,
  lag,
  log,
  mul,
  neg,
  ONE,
  pow,
  square,
  sub,
  substitute,
  total,
  ZERO,
} from './build.ts';
import { dependsOn, type Expr, isConstant, isPlain, memoised } from './expression.ts';
import type { PlainOp } from './operations.ts';
import type { Reduction } from './reductions.ts';

/** The derivative of the node `e`, given its arguments and the function that differentiates them. */
type Rule = (e: Expr, args: readonly Expr[], d: (e: Expr) => Expr) => Expr;

const chain =
  (slope: (x: Expr, value: Expr) => Expr): Rule =>
  (e, [x], d) =>
    mul(slope(x, e), d(x));
const flat: Rule = () => ZERO;
const digamma = (x: Expr): Expr => apply('polygamma', 0, x);
const logistic = (u: Expr): Expr => apply('logistic', u);
const inverseRoot = (x: Expr): Expr => div(1, apply('sqrt', x));
const dnorm = (z: Expr): Expr => mul(INVERSE_SQRT_2PI, exp(mul(-0.5, square(z))));

/** The sum of partial * slope, building a partial only where its argument moves. */
function combine(slopes: readonly Expr[], partials: readonly (() => Expr)[]): Expr {
  return slopes.reduce((sum, slope, k) => (slope === ZERO ? sum : add(sum, mul(partials[k](), slope))), ZERO);
}

function thirdOrder(): never {
  throw new InputError('the shapes of pgamma and pbeta may depend on the parameters, but not on x as well.');
}

const incompleteGamma: Rule = (_, [{ value: part }, t, a], d) => {
  const order = part % 3;
  const tail = (k: number): Expr => apply('incompleteGamma', part - order + k, t, a);
  if (order === 2) thirdOrder();
  const ratio = exp(sub(sub(sub(mul(a, t), exp(t)), apply('lgamma', a)), tail(0)));
  const slope = mul(part < 3 ? 1 : -1, ratio);
  const inT = (): Expr => (order === 0 ? slope : mul(slope, sub(sub(t, digamma(a)), tail(1))));
  return combine([d(t), d(a)], [inT, () => tail(order + 1)]);
};

const incompleteBeta: Rule = (_, [{ value: part }, w, a, b], d) => {
  const tail = (k: number): Expr => apply('incompleteBeta', k, w, a, b);
  if (part > 2) thirdOrder();
  const logs = [neg(apply('log1pExp', neg(w))), neg(apply('log1pExp', w))];
  const slope = exp(sub(sub(add(mul(a, logs[0]), mul(b, logs[1])), apply('lbeta', a, b)), tail(0)));
  const inW = (): Expr => {
    if (part === 0) return slope;
    return mul(slope, sub(add(logs[part - 1], sub(digamma(add(a, b)), digamma(part === 1 ? a : b))), tail(part)));
  };
  const inA = part === 0 ? 1 : part + 2;
  return combine([d(w), d(a), d(b)], [inW, () => tail(inA), () => tail(inA + 1)]);
};

const RULES: Record<PlainOp, Rule> = {
  add: (_, [a, b], d) => add(d(a), d(b)),
  sub: (_, [a, b], d) => sub(d(a), d(b)),
  neg: (_, [a], d) => neg(d(a)),
  mul: (_, [a, b], d) => (a === b ? mul(2, mul(a, d(a))) : add(mul(d(a), b), mul(a, d(b)))),
  div: (e, [a, b], d) => mul(sub(d(a), mul(e, d(b))), div(1, b)),
  pow(e, [a, b], d) {
    const inBase = (): Expr => mul(b, isConstant(b) ? pow(a, b.value - 1) : div(e, a));
    return combine([d(a), d(b)], [inBase, () => mul(e, log(a))]);
  },
  sqrt: chain((_, root) => div(0.5, root)),
  abs: chain((x) => ifLess(x, 0, -1, 1)),
  floor: flat,
  round: flat,
  lt: flat,
  le: flat,
  eq: flat,
  min: (_, [a, b], d) => ifLess(a, b, d(a), d(b)),
  max: (_, [a, b], d) => ifLess(a, b, d(b), d(a)),
  if: (_, [test, a, b], d) => apply('if', test, d(a), d(b)),
  exp: chain((_, value) => value),
  expm1: chain(exp),
  log: chain((x) => div(1, x)),
  log1p: chain((x) => div(1, add(1, x))),
  log1pExp: chain(logistic),
  log1mExp: chain((u) => neg(apply('odds', u))),
  logAddExp: (_, [a, b], d) => add(mul(logistic(sub(a, b)), d(a)), mul(logistic(neg(sub(a, b))), d(b))),
  logistic: chain((u, value) => mul(value, logistic(neg(u)))),
  // The inner slope goes in first: odds^2 alone can overflow.
  odds: (e, [u], d) => mul(mul(e, d(u)), add(1, e)),
  sin: chain((x) => apply('cos', x)),
  cos: chain((x) => neg(apply('sin', x))),
  tan: chain((_, value) => add(1, square(value))),
  asin: chain((x) => inverseRoot(mul(sub(1, x), add(1, x)))),
  acos: chain((x) => neg(inverseRoot(mul(sub(1, x), add(1, x))))),
  atan: chain((x) => div(1, add(1, square(x)))),
  tanh: chain((x) => mul(4, mul(logistic(mul(2, x)), logistic(mul(-2, x))))),
  asinh: chain((x) => inverseRoot(add(1, square(x)))),
  gamma: chain((x, value) => mul(value, digamma(x))),
  lgamma: chain(digamma),
  lbeta: (_, [a, b], d) =>
    sub(add(mul(digamma(a), d(a)), mul(digamma(b), d(b))), mul(digamma(add(a, b)), add(d(a), d(b)))),
  polygamma: (_, [order, x], d) => mul(apply('polygamma', order.value + 1, x), d(x)),
  pnorm: chain(dnorm),
  logPnorm: chain((z) => apply('inverseMills', z)),
  inverseMills: chain((z, value) => neg(mul(value, add(z, value)))),
  qnorm: chain((_, z) => div(1, dnorm(z))),
  incompleteGamma,
  incompleteBeta,
};

/** Term by term, and for an integral with Leibniz's rule. */
const underReduction: Rule = ({ name }, [term, variable, limit], d) => {
  if (name === 'peak') return ZERO;
  const atLimit = name === 'integral' ? combine([d(limit)], [() => substitute(term, variable, limit)]) : ZERO;
  return add(reduce(name as Reduction, d(term), variable, limit), atLimit);
};

const differentiators = new Map<Expr, (e: Expr) => Expr>();

export function derivative(root: Expr, variable: Expr): Expr {
  return cached(differentiators, variable, () =>
    memoised<Expr>((e, d) => {
      if (!dependsOn(e, variable)) return ZERO;
      if (isPlain(e.op)) return RULES[e.op](e, e.args, d);
      if (e.op === 'reduce') return underReduction(e, e.args, d);
      if (e.op === 'lag') return lag(d(e.args[0]));
      return e.op === 'sum' ? total(d(e.args[0])) : ONE;
    }),
  )(root);
}

export const gradient = (e: Expr, variables: readonly Expr[]): Expr[] => variables.map((v) => derivative(e, v));

/** The value, the gradient, and the lower triangle of the Hessian row by row. */
export function secondOrder(e: Expr, variables: readonly Expr[]): Expr[] {
  const slopes = gradient(e, variables);
  return [e, ...slopes, ...slopes.flatMap((slope, i) => gradient(slope, variables.slice(0, i + 1)))];
}
