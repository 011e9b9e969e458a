/** Expressions seen as sums of terms and as products of powers. Both keep the order of first appearance. */
import { add, div, mul, ONE, pow, ZERO } from './build.ts';
import { constant, type Expr, isConstant, memoised } from './expression.ts';

/** Each term with its coefficient. The constant term is the coefficient of ONE. */
export type Terms = ReadonlyMap<Expr, number>;

/** A coefficient times each factor to its whole power. */
export interface Product {
  readonly coefficient: number;
  readonly powers: ReadonlyMap<Expr, number>;
}

/** a + scale * b, without the entries that cancel. */
export function merged(a: Terms, b: Terms, scale: number): Map<Expr, number> {
  const result = new Map(a);
  for (const [key, weight] of b) result.set(key, (result.get(key) ?? 0) + scale * weight);
  for (const [key, weight] of result) if (weight === 0) result.delete(key);
  return result;
}

const NONE: Terms = new Map();

export const termsOf = memoised<Terms>((e, self) => {
  const [a, b] = e.args;
  if (isConstant(e)) return merged(NONE, new Map([[ONE, e.value]]), 1);
  if (e.op === 'add' || e.op === 'sub') return merged(self(a), self(b), e.op === 'add' ? 1 : -1);
  if (e.op === 'neg') return merged(NONE, self(a), -1);
  if (e.op === 'mul' && isConstant(a)) return merged(NONE, self(b), a.value);
  if (e.op === 'mul' && isConstant(b)) return merged(NONE, self(a), b.value);
  return new Map([[e, 1]]);
});

export function sumOf(terms: Iterable<readonly [Expr, number]>): Expr {
  return [...terms].reduce((sum, [term, coefficient]) => add(sum, mul(coefficient, term)), ZERO);
}

export const isSum = (e: Expr): boolean => e.op === 'add' || e.op === 'sub';

/** A constant whole exponent small enough to be done by multiplication. */
export const isSmallWhole = (e: Expr): boolean => isConstant(e) && Number.isInteger(e.value) && Math.abs(e.value) <= 64;

export const factorsOf = memoised<Product>((e, self) => {
  if (isConstant(e)) return { coefficient: e.value, powers: NONE };
  if (e.op === 'neg') return { ...self(e.args[0]), coefficient: -self(e.args[0]).coefficient };
  if (e.op === 'mul' || e.op === 'div') {
    const [a, b] = e.args.map(self);
    const coefficient = e.op === 'mul' ? a.coefficient * b.coefficient : a.coefficient / b.coefficient;
    return { coefficient, powers: merged(a.powers, b.powers, e.op === 'mul' ? 1 : -1) };
  }
  if (e.op === 'pow' && isSmallWhole(e.args[1])) {
    const { coefficient, powers } = self(e.args[0]);
    return { coefficient: pow(coefficient, e.args[1]).value, powers: merged(NONE, powers, e.args[1].value) };
  }
  return { coefficient: 1, powers: new Map([[e, 1]]) };
});

export function productOf(coefficient: number, powers: Iterable<readonly [Expr, number]>): Expr {
  let top = constant(coefficient);
  let bottom = ONE;
  for (const [factor, power] of powers) {
    if (power > 0) top = mul(top, pow(factor, power));
    else bottom = mul(bottom, pow(factor, -power));
  }
  return div(top, bottom);
}

/** A sum as (the factors that all its terms share, what is left of each term); undefined if they share none. */
export function commonFactor(terms: Terms): { shared: Expr; rest: Expr } | undefined {
  const products = [...terms].map(([term, weight]) => ({ ...factorsOf(term), weight }));
  const shared = new Map<Expr, number>();
  for (const [factor, power] of products[0].powers) {
    const least = Math.min(...products.map(({ powers }) => (powers.get(factor) ?? 0) * Math.sign(power)));
    if (least > 0) shared.set(factor, least * Math.sign(power));
  }
  if (shared.size === 0) return undefined;
  const rests = products.map(({ coefficient, powers, weight }) =>
    productOf(coefficient * weight, merged(powers, shared, -1)),
  );
  return { shared: productOf(1, shared), rest: sumOf(termsOf(rests.reduce(add))) };
}

/** 1 if the expression is never negative, -1 if never positive, 0 if that is not known. */
export const signOf = (e: Expr): number => (e.low >= 0 ? 1 : e.high <= 0 ? -1 : 0);
