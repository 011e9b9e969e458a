/** Sums over the counts 0, 1, 2, .. of functions that die out. */
import type { Functions } from './running-integral.ts';

/** A sum that needs more terms than this is NaN. */
export const MAX_TERMS = 2_000_000;

/** Terms can fall and rise again, so the whole range is probed before any is summed: every count at first, then sparser. */
const PROBES = Float64Array.from(
  (function* probes(): Generator<number> {
    for (let k = 0; k <= MAX_TERMS; k = Math.floor(1.15 * k) + 1) yield k;
  })(),
);

/** About the largest value of each function. */
export function peaks(functions: Functions, _: ArrayLike<number>, out: readonly Float64Array[]): void {
  functions(PROBES, PROBES.length).forEach((column, f) => {
    out[f][0] = column.subarray(0, PROBES.length).reduce((peak, value) => (value > peak ? value : peak), -Infinity);
  });
}

/** The counts from which on the terms add nothing to a sum that starts after `limit`; NaN if they never stop. */
function extent(functions: Functions, limit: number): number {
  const points = Float64Array.of(limit + 1, ...PROBES.filter((k) => k > limit + 1));
  let last = 0;
  for (const column of functions(points, points.length)) {
    let largest = 0;
    points.forEach((k, j) => {
      largest = Math.max(largest, Math.abs(column[j]) || 0);
      if (Math.abs(column[j]) * (k + 1) > 1e-18 * largest) last = Math.max(last, j);
    });
  }
  return points[last + 1] ?? NaN;
}

function termsUpTo(functions: Functions, last: number): readonly Float64Array[] {
  return functions(
    Float64Array.from({ length: last + 1 }, (_, k) => k),
    last + 1,
  );
}

const greatest = (limits: ArrayLike<number>): number =>
  Array.from(limits).reduce((most, limit) => (limit < MAX_TERMS ? Math.max(most, Math.floor(limit)) : most), -1);

/** Writes the sum of function f over the counts up to `limits[k]` to `out[f][k]`. */
export function sumsBelow(functions: Functions, limits: ArrayLike<number>, out: readonly Float64Array[]): void {
  const last = Math.max(0, greatest(limits));
  termsUpTo(functions, last).forEach((terms, f) => {
    const sums = terms.slice(0, last + 1);
    for (let k = 1; k <= last; k++) sums[k] += sums[k - 1];
    for (let k = 0; k < limits.length; k++) out[f][k] = limits[k] < 0 ? 0 : sums[Math.floor(limits[k])];
  });
}

/** The same over the counts above each limit. The smallest terms are added first. */
export function sumsAbove(functions: Functions, limits: ArrayLike<number>, out: readonly Float64Array[]): void {
  const last = extent(functions, greatest(limits));
  if (Number.isNaN(last)) return out.forEach((column) => column.fill(NaN, 0, limits.length));
  termsUpTo(functions, last).forEach((terms, f) => {
    const sums = terms.slice(0, last + 1);
    for (let k = last; k > 0; k--) sums[k - 1] += sums[k];
    for (let k = 0; k < limits.length; k++) out[f][k] = sums[Math.max(0, Math.floor(limits[k]) + 1)];
  });
}
