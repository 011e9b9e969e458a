/** Spells every operation in SIMD instructions and routine calls. Related functions of one argument share their steps. */
import { NORMAL_TAIL } from '../../numeric/coefficients.ts';
import { incompleteBeta } from '../../numeric/incomplete-beta.ts';
import { LOWER, UPPER } from '../../numeric/incomplete-gamma.ts';
import { INVERSE_SQRT_2PI } from '../../numeric/normal.ts';
import { isSmallWhole } from '../algebra.ts';
import { add, apply, div, ifLess, mul, neg, ONE, rebuild, rewriter, square, sub } from '../build.ts';
import { constant, type Expr, isConstant, isPlain, memoised, postOrder } from '../expression.ts';
import { OPERATIONS, type Operation, type PlainOp } from '../operations.ts';
import { INSTRUCTIONS } from './instructions.ts';
import { callRoutine, incompleteGammaRoutine, LAG, rowRoutine, vectorRoutine } from './routines.ts';

const vector =
  (name: Parameters<typeof vectorRoutine>[0]) =>
  (x: Expr): Expr =>
    callRoutine(vectorRoutine(name), [x]);
const exp = vector('exp');
const expm1 = vector('expm1');
const log = vector('log');
const log1p = vector('log1p');
const abs = (x: Expr): Expr => apply('abs', x);
const expNegAbs = (u: Expr): Expr => exp(neg(abs(u)));

function estrin(terms: readonly Expr[], x: Expr): Expr {
  if (terms.length === 1) return terms[0];
  const pairs = terms.flatMap((term, k) => (k % 2 === 1 ? [] : [add(term, mul(terms[k + 1] ?? 0, x))]));
  return estrin(pairs, square(x));
}
const polynomial = (coefficients: readonly number[], x: Expr): Expr => estrin(coefficients.map(constant), x);

function wholePower(x: Expr, k: number): Expr {
  if (k < 0) return div(1, wholePower(x, -k));
  return k === 0 ? ONE : mul(k % 2 === 1 ? x : 1, square(wholePower(x, k >> 1)));
}

/** pnorm(-|z|) = exp(logBell) * scaled, as in numeric/normal.ts. */
function normalTail(z: Expr): Record<'logBell' | 'scaled' | 'tail', Expr> {
  const w = div(1, add(abs(z), 5));
  const scaled = mul(w, polynomial(NORMAL_TAIL, sub(1, mul(10, w))));
  const logBell = mul(-0.5, square(abs(z)));
  return { logBell, scaled, tail: mul(exp(logBell), scaled) };
}

const [gammaValues, gammaRoutine] = [false, true].map(incompleteGammaRoutine);
const betaRoutine = rowRoutine(
  'incompleteBeta',
  6,
  () => (args, results) => incompleteBeta(args[0], args[1], args[2], results),
);

/** Undefined leaves the operation to its instruction, or else to its plain JavaScript function. */
const EXPANSIONS: Partial<Record<PlainOp, (...args: Expr[]) => Expr | undefined>> = {
  exp,
  expm1,
  log,
  log1p,
  div: (a, b) => (a.varies && !b.varies && !isConstant(b) ? mul(a, div(1, b)) : undefined),
  pow: (a, b) => (isSmallWhole(b) ? wholePower(a, b.value) : undefined),
  log1pExp: (u) => add(ifLess(u, 0, 0, u), log1p(expNegAbs(u))),
  logAddExp: (a, b) => add(ifLess(a, b, b, a), apply('if', apply('eq', a, b), Math.LN2, log1p(expNegAbs(sub(a, b))))),
  logistic: (u) => mul(ifLess(u, 0, expNegAbs(u), 1), div(1, add(1, expNegAbs(u)))),
  log1mExp(u) {
    // Far from 0, what rounding took from 1 - exp(u) is added back, so that one logarithm serves both cases.
    const rounded = sub(1, exp(u));
    const lost = div(sub(sub(1, rounded), exp(u)), rounded);
    return add(log(ifLess(-Math.LN2, u, neg(expm1(u)), rounded)), ifLess(-Math.LN2, u, 0, lost));
  },
  odds: (u) => div(exp(u), ifLess(0, u, NaN, abs(expm1(u)))),
  tanh(x) {
    const m = expm1(mul(-2, abs(x)));
    return div(ifLess(x, 0, m, neg(m)), add(2, m));
  },
  pnorm: (z) => ifLess(z, 0, normalTail(z).tail, sub(1, normalTail(z).tail)),
  logPnorm(z) {
    const { logBell, scaled, tail } = normalTail(z);
    return ifLess(z, 0, add(logBell, log(scaled)), log1p(neg(tail)));
  },
  inverseMills(z) {
    const { logBell, scaled, tail } = normalTail(z);
    return mul(INVERSE_SQRT_2PI, div(ifLess(z, 0, 1, exp(logBell)), ifLess(z, 0, scaled, sub(1, tail))));
  },
  qnorm: vector('qnorm'),
  incompleteGamma: (part, ...args) => callRoutine(gammaRoutine, args, part.value),
  incompleteBeta: (part, ...args) => callRoutine(betaRoutine, args, part.value),
};

function callPlain(op: PlainOp, args: readonly Expr[]): Expr {
  const { apply: compute } = OPERATIONS[op] as Operation;
  const routine = rowRoutine(op, 1, () => (row, results) => {
    results[0] = row.length === 1 ? compute(row[0]) : compute(row[0], row[1]);
  });
  return callRoutine(routine, args);
}

const expand = rewriter((e) => {
  if (!isPlain(e.op)) return e.op === 'lag' ? callRoutine(LAG, e.args) : e;
  return EXPANSIONS[e.op]?.(...e.args) ?? (e.op in INSTRUCTIONS ? e : callPlain(e.op, e.args));
});

export function lower(outputs: readonly Expr[]): Expr[] {
  const expanded = outputs.map(expand);
  const all = postOrder(expanded);
  const pairs = all.filter((e) => e.op === 'call' && e.name === 'expm1');
  // An exp whose argument has an expm1 too becomes that call's second result.
  const second = (site: Expr): Expr => callRoutine(vectorRoutine('expm1'), site.args, 1);
  const twins = new Map(pairs.map((site) => [exp(site.args[0]), second(site)]));
  // An incomplete gamma function whose derivatives nothing reads goes without them.
  const parts = all.filter((e) => e.op === 'output' && e.args[0].name === gammaRoutine.name);
  for (const part of parts)
    if (parts.every(({ args, value }) => args[0] !== part.args[0] || value === LOWER || value === UPPER))
      twins.set(part, callRoutine(gammaValues, part.args[0].args, part.value));
  return expanded.map(
    memoised<Expr>((e, self) => {
      const own = twins.get(e) ?? e;
      return rebuild(own, own.args.map(self));
    }),
  );
}
