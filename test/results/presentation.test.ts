import { expect, it } from 'vitest';
import { sameLevel } from '../../src/results/presentation.ts';

it.each([
  ['0.50', 0.5, true],
  ['Infinity', 'Infinity', true],
  ['Infinity', 5, false],
  [5, 'Infinity', false],
  ['-Infinity', 'Infinity', false],
  ['', 0, false],
])('matches the levels %s and %s: %s', (a, b, same) => {
  expect(sameLevel(a, b)).toBe(same);
});
