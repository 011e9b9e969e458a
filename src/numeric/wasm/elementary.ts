/**
 * exp, expm1, log, log1p and qnorm over arrays, two doubles at a time. The first four take the steps of
 * ../elementary.ts and give its bits. Each has a short path for vectors whose lanes are both ordinary, and a longer one for the rest.
 */
import { lazy } from '../../common/cache.ts';
import { EXP, LOG, QNORM_CENTRE_BOTTOM, QNORM_CENTRE_TOP, QNORM_TAIL_BOTTOM, QNORM_TAIL_TOP } from '../coefficients.ts';
import { LEAST_NORMAL, LN2_HIGH, LN2_LOW, ROUNDER, SQRT_HALF_WORD, TWO_TO_54 } from '../elementary.ts';
import {
  type Code,
  countUp,
  f64x2,
  FunctionBuilder,
  get,
  I32,
  i32,
  i64x2,
  ifElse,
  type Procedure,
  v128,
} from './encode.ts';
import { instantiate, splat, splatBits } from './runtime.ts';

const { add, sub, mul, div, lt, le, eq } = f64x2;

type Path = (f: FunctionBuilder, x: Code) => Code;

function estrin(f: FunctionBuilder, terms: readonly Code[], x: Code): Code {
  const pairs = terms.flatMap((term, k) => {
    if (k % 2 === 1) return [];
    return [k + 1 < terms.length ? add(term, mul(terms[k + 1], x)) : term];
  });
  return pairs.length === 1 ? pairs[0] : estrin(f, pairs, f.keep(mul(x, x)));
}

/** 2^k, given k + ROUNDER. */
const powerOfTwo = (rounded: Code): Code => i64x2.add(i64x2.shiftLeft(rounded, i32.constant(52)), splat(1));

/** x = k log(2) + high - low, and remainder = exp(r) - 1 - r at r = high - low. */
function reduce(f: FunctionBuilder, x: Code): Record<'rounded' | 'k' | 'high' | 'low' | 'r' | 'remainder', Code> {
  const rounded = f.keep(add(mul(x, splat(Math.LOG2E)), splat(ROUNDER)));
  const k = f.keep(sub(rounded, splat(ROUNDER)));
  const high = f.keep(sub(x, mul(k, splat(LN2_HIGH))));
  const low = f.keep(mul(k, splat(LN2_LOW)));
  const r = f.keep(sub(high, low));
  return { rounded, k, high, low, r, remainder: f.keep(mul(mul(r, r), estrin(f, EXP.map(splat), r))) };
}

const clamp = (f: FunctionBuilder, x: Code, low: number, high: number): Code =>
  f.keep(f64x2.min(f64x2.max(x, splat(low)), splat(high)));

const reductions = new WeakMap<object, ReturnType<typeof reduce>>();

/** Results of one argument on the ordinary path share its reduction. */
function sharedReduction(f: FunctionBuilder, x: Code): ReturnType<typeof reduce> {
  const found = reductions.get(x as object) ?? reduce(f, x);
  reductions.set(x as object, found);
  return found;
}

const ordinaryExp: Path = (f, x) => {
  const { rounded, r, remainder } = sharedReduction(f, x);
  return mul(add(splat(1), add(r, remainder)), powerOfTwo(rounded));
};

const anyExp: Path = (f, x) => {
  const { k, r, remainder } = reduce(f, clamp(f, x, -746, 710));
  const half = f.keep(f64x2.floor(mul(k, splat(0.5))));
  const scaled = mul(add(splat(1), add(r, remainder)), powerOfTwo(add(half, splat(ROUNDER))));
  return mul(scaled, powerOfTwo(add(sub(k, half), splat(ROUNDER))));
};

const ordinaryExpm1: Path = (f, x) => {
  const { rounded, high, low, remainder } = sharedReduction(f, x);
  const scale = f.keep(powerOfTwo(rounded));
  const value = add(add(sub(scale, splat(1)), mul(scale, high)), mul(scale, sub(remainder, low)));
  // The result has the sign of x, even at -0.
  return v128.or(value, v128.and(x, splat(-0)));
};

const anyExpm1: Path = (f, x) => v128.select(ordinaryExpm1(f, clamp(f, x, -40, 700)), anyExp(f, x), lt(x, splat(700)));

/** log(x) + extra - shift log(2), for a positive normal x. */
function logPlus(f: FunctionBuilder, x: Code, extra?: Code, shift?: Code): Code {
  const start = BigInt(SQRT_HALF_WORD) << 32n;
  const moved = f.keep(i64x2.add(x, splatBits((1023n << 52n) - start)));
  const exponent = sub(v128.or(i64x2.shiftRight(moved, i32.constant(52)), splat(ROUNDER)), splat(ROUNDER + 1023));
  const k = f.keep(shift === undefined ? exponent : sub(exponent, shift));
  const m = f.keep(sub(i64x2.add(v128.and(moved, splatBits((1n << 52n) - 1n)), splatBits(start)), splat(1)));
  const s = f.keep(div(m, add(splat(2), m)));
  const z = f.keep(mul(s, s));
  const series = mul(z, estrin(f, LOG.map(splat), z));
  const halfSquare = f.keep(mul(mul(splat(0.5), m), m));
  const low = extra === undefined ? mul(k, splat(LN2_LOW)) : add(mul(k, splat(LN2_LOW)), extra);
  return add(mul(k, splat(LN2_HIGH)), sub(m, sub(halfSquare, add(mul(s, add(halfSquare, series)), low))));
}

