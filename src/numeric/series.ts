/** Sums over the counts 0, 1, 2, .. of functions that die out. */
import type { Functions } from './running-integral.ts';
import { firstAtLeast } from './sort.ts';

/** A sum that needs more terms than this is NaN. */
export const MAX_TERMS = 2_000_000;

let longest = MAX_TERMS;

/** Does the work with a lower limit. */
export function withTerms<T>(limit: number, work: () => T): T {
  const before = longest;
  longest = limit;
  try {
    return work();
  } finally {
    longest = before;
  }
}

/** Terms can fall and rise again, so the whole range is probed before any is summed: every count at first, then sparser. */
export const PROBES = Float64Array.from(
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
  const points = PROBES.slice(firstAtLeast(PROBES, limit + 2) - 1).fill(limit + 1, 0, 1);
  let last = 0;
  for (const column of functions(points, points.length)) {
    let largest = 0;
    for (let j = 0; j < points.length; j++) {
      const size = Math.abs(column[j]);
      if (size > largest) largest = size;
      if (j > last && size * (points[j] + 1) > 1e-18 * largest) last = j;
    }
  }
  return points[last + 1] <= longest ? points[last + 1] : NaN;
}

function termsUpTo(functions: Functions, last: number): readonly Float64Array[] {
  const counts = new Float64Array(last + 1);
  for (let k = 1; k <= last; k++) counts[k] = k;
  return functions(counts, last + 1);
}

function greatest(limits: ArrayLike<number>): number {
  let most = -1;
  for (let k = 0; k < limits.length; k++) if (limits[k] < MAX_TERMS && limits[k] > most) most = Math.floor(limits[k]);
  return most;
}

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
