/** The series and the continued fraction of ../incomplete-gamma.ts over an array, for one shape of ordinary size. */
import { lazy } from '../../common/cache.ts';
import { ASYMPTOTIC, digamma, lgamma1p, polygamma } from '../gamma.ts';
import { fractionFrom, LOWER, stirlingPart, TOLERANCE, UPPER } from '../incomplete-gamma.ts';
import { INLINE, RESULT_STRIDE } from './elementary.ts';
import {
  type Code,
  countUp,
  doWhile,
  f64x2,
  FunctionBuilder,
  get,
  I32,
  i32,
  i64x2,
  ifElse,
  type Procedure,
  set,
  V128,
  v128,
} from './encode.ts';
import { allocate, instantiate, splat } from './runtime.ts';

const { add, sub, mul, div, lt, le } = f64x2;

/** Below these shapes 1 - P loses digits, and above them the fraction could overflow between two rescalings. */
export const isOrdinaryShape = (a: number): boolean => a >= 0.1 && a <= 1e4;
/** The results have a meaning where log(x) lies between these. */
export const [LEAST_LOG, MOST_LOG] = [-1e6, 60];
/** The steps of the fraction between two rescalings. */
const STEPS = 8;

const constants = allocate(8);
const [A, LOG_GAMMA, DIGAMMA, TRIGAMMA, SWITCH, STIRLING, IS_LARGE] = Array.from({ length: 7 }, (_, k) =>
  v128.loadSplat(i32.constant(0), constants.byteOffset + 8 * k),
);

/** A vector that changes in a loop. */
function variable(f: FunctionBuilder, start: Code): { value: Code; set: (value: Code) => void } {
  const local = f.local(V128);
  f.emit(set(local, start));
  return { value: get(local), set: (value) => f.emit(set(local, value)) };
}

/** A tail over the leading term, and the two derivatives of its logarithm. */
type Ratio = readonly Code[];

function series(f: FunctionBuilder, x: Code, withSlopes: boolean): Ratio {
  const [n, term, sum, first, second, harmonic, squares] = [
    A,
    splat(1),
    splat(1),
    ...Array<Code>(4).fill(splat(0)),
  ].map((start) => variable(f, start));
  const body = f.block(() => {
    n.set(add(n.value, splat(1)));
    const w = f.keep(div(splat(1), n.value));
    term.set(mul(term.value, mul(x, w)));
    sum.set(add(sum.value, term.value));
    if (!withSlopes) return;
    harmonic.set(add(harmonic.value, w));
    squares.set(add(squares.value, mul(w, w)));
    first.set(sub(first.value, mul(term.value, harmonic.value)));
    second.set(add(second.value, mul(term.value, add(mul(harmonic.value, harmonic.value), squares.value))));
  });
  f.emit(doWhile(body, v128.anyTrue(lt(mul(splat(TOLERANCE), sum.value), term.value))));
  const slope = f.keep(div(first.value, sum.value));
  return [sum.value, slope, sub(div(second.value, sum.value), mul(slope, slope))];
}

function fraction(f: FunctionBuilder, x: Code, withSlopes: boolean): Ratio {
  const gap = f.keep(sub(x, A));
  const reach = f64x2.lesser(f64x2.sqrt(A), div(mul(splat(5), A), gap));
  const depths = f.keep(add(add(splat(12), div(splat(130), x)), mul(splat(8), reach)));
  const depth = f64x2.greater(f64x2.lanes(depths, depths, 0), f64x2.lanes(depths, depths, 1));
  const n = variable(f, mul(splat(STEPS), f64x2.floor(add(mul(depth, splat(1 / STEPS)), splat(1)))));
  const start = add(add(gap, splat(1)), add(n.value, n.value));
  const all = [start, splat(-1), splat(0), splat(1), splat(0), splat(0)].map((value) => variable(f, value));
  const [top, top1, top2, bottom, bottom1, bottom2] = all.map(({ value }) => value);
  const body = f.block(() => {
    for (let step = 0; step < STEPS; step++) {
      const [b, c] = [add(sub(gap, splat(1)), add(n.value, n.value)), mul(n.value, sub(A, n.value))].map((code) =>
        f.keep(code),
      );
      const next = (upper: Code, lower: Code): Code => add(mul(b, upper), mul(c, lower));
      const cross = (upper: Code, lower: Code): Code => sub(mul(n.value, lower), upper);
      const tops = [
        next(top, bottom),
        add(next(top1, bottom1), cross(top, bottom)),
        add(next(top2, bottom2), mul(splat(2), cross(top1, bottom1))),
      ];
      const kept = tops.slice(0, withSlopes ? 3 : 1).map((code) => f.keep(code));
      kept.forEach((value, k) => (all[3 + k].set(all[k].value), all[k].set(value)));
      n.set(sub(n.value, splat(1)));
    }
    const unit = f.keep(div(splat(1), top));
    for (const each of all) each.set(mul(each.value, unit));
  });
  f.emit(doWhile(body, v128.anyTrue(lt(splat(0), n.value))));
  const [above, below, inverse] = [div(top1, top), div(bottom1, bottom), div(splat(1), A)].map((code) => f.keep(code));
  const bend = sub(sub(mul(above, above), div(top2, top)), sub(mul(below, below), div(bottom2, bottom)));
  return [div(mul(A, bottom), top), add(sub(inverse, above), below), sub(bend, mul(inverse, inverse))];
}