const between = (low: number, x: Code): Code => v128.and(le(splat(low), x), lt(x, splat(Infinity)));

/** `value` where x is positive and finite, and otherwise what log gives there. */
function withLogEdges(x: Code, value: Code): Code {
  const edge = v128.select(splat(-Infinity), v128.select(x, splat(NaN), lt(splat(0), x)), eq(x, splat(0)));
  return v128.select(value, edge, between(Number.MIN_VALUE, x));
}

const anyLog: Path = (f, x) => {
  const subnormal = f.keep(lt(x, splat(LEAST_NORMAL)));
  const scaled = v128.select(mul(x, splat(TWO_TO_54)), x, subnormal);
  return withLogEdges(x, logPlus(f, scaled, undefined, v128.and(subnormal, splat(54))));
};

const ordinaryLog1p: Path = (f, x) => {
  const sum = f.keep(add(splat(1), x));
  return v128.or(logPlus(f, sum, div(sub(x, sub(sum, splat(1))), sum)), v128.and(x, splat(-0)));
};

/** Negative outside the centre of the normal law; see ../normal.ts. */
const centrality = (p: Code): Code => sub(splat(0.1875), mul(sub(p, splat(0.5)), sub(p, splat(0.5))));

function rational(f: FunctionBuilder, top: readonly number[], bottom: readonly number[], x: Code): Code {
  return div(f.keep(estrin(f, top.map(splat), x)), estrin(f, bottom.map(splat), x));
}

const centralQnorm: Path = (f, p) =>
  mul(sub(p, splat(0.5)), rational(f, QNORM_CENTRE_TOP, QNORM_CENTRE_BOTTOM, f.keep(centrality(p))));

const anyQnorm: Path = (f, p) => {
  const low = f.keep(lt(p, splat(0.5)));
  const s = f.keep(sub(f64x2.sqrt(f64x2.neg(anyLog(f, f.keep(v128.select(p, sub(splat(1), p), low))))), splat(1.5)));
  const size = v128.select(rational(f, QNORM_TAIL_TOP, QNORM_TAIL_BOTTOM, s), s, lt(s, splat(Infinity)));
  return v128.select(centralQnorm(f, p), v128.or(size, v128.and(low, splat(-0))), le(splat(0), centrality(p)));
};

/** The second result of a function goes this many doubles after the first. */
export const RESULT_STRIDE = 264;

/** A procedure of (source address, target address, bytes). Each result has its two paths. */
function overArray(
  isOrdinary: (x: Code) => Code,
  ...results: (readonly [ordinary: Path, other: Path])[]
): () => Procedure {
  return lazy(() => {
    const f = new FunctionBuilder();
    const offset = f.local(I32);
    const body = f.block(() => {
      const x = f.keep(v128.load(i32.add(get(0), get(offset)), 0));
      const branch = (which: number): Code =>
        f.block(() => {
          const values = results.map((paths) => f.keep(paths[which](f, x)));
          f.emit(values.map((value, k) => v128.store(i32.add(get(1), get(offset)), 8 * RESULT_STRIDE * k, value)));
        });
      f.emit(ifElse(i64x2.allTrue(isOrdinary(x)), branch(0), branch(1)));
    });
    f.emit(countUp(offset, 16, get(2), body));
    return instantiate(f);
  });
}

const within =
  (reach: number) =>
  (x: Code): Code =>
    lt(f64x2.abs(x), splat(reach));
const anyLog1p: Path = (f, x) => withLogEdges(f.keep(add(splat(1), x)), ordinaryLog1p(f, x));

export const VECTOR_FUNCTIONS = {
  exp: overArray(within(700), [ordinaryExp, anyExp]),
  /** Gives exp too, as a second result: it costs three more steps, and a derivative always needs it. */
  expm1: overArray(within(40), [ordinaryExpm1, anyExpm1], [ordinaryExp, anyExp]),
  log: overArray((x) => between(LEAST_NORMAL, x), [logPlus, anyLog]),
  log1p: overArray((x) => between(-1 + Number.EPSILON / 2, x), [ordinaryLog1p, anyLog1p]),
  qnorm: overArray((p) => le(splat(0), centrality(p)), [centralQnorm, anyQnorm]),
};

/** For use inside other routines. All but `anyExp` need ordinary arguments. */
export const INLINE = { exp: ordinaryExp, anyExp, log: logPlus, log1p: ordinaryLog1p };
