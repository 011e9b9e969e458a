import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { apply, lag, log, mul, reduce, sub, total, ZERO } from '../../src/formula/build.ts';
import { compile } from '../../src/formula/compile/kernel.ts';
import { derivative, secondOrder } from '../../src/formula/differentiate.ts';
import { evaluate } from '../../src/formula/evaluate.ts';
import { column, constant, postOrder, scalar } from '../../src/formula/expression.ts';
import { POSITIVE } from '../../src/formula/operations.ts';
import { stabilise } from '../../src/formula/stabilise.ts';
import { sharpener } from '../../src/formula/tails.ts';
import { formula } from '../../src/formula/translate.ts';
import { guardUnderflow } from '../../src/formula/underflow.ts';
import { formulaText, positiveText, smoothText } from '../support/formulas.ts';
import { expectClose } from '../support/numbers.ts';

const [x, a, b] = [column('x', POSITIVE), scalar('a', POSITIVE), scalar('b', POSITIVE)];
const read = (text) => formula(text, { x, a, b });
const number = fc.integer({ min: 500, max: 2000 }).map((k) => k / 997);
const point = fc.tuple(number, number, number);
const at = (e, values) => evaluate(e, new Map([x, a, b].map((variable, k) => [variable, values[k]])));
const rewritten = (e) => guardUnderflow(sharpener(x, constant(Infinity))(sharpener(x, ZERO)(stabilise(e))));

/** Rounding errors scale with the largest value met on the way. */
const scaleOf = (e, values) =>
  Math.max(
    1,
    ...postOrder([e])
      .map((part) => Math.abs(at(part, values)))
      .filter(Number.isFinite),
  );

function run(source, parameters, data) {
  const kernel = compile({ scalars: [a, b], inputs: [x], ...source });
  kernel.load([Float64Array.from(data)], data.length);
  kernel.scalars.set(parameters);
  kernel.run();
  return kernel;
}

