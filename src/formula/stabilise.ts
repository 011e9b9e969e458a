/**
 * Rewrites that keep a formula's value but not its rounding errors: 1 - exp(-z) becomes -expm1(-z), the logarithm of a
 * product becomes a sum, and the complement of a probability becomes its other tail. They use the variables' ranges,
 * and assume that whatever stands under a logarithm or a fractional power is positive.
 *
 * Every function here takes and returns stabilised expressions.
 */
import { LOWER, UPPER } from '../numeric/incomplete-gamma.ts';
import { LOG_SQRT_2PI } from '../numeric/normal.ts';
import {
  commonFactor,
  factorsOf,
  isSmallWhole,
  isSum,
  merged,
  productOf,
  signOf,
  sumOf,
  type Terms,
  termsOf,
} from './algebra.ts';
import { add, apply, div, exp, ifLess, log, mul, neg, ONE, rewriter, square, sub, ZERO } from './build.ts';
import { constant, type Expr, isConstant, memoised, type Op } from './expression.ts';

const log1pExp = (u: Expr): Expr => apply('log1pExp', u);
const isNegated = (e: Expr, op: Op): boolean => e.op === 'neg' && e.args[0].op === op;

/** log(1 - exp(u)), when u is the logarithm of a probability whose other tail has a formula of its own. */
export function otherTail(u: Expr): Expr | undefined {
  const [first, second, third, fourth] = u.args;
  if (u.op === 'log1mExp') return first;
  if (u.op === 'logPnorm') return apply('logPnorm', neg(first));
  if (isNegated(u, 'log1pExp')) return neg(log1pExp(neg(first.args[0])));
  if (u.op === 'incompleteGamma' && first.value % 3 === 0) {
    return apply('incompleteGamma', first.value === LOWER ? UPPER : LOWER, second, third);
  }
  if (u.op === 'incompleteBeta' && first === ZERO) return apply('incompleteBeta', 0, neg(second), fourth, third);
  return undefined;
}

const log1mExp = (u: Expr): Expr => otherTail(u) ?? apply('log1mExp', u);

export function expOf(u: Expr): Expr {
  const [first] = u.args;
  if (u.op === 'log') return first;
  if (u.op === 'logPnorm') return apply('pnorm', first);
  if (u.op === 'log1mExp') return neg(expm1Of(first));
  if (isNegated(u, 'log1pExp')) return apply('logistic', neg(first.args[0]));
  return exp(u);
}

export function expm1Of(u: Expr): Expr {
  if (u.op === 'log1p') return u.args[0];
  if (u.op === 'log1pExp') return expOf(u.args[0]);
  const other = otherTail(u);
  return other ? neg(expOf(other)) : apply('expm1', u);
}

/** Operations whose values can leave the range of doubles while their logarithms are ordinary numbers. */
const EXPONENTIAL: ReadonlySet<Op> = new Set(['exp', 'expm1', 'logistic', 'odds', 'pnorm', 'inverseMills', 'gamma']);

function exponentialFactors(e: Expr): Expr[] {
  const factors = [...factorsOf(e).powers.keys()];
  return factors.flatMap((f) => (f.op === 'sqrt' ? exponentialFactors(f.args[0]) : EXPONENTIAL.has(f.op) ? [f] : []));
}
const isExponential = (e: Expr): boolean => exponentialFactors(e).length > 0;
const variesExponentially = (e: Expr): boolean => exponentialFactors(e).some((factor) => factor.varies);

/** 1 - v in a form that does not cancel near v = 1, if there is one. */
function complement(v: Expr): Expr | undefined {
  const [u, a, b] = v.args;
  if (v.op === 'exp') return neg(expm1Of(u));
  if (isNegated(v, 'expm1')) return expOf(u.args[0]);
  if (v.op === 'logistic' || v.op === 'pnorm') return apply(v.op, neg(u));
  if (v.op === 'tanh') return mul(2, apply('logistic', mul(-2, u)));
  if (v.op === 'if') return apply('if', u, oneMinus(a), oneMinus(b));
  const { coefficient, powers } = factorsOf(v);
  // A fractional power or a product of probabilities. With a constant factor, v is not near 1 at an end.
  if (Math.abs(coefficient) !== 1 || signOf(v) !== 1) return undefined;
  const rooted =
    v.op === 'sqrt' || (v.op === 'pow' && powers.size === 1 && isSum(u) && termsOf(u).get(ONE) === 1 && u.low >= 0);
  return rooted || (variesExponentially(v) && !powers.has(v)) ? neg(expm1Of(logOf(v))) : undefined;
}

/** Drops the terms that cancel, and joins the constant with a term that it would cancel. */
function collect(e: Expr): Expr {
  if (!isSum(e)) return e;
  const terms = termsOf(e);
  const level = terms.get(ONE) ?? 0;
  for (const [term, weight] of terms) {
    const joined = term !== ONE && Math.abs(weight) === Math.abs(level) && complement(mul(-weight / level, term));
    if (joined) return add(mul(level, joined), sumOf([...terms].filter(([other]) => other !== ONE && other !== term)));
  }
  const [left, right] = e.args.map(termsOf);
  return terms.size < left.size + right.size ? sumOf(terms) : e;
}

export const oneMinus = (v: Expr): Expr => collect(sub(1, v));

