import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

/** The rows of a CSV text with no quoted fields. */
export function parseCsv(text) {
  const [names, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(names.map((name, k) => [name, row[k]])));
}

export const printedTable = (slug, number) =>
  parseCsv(readFileSync(new URL(`../../studies/papers/${slug}/table-${number}.csv`, import.meta.url), 'utf8'));

export const dataSet = (name) => parseCsv(fixture(`data/${name}.csv`)).map((row) => Number(Object.values(row)[0]));

/** The error relative to the expected value, or to `floor` if that is larger. Equal infinities and NaNs agree. */
export function relativeError(actual, expected, floor = 0) {
  if (Object.is(actual, expected) || actual === expected) return 0;
  const error = Math.abs(actual - expected) / Math.max(Math.abs(expected), floor);
  return Number.isNaN(error) ? Infinity : error;
}

export function expectClose(actual, expected, tolerance, label = '', floor = 0) {
  expect(relativeError(actual, expected, floor), `${label}: ${actual} for ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Within four standard errors: a right result fails this once in 16,000 times. */
export function expectWithinError(actual, expected, standardError, label = '') {
  expect(Math.abs(actual - expected) / standardError, `${label}: ${actual} for ${expected}`).toBeLessThan(4);
}
