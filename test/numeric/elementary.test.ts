import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { apply } from '../../src/formula/build.ts';
import { compile } from '../../src/formula/compile/kernel.ts';
import { column } from '../../src/formula/expression.ts';
import * as plain from '../../src/numeric/elementary.ts';
import { errorInUlp } from '../support/exact.ts';

function compiled(name, points) {
  const x = column('x');
  const kernel = compile({ scalars: [], inputs: [x], columns: [apply(name, x)] });
  kernel.load([Float64Array.from(points)], points.length);
  kernel.run();
  return [...kernel.columns[0].subarray(0, points.length)];
}

const random = seedrandom.tychei('elementary').double;
const spread = (low, high, map = (x) => x) => Array.from({ length: 1000 }, () => map(low + (high - low) * random()));
const tiny = (x) => (random() < 0.5 ? -1 : 1) * Math.exp(x);
const POINTS = {
  exp: [spread(-745, 709.78), spread(-745, -707), spread(-2, 2), spread(-745, 0, tiny)],
  expm1: [spread(-45, 45), spread(690, 709.78), spread(-1.1, 1.1), spread(0.34, 0.42), spread(-744, 0, tiny)],
  log: [spread(-744, 709, Math.exp), spread(-744, -707, Math.exp), spread(0.5, 2), spread(-35, -1, (x) => 1 + tiny(x))],
  log1p: [spread(-1, 3), spread(0, 709, Math.exp), spread(-744, 0, tiny), spread(-36, 0, (x) => Math.exp(x) - 1)],
};
const SPECIAL = [0, -0, 5e-324, -5e-324, 1e-310, 1, -1, -2, 710, -746, 1e308, -1e308, Infinity, -Infinity, NaN];

describe.each(Object.keys(POINTS))('%s', (name) => {
  const points = POINTS[name].flat();

  it('is within 2 ulp in WebAssembly', () => {
    const errors = compiled(name, points).map((value, k) => errorInUlp(name, points[k], value));
    expect(Math.max(...errors)).toBeLessThan(2);
    // A correctly rounded result is up to half an ulp off, so a smaller figure would mean a broken measure.
    expect(Math.max(...errors)).toBeGreaterThan(0.45);
  });

  it('gives the same bits in JavaScript, whatever shares its vector', () => {
    const mixed = [...points, ...points.slice(0, 300).flatMap((x, k) => [x, SPECIAL[k % SPECIAL.length]])];
    expect(compiled(name, mixed)).toEqual(mixed.map((x) => ({ ...plain })[name](x)));
  });

  it('is right at zero, subnormals, infinities and NaN', () => {
    const edges = SPECIAL.filter((x) => !(name.startsWith('exp') && [1, -1, -2].includes(x)));
    expect(compiled(name, edges)).toEqual(edges.map((x) => Math[name](x)));
  });
});

it('raises to whole powers exactly, and rounds halves to even', () => {
  expect([plain.pow(10, 15), plain.pow(-2, 3), plain.pow(2, -2), plain.pow(0, 0), plain.pow(-8, 1 / 3)]).toEqual([
    1e15,
    -8,
    0.25,
    1,
    NaN,
  ]);
  expect([0.5, 1.5, 2.5, -1.5, -2.5, 2.6].map(plain.roundHalfEven)).toEqual([0, 2, 2, -2, -2, 3]);
});
