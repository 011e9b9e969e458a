import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../../src/formula/compile/kernel.ts';
import { secondOrder } from '../../src/formula/differentiate.ts';
import { scalar } from '../../src/formula/expression.ts';
import { formula } from '../../src/formula/translate.ts';
import { backSolve, cholesky, diagonalise, forwardSolve } from '../../src/numeric/linear-algebra.ts';
import { Newton } from '../../src/numeric/newton.ts';
import { Quadrature } from '../../src/numeric/quadrature.ts';
import { sortInto } from '../../src/numeric/sort.ts';
import { expectClose } from '../support/numbers.ts';

describe('quadrature', () => {
  function integrate(f) {
    const quadrature = new Quadrature(1, (p, q) => [p.map((value, k) => f(value, q[k]))]);
    return { error: quadrature.integrate(), value: quadrature.values[0] };
  }

  it.each([
    ['a polynomial', (p) => p * p, 1 / 3],
    ['poles at both ends', (p, q) => 1 / Math.sqrt(p * q), Math.PI],
    ['a strong pole', (p) => p ** -0.9, 10],
    ['a logarithm', (_, q) => Math.log(q) ** 4, 24],
    ['a kink', (p) => Math.abs(p - 0.3), 0.29],
    ['a jump', (p) => (p < 0.123 ? 2 : 1), 1.123],
    ['a narrow peak', (p) => 1 / (1e-4 + (p - 0.4) ** 2), 100 * (Math.atan(60) + Math.atan(40))],
  ])('takes %s', (_, f, exact) => {
    const { error, value } = integrate(f);
    expectClose(value, exact, 1e-9);
    expect(error).toBeLessThan(1e-9);
  });

  it('reports an integral that diverges or is undefined', () => {
    expect(integrate((p) => 1 / p).error).toBeGreaterThan(1e-4);
    expect(integrate((p) => Math.sqrt(p - 0.2)).error < 1e-6).toBe(false);
  });
});

describe("Newton's method", () => {
  function minimise(text, start, logarithmic = [false, false], bound = (newton) => newton) {
    const scalars = [scalar('u'), scalar('v')];
    const kernel = compile({ scalars, values: secondOrder(formula(text, { u: scalars[0], v: scalars[1] }), scalars) });
    const newton = new Newton(logarithmic);
    bound(newton);
    const outcome = newton.minimise((point) => {
      kernel.scalars.set(point);
      kernel.run();
      return kernel.values;
    }, Float64Array.from(start));
    return [outcome, ...[...newton.point].map((value) => Number(value.toFixed(9)) + 0)];
  }

  it("follows Rosenbrock's valley", () => {
    expect(minimise('100 * (v - u^2)^2 + (1 - u)^2', [-1.2, 1])).toEqual(['converged', 1, 1]);
  });

  it('leaves a saddle where the gradient is zero', () => {
    expect(minimise('(u^2 - 1)^2 + v^2', [0, 0])).toEqual(['converged', 1, 0]);
  });

  it('steps back from where the objective is undefined', () => {
    expect(minimise('u - log(u) + v^2', [30, 1])).toEqual(['converged', 1, 0]);
  });

  it('tells a boundary, a ridge and a failure from a minimum', () => {
    expect(minimise('exp(u) + (v - 2)^2', [0, 0], [true, true])[0]).toBe('boundary');
    expect(minimise('u + (v - 2)^2', [0, 0], [true, true])[0]).toBe('boundary');
    expect(minimise('(exp(u) * v - 2)^2', [0, 1], [true, true])[0]).toBe('ridge');
    expect(minimise('(u + v - 2)^2', [0, 0])[0]).toBe('ridge');
    expect(minimise('u + v^2', [0, 0])[0]).toBe('no_convergence');
    expect(minimise('log(u) + v^2', [-1, 0])[0]).toBe('not_finite');
  });

  it('minimises over the other variables when one meets its bound', () => {
    const bound = (newton) => (newton.upper[0] = 1);
    expect(minimise('(u - 3)^2 + (v - u)^2', [0, 0], [false, false], bound)).toEqual(['bound', 1, 1]);
  });
});

it('solves and diagonalises the second-difference matrix', () => {
  const matrix = Float64Array.of(2, -1, 0, -1, 2, -1, 0, -1, 2);
  const [factor, vectors, b] = [new Float64Array(9), new Float64Array(9), Float64Array.of(1, 0, 0)];
  expect(cholesky(matrix, 3, factor, 0)).toBe(true);
  expectClose(forwardSolve(factor, 3, b), 0.75, 1e-15);
  backSolve(factor, 3, b);
  [0.75, 0.5, 0.25].forEach((value, k) => expectClose(b[k], value, 1e-15));
  diagonalise(matrix, 3, vectors);
  const values = [matrix[0], matrix[4], matrix[8]].toSorted((x, y) => x - y);
  [2 - Math.SQRT2, 2, 2 + Math.SQRT2].forEach((value, k) => expectClose(values[k], value, 1e-15));
  expect(cholesky(Float64Array.of(1, 2, 2, 4), 2, factor, 1e-12)).toBe(false);
});

it('sorts as the built-in sort does', () => {
  const values = fc.oneof(
    fc.array(fc.double({ noNaN: true }), { minLength: 1, size: 'large' }),
    fc.array(fc.integer({ min: -500, max: 500 }), { minLength: 1, size: 'large' }),
  );
  const property = fc.property(values, (list) => {
    const source = Float64Array.from(list, (x) => x + 0);
    const target = new Float64Array(list.length);
    sortInto(source, list.length, target);
    expect(target).toEqual(source.toSorted());
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
