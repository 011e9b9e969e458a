/** Richtmyer's sequence: points that fill a cube more evenly than random ones. */

function prime(index: number): number {
  const primes: number[] = [];
  for (let n = 2; primes.length <= index; n++) if (primes.every((p) => n % p !== 0)) primes.push(n);
  return primes[index];
}

/** One coordinate of `count` points, moved to the midpoints of `count` equal cells, so that it alone is exactly even. */
export function lattice(count: number, coordinate: number): Float64Array {
  const step = Math.sqrt(prime(coordinate));
  const raw = Float64Array.from({ length: count }, (_, k) => ((k + 1) * step) % 1);
  const points = new Float64Array(count);
  Int32Array.from(raw.keys())
    .sort((a, b) => raw[a] - raw[b])
    .forEach((k, rank) => (points[k] = (rank + 0.5) / count));
  return points;
}