function logLeadingTerm(f: FunctionBuilder, x: Code, logX: Code): Code {
  const leading = variable(f, sub(sub(mul(A, logX), x), LOG_GAMMA));
  const d = f.keep(div(sub(x, A), A));
  const isNear = f.keep(v128.and(lt(splat(0), IS_LARGE), le(f64x2.abs(d), splat(0.9))));
  const near = f.block(() =>
    leading.set(v128.select(sub(mul(A, sub(INLINE.log1p(f, d), d)), STIRLING), leading.value, isNear)),
  );
  f.emit(ifElse(v128.anyTrue(isNear), near, []));
  return leading.value;
}

/** Writes both tails of two values. A lane that one expansion is not for gets a value at which that ends at once. */
function writeTails(
  f: FunctionBuilder,
  given: Code,
  store: (part: number, value: Code) => Code,
  withSlopes: boolean,
): void {
  const logX = f.keep(v128.and(given, v128.and(lt(splat(LEAST_LOG), given), lt(given, splat(MOST_LOG)))));
  const x = f.keep(INLINE.exp(f, f.keep(f64x2.greater(logX, splat(-700)))));
  const isLower = f.keep(lt(x, SWITCH));
  const ratio = [0, 1, 2].slice(0, withSlopes ? 3 : 1).map(() => variable(f, splat(0)));
  const below = f.block(() =>
    series(f, f.keep(v128.and(x, isLower)), withSlopes).forEach((value, k) => ratio[k]?.set(value)),
  );
  const above = f.block(() =>
    fraction(f, f.keep(v128.select(splat(1e9), x, isLower)), withSlopes).forEach((value, k) =>
      ratio[k]?.set(v128.select(ratio[k].value, value, isLower)),
    ),
  );
  f.emit(ifElse(v128.anyTrue(isLower), below, []), ifElse(i64x2.allTrue(isLower), [], above));
  const known = [f.keep(add(logLeadingTerm(f, x, logX), INLINE.log(f, ratio[0].value)))];
  // The tail that is known is below 0.996, so its complement needs no expm1.
  const chance = f.keep(INLINE.anyExp(f, known[0]));
  const other = [f.keep(INLINE.log1p(f, f.keep(f64x2.neg(chance))))];
  if (withSlopes) {
    const odds = f.keep(div(chance, sub(chance, splat(1))));
    known.push(f.keep(add(sub(logX, DIGAMMA), ratio[1].value)), f.keep(sub(ratio[2].value, TRIGAMMA)));
    other.push(
      f.keep(mul(odds, known[1])),
      f.keep(mul(odds, add(known[2], mul(mul(known[1], known[1]), sub(splat(1), odds))))),
    );
  }
  known.forEach((value, k) =>
    f.emit(
      store(LOWER + k, v128.select(value, other[k], isLower)),
      store(UPPER + k, v128.select(other[k], value, isLower)),
    ),
  );
}

const procedures = [false, true].map((withSlopes) =>
  lazy(() => {
    const f = new FunctionBuilder();
    const offset = f.local(I32);
    const store = (part: number, value: Code): Code =>
      v128.store(i32.add(get(1), get(offset)), 8 * RESULT_STRIDE * part, value);
    const body = f.block(() => writeTails(f, f.keep(v128.load(i32.add(get(0), get(offset)), 0)), store, withSlopes));
    f.emit(countUp(offset, 16, get(2), body));
    return instantiate(f);
  }),
);

/** A procedure of (address of the logarithms, address of the six results, bytes), which holds until the next call. */
export function gammaOverArray(a: number, withSlopes: boolean): Procedure {
  constants[0] = a;
  constants[1] = lgamma1p(a);
  constants[2] = withSlopes ? digamma(a + 1) : NaN;
  constants[3] = withSlopes ? polygamma(1, a + 1) : NaN;
  constants[4] = fractionFrom(a);
  constants[5] = stirlingPart(a);
  constants[6] = Number(a >= ASYMPTOTIC);
  return procedures[Number(withSlopes)]();
}
