/** The functions that a formula may call. Names and arguments follow R. */
import { InputError } from '../common/errors.ts';
import { LOWER } from '../numeric/incomplete-gamma.ts';
import { add, apply, div, exp, log, mul, neg, ONE, pow, sub, ZERO } from './build.ts';
import type { Expr } from './expression.ts';
import type { PlainOp } from './operations.ts';

export interface FormulaFunction {
  readonly name: string;
  readonly description: string;
  /** Argument names in order. The first `required` must be given; `['...']` takes any number. */
  readonly arguments: readonly string[];
  readonly required: number;
  /** An argument that was left out arrives as undefined. */
  readonly build: (...args: Expr[]) => Expr;
}

/** `a` where `test` is true or not zero, else `b`. */
export function branch(test: Expr, a: Expr, b: Expr): Expr {
  const isTruthValue = test.op === 'if' && test.args[1] === ONE && test.args[2] === ZERO;
  return isTruthValue ? apply('if', test.args[0], a, b) : apply('if', apply('eq', test, 0), b, a);
}

function define(signature: string, description: string, build: FormulaFunction['build']): FormulaFunction {
  const [name, ...names] = signature.split(/[(), ]+/).filter(Boolean);
  const required = names.filter((argument) => !argument.endsWith('?')).length;
  return { name, description, arguments: names.map((argument) => argument.replace('?', '')), required, build };
}

const direct = (op: PlainOp, description: string): FormulaFunction =>
  define(`${op}(x)`, description, (x) => apply(op, x));
const folded = (op: PlainOp, description: string): FormulaFunction =>
  define(`${op}(...)`, description, (...args) => args.reduce((a, b) => apply(op, a, b)));

function pgamma(q: Expr, shape: Expr, rate?: Expr, scale?: Expr): Expr {
  if (rate && scale) throw new InputError('pgamma takes a rate or a scale, not both.');
  return exp(apply('incompleteGamma', LOWER, log(div(mul(q, rate ?? ONE), scale ?? ONE)), shape));
}

export const FUNCTIONS: readonly FormulaFunction[] = [
  direct('exp', 'e to the power x'),
  define('log(x, base?)', 'logarithm, natural by default', (x, base?: Expr) =>
    base ? div(log(x), log(base)) : log(x),
  ),
  direct('log1p', 'log(1 + x)'),
  direct('expm1', 'exp(x) - 1'),
  direct('sqrt', 'square root'),
  direct('abs', 'absolute value'),
  folded('min', 'the least argument'),
  folded('max', 'the greatest argument'),
  define('round(x, digits?)', 'nearest value; a half goes to the even side', (x, digits = ZERO) =>
    div(apply('round', mul(x, pow(10, digits))), pow(10, digits)),
  ),
  direct('floor', 'round down'),
  define('ceiling(x)', 'round up', (x) => neg(apply('floor', neg(x)))),
  define('if(test, yes, no)', 'yes where the test holds, else no', branch),
  direct('sin', 'sine'),
  direct('cos', 'cosine'),
  direct('tan', 'tangent'),
  direct('asin', 'inverse sine'),
  direct('acos', 'inverse cosine'),
  direct('atan', 'inverse tangent'),
  define('sinh(x)', 'hyperbolic sine', (x) => mul(0.5, sub(apply('expm1', x), apply('expm1', neg(x))))),
  define('cosh(x)', 'hyperbolic cosine', (x) => mul(0.5, add(exp(x), exp(neg(x))))),
  direct('tanh', 'hyperbolic tangent'),
  direct('asinh', 'inverse hyperbolic sine'),
  define('acosh(x)', 'inverse hyperbolic cosine', (x) => mul(2, apply('asinh', apply('sqrt', mul(0.5, sub(x, 1)))))),
  define('atanh(x)', 'inverse hyperbolic tangent', (x) => mul(0.5, sub(apply('log1p', x), apply('log1p', neg(x))))),
  direct('gamma', 'the gamma function'),
  direct('lgamma', 'log(abs(gamma(x)))'),
  define('beta(a, b)', 'the beta function', (a, b) => exp(apply('lbeta', a, b))),
  define('lbeta(a, b)', 'log(beta(a, b))', (a, b) => apply('lbeta', a, b)),
  define('pnorm(q, mean?, sd?)', 'the normal cdf', (q, mean = ZERO, sd = ONE) => apply('pnorm', div(sub(q, mean), sd))),
  define('qnorm(p, mean?, sd?)', 'the normal quantile', (p, mean = ZERO, sd = ONE) =>
    add(mean, mul(sd, apply('qnorm', p))),
  ),
  define('plogis(q)', 'the logistic cdf, 1 / (1 + exp(-q))', (q) => apply('logistic', q)),
  define('qlogis(p)', 'the logit, log(p / (1 - p))', (p) => sub(log(p), log(sub(1, p)))),
  define('pgamma(q, shape, rate?, scale?)', 'the gamma cdf, for q >= 0', pgamma),
  define('pbeta(q, shape1, shape2)', 'the beta cdf, for q from 0 to 1', (q, a, b) =>
    exp(apply('incompleteBeta', 0, sub(log(q), log(sub(1, q))), a, b)),
  ),
];