describe('on random formulas', () => {
  it('a kernel gives the columns and totals of the plain evaluator, derivatives included', () => {
    const rows = fc.array(number, { minLength: 1, maxLength: 5 });
    const property = fc.property(formulaText, fc.boolean(), point, rows, (text, rewrite, [, ...parameters], data) => {
      const outputs = secondOrder(rewrite ? rewritten(read(text)) : read(text), [a, b]);
      const kernel = run({ values: outputs.map(total), columns: outputs }, parameters, data);
      outputs.forEach((e, k) => {
        const expected = data.map((value) => at(e, [value, ...parameters]));
        const floor = Math.max(1, ...expected.map(Math.abs));
        expected.forEach((value, row) => expectClose(kernel.columns[k][row], value, 1e-9, text, floor));
        expectClose(
          kernel.values[k],
          expected.reduce((sum, value) => sum + value),
          1e-9,
          text,
          floor,
        );
      });
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('first and second derivatives match finite differences', () => {
    const which = fc.integer({ min: 0, max: 2 });
    const property = fc.property(smoothText, fc.boolean(), point, which, which, (text, rewrite, values, i, j) => {
      const e = rewrite ? rewritten(read(text)) : read(text);
      for (const [f, k] of [
        [e, i],
        [derivative(e, [x, a, b][i]), j],
      ]) {
        const slope = (h) => (at(f, values.with(k, values[k] + h)) - at(f, values.with(k, values[k] - h))) / (2 * h);
        const extrapolated = (4 * slope(2e-5) - slope(4e-5)) / 3;
        expectClose(
          at(derivative(f, [x, a, b][k]), values),
          extrapolated,
          1e-6,
          text,
          Math.max(1, Math.abs(at(f, values))),
        );
      }
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });

  it('the rewrites keep the value, the logarithm and the complement', () => {
    const property = fc.property(formulaText, positiveText, point, (text, positive, values) => {
      for (const e of [read(text), log(read(positive)), sub(1, read(positive))]) {
        expectClose(at(rewritten(e), values), at(e, values), 1e-10, `${text} or ${positive}`, scaleOf(e, values));
      }
    });
    fc.assert(property, { seed: 3, numRuns: 1500 });
  });

  it('every node stays within the range that the rewrites rely on', () => {
    const property = fc.property(formulaText, point, (text, values) => {
      for (const e of postOrder([read(text), stabilise(read(text))])) {
        const value = at(e, values);
        expect(value < e.low - 1e-12 || value > e.high + 1e-12, `${e.op} in ${text}`).toBe(false);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

it('computes a repeated subexpression once', () => {
  expect(postOrder([read('exp(a * x) / (1 + exp(x * a))')]).filter((e) => e.op === 'exp')).toHaveLength(1);
});

it.each([1, 2, 255, 256, 257, 1001])('totals and lags %i rows, also after a longer or shorter load', (rows) => {
  const e = mul(a, x);
  const kernel = run(
    { values: [total(e), total(sub(e, lag(e))), total(b)], columns: [lag(e)] },
    [2, 3],
    Array(300).fill(NaN),
  );
  kernel.load([Float64Array.from({ length: rows }, (_, k) => k + 1)], rows);
  kernel.run();
  expect([...kernel.values]).toEqual([rows * (rows + 1), 2 * rows, 3 * rows]);
  expect([...kernel.columns[0].subarray(0, rows)]).toEqual(Array.from({ length: rows }, (_, k) => 2 * k));
});

it('integrates inside a kernel, and differentiates under the integral', () => {
  const t = column('t');
  const numerical = secondOrder(reduce('integral', formula('a * exp(a * t)', { t, a }), t, log(mul(b, x))), [a, b]);
  const data = [0.01, 1, 40];
  const kernel = run({ columns: numerical }, [0.6, 2], data);
  secondOrder(read('(b * x)^a'), [a, b]).forEach((exact, k) => {
    data.forEach((value, row) => {
      const expected = at(exact, [value, 0.6, 2]);
      expectClose(kernel.columns[k][row], expected, 1e-10, 'compiled', 1);
      expectClose(at(numerical[k], [value, 0.6, 2]), expected, 1e-10, 'plain', 1);
    });
  });
});

it('matches the plain evaluator at infinities and NaN', () => {
  const y = column('y');
  const data = Float64Array.of(-Infinity, -800, -1, 0, 0.5, 1, 800, Infinity, NaN);
  for (const text of [
    'pnorm(y)',
    'log(pnorm(y))',
    'qnorm(y)',
    'log(1 + exp(y))',
    'log(1 - exp(y))',
    '1 / (1 + exp(-y))',
    'tanh(y)',
  ]) {
    const e = stabilise(formula(text, { y }));
    const kernel = compile({ scalars: [], inputs: [y], columns: [e] });
    kernel.load([data], data.length);
    kernel.run();
    data.forEach((value, k) =>
      expectClose(kernel.columns[0][k], evaluate(e, new Map([[y, value]])), 1e-14, `${text} at ${value}`),
    );
  }
});

it.each([0.05, 0.1, 0.5, 1, 2, 3.7, 9.9, 10, 150, 9000, 20000])(
  'gives both tails of a gamma law of shape %d as the plain evaluator does',
  (shape) => {
    const spread = Array.from({ length: 41 }, (_, k) => Math.log(shape) + (k - 20) / (2 * Math.sqrt(1 + shape)));
    const data = [...spread, -2e6, -800, -30, 8, 59, 61, 700];
    const variable = column('x');
    const columns = [0, 1, 2, 3, 4, 5].map((part) => apply('incompleteGamma', part, variable, a));
    for (const parts of [columns, [columns[0], columns[3]]]) {
      const kernel = run({ inputs: [variable], columns: parts }, [shape, 1], data);
      parts.forEach((e, k) =>
        data.forEach((value, row) => {
          const expected = evaluate(
            e,
            new Map([
              [variable, value],
              [a, shape],
            ]),
          );
          expectClose(
            kernel.columns[k][row],
            expected,
            e.args[0].value % 3 === 0 ? 2e-12 : 1e-9,
            `${k} at ${value}`,
            e.args[0].value % 3 === 0 ? 1e-300 : 1e-4,
          );
        }),
      );
    }
  },
);
