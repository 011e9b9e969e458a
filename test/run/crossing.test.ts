import { expect, it } from 'vitest';
import { qnorm } from '../../src/numeric/normal.ts';
import { Stream } from '../../src/random/stream.ts';
import { findCrossing } from '../../src/run/crossing.ts';

const stream = new Stream().open('crossing', 1);
const search = (curve, range, stride = Math.LN2) =>
  findCrossing({
    read(at, rough) {
      const error = rough ? 0.05 : 0.016;
      return Promise.resolve({ at, error, value: curve(at) + error * qnorm(stream.uniform()) });
    },
    range,
    stride,
    grain: () => 1e-7,
  });

/** The probit of a z test's power against log n, less that of 0.8. */
const power = (at) => 0.3 * Math.exp(at / 2) - 1.96 - 0.8416;
const ROOT = 2 * Math.log(2.8016 / 0.3);

it.each([
  ['inside the range', [2, 7]],
  ['above it', [2, 3]],
  ['below it', [6, 7]],
])('finds a root %s without bias, and its interval covers', async (_, range) => {
  const RUNS = 1000;
  const found = [];
  for (let k = 0; k < RUNS; k++) found.push(await search(power, range));
  const z = found.map(({ root, error }) => (root - ROOT) / error);
  expect(Math.abs(z.reduce((sum, value) => sum + value) / RUNS)).toBeLessThan(4 / Math.sqrt(RUNS));
  // Widening for a poor fit can only raise the coverage; by the mixture over the misfit's chi-squared law it is 0.9624.
  const covered = z.filter((value) => Math.abs(value) < 1.96).length / RUNS;
  expect(Math.abs(covered - 0.9624)).toBeLessThan(4 * Math.sqrt((0.9624 * 0.0376) / RUNS));
});

it('reports the ends where there is no root, and keeps to a given range', async () => {
  expect((await search(() => -2, [2, 3])).ends).toHaveLength(2);
  expect((await search(power, [2, 3], 0)).ends.map(({ at }) => at)).toEqual([2, 3]);
});