/** A power of a product of factors: those of known sign come apart, and the rest stay under one logarithm. */
function logOfProduct(e: Expr): Expr {
  const { coefficient, powers } = factorsOf(e);
  let sign = Math.sign(coefficient);
  let sum = log(Math.abs(coefficient));
  const unsigned: [Expr, number][] = [];
  for (const [factor, power] of powers) {
    const known = signOf(factor);
    if (known === 0 && power % 2 !== 0) unsigned.push([factor, power]);
    else sum = add(sum, mul(power, logOf(known === 0 ? apply('abs', factor) : mul(known, factor))));
    if (known < 0 && power % 2 !== 0) sign = -sign;
  }
  if (unsigned.length === 1) sum = add(sum, mul(unsigned[0][1], logOf(mul(sign, unsigned[0][0]))));
  else sum = add(sum, log(productOf(sign, unsigned)));
  return collect(sum);
}

function logAddExp(a: Expr, b: Expr): Expr {
  return a === ZERO ? log1pExp(b) : b === ZERO ? log1pExp(a) : apply('logAddExp', a, b);
}

function logOfSum(e: Expr, terms: Terms): Expr {
  const factored = commonFactor(terms);
  if (factored) return logOf(mul(factored.shared, collect(factored.rest)));
  const parts = [...terms].map(([term, weight]) => mul(weight, term));
  const others = parts.filter((part) => part !== ONE);
  const [positive, negative] = [1, -1].map((sign) => parts.filter((part) => signOf(part) === sign));
  // The log scale costs more, so it is kept for sums that can underflow as a whole, and for a + exp(u).
  const wanted =
    parts.length === 2 && parts.includes(ONE)
      ? isExponential(others[0])
      : parts.every(variesExponentially) ||
        (positive.length === 2 && parts.length === 2 && parts.some(variesExponentially));
  if (wanted && positive.length > 0 && positive.length + negative.length === parts.length) {
    const gain = positive.map(logOf).reduce(logAddExp);
    if (negative.length === 0) return gain;
    return add(gain, log1mExp(collect(sub(negative.map(neg).map(logOf).reduce(logAddExp), gain))));
  }
  return parts.includes(ONE) ? apply('log1p', sumOf(merged(terms, termsOf(ONE), -1))) : log(e);
}

/** log(e), with as much as possible done on the log scale. */
export const logOf: (e: Expr) => Expr = memoised((e) => {
  const [u, a, b] = e.args;
  if (isConstant(e)) return log(e);
  if (isNegated(e, 'expm1')) return log1mExp(u.args[0]);
  if (e.op === 'neg' && u.op === 'if') return apply('if', u.args[0], logOf(neg(u.args[1])), logOf(neg(u.args[2])));
  if (isSum(e.op === 'neg' ? u : e)) return termsOf(e).size > 1 ? logOfSum(e, termsOf(e)) : logOf(sumOf(termsOf(e)));
  switch (e.op) {
    case 'exp':
      return u;
    case 'expm1':
      return add(u, log1mExp(neg(u)));
    case 'odds':
      return sub(u, log1mExp(u));
    case 'logistic':
      return neg(log1pExp(neg(u)));
    case 'pnorm':
      return apply('logPnorm', u);
    case 'inverseMills':
      return sub(sub(mul(-0.5, square(u)), LOG_SQRT_2PI), apply('logPnorm', u));
    case 'sqrt':
      return mul(0.5, logOf(u));
    case 'gamma':
      return u.low >= 0 ? apply('lgamma', u) : log(e);
    case 'if':
      return apply('if', u, logOf(a), logOf(b));
    default:
      return factorsOf(e).powers.has(e.op === 'neg' ? u : e) ? log(e) : logOfProduct(e);
  }
});

/** a / (a + c) as a logistic function, and (b + c) / b as 1 + c / b: both then have exact complements and logarithms. */
function quotient(e: Expr, a: Expr, b: Expr): Expr {
  if (a.low < 0 || b.low < 0) return e;
  const excess = (whole: Expr, part: Expr): Expr | undefined => {
    const rest = merged(termsOf(whole), termsOf(part), -1);
    const inside = rest.size > 0 && rest.size === termsOf(whole).size - termsOf(part).size;
    return inside && sumOf(rest).low >= 0 ? sumOf(rest) : undefined;
  };
  const below = excess(b, a);
  if (below) return apply('logistic', collect(sub(logOf(a), logOf(below))));
  const above = excess(a, b);
  return above ? add(1, div(above, b)) : e;
}

function power(e: Expr, base: Expr, exponent: Expr): Expr {
  if (exponent === constant(0.5)) return apply('sqrt', base);
  if (isSmallWhole(exponent) && base.op !== 'exp') return e;
  return expOf(mul(exponent, logOf(base)));
}

/** qnorm(1 - q) is -qnorm(q). */
function normalQuantile(e: Expr, p: Expr): Expr {
  if (p.op === 'sub' && p.args[0] === ONE) return neg(apply('qnorm', p.args[1]));
  const q = complement(p);
  return q ? ifLess(p, 0.5, e, neg(apply('qnorm', q))) : e;
}

export const stabilise = rewriter((e) => {
  const [a, b] = e.args;
  switch (e.op) {
    case 'add':
    case 'sub':
      return collect(e);
    case 'div':
      return quotient(e, a, b);
    case 'pow':
      return power(e, a, b);
    case 'exp':
      return expOf(a);
    case 'expm1':
      return expm1Of(a);
    case 'log':
      return logOf(a);
    case 'log1p':
      return logOf(collect(add(1, a)));
    case 'log1mExp':
      return log1mExp(a);
    case 'qnorm':
      return normalQuantile(e, a);
    default:
      return e;
  }
});
