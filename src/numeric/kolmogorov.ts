/** The law of the Kolmogorov-Smirnov distance D of n values from their own continuous cdf. */
import { exp, log } from './elementary.ts';
import { lgamma } from './gamma.ts';

/** The limit of P(sqrt(n) D >= z), by whichever of its two theta series is the quicker. */
export function kolmogorovSurvival(z: number): number {
  if (!(z > 0.1)) return 1;
  let sum = 0;
  for (let k = 6; k >= 1; k--) {
    const odd = (Math.PI * (2 * k - 1)) / z;
    sum = z < 1 ? sum + exp((-odd * odd) / 8) : exp(-2 * k * k * z * z) - sum;
  }
  return z < 1 ? 1 - (Math.sqrt(2 * Math.PI) * sum) / z : 2 * sum;
}

/** Of the distance on one side (Birnbaum and Tingey 1951). */
function oneSided(d: number, n: number): number {
  let sum = 0;
  for (let j = 0; j < n * (1 - d); j++) {
    const ways = lgamma(n + 1) - lgamma(j + 1) - lgamma(n - j + 1);
    sum += exp(ways + (n - j) * log(Math.max(0, 1 - d - j / n)) + (j - 1) * log(d + j / n));
  }
  return d * sum;
}

/** Entries of Durbin's matrix further than this from its diagonal are below 1e-21. */
const BAND = 22;

/** P(D >= d), by Durbin's (1973) matrix as Marsaglia, Tsang and Wang (2003) give it, applied n times to one vector. */
export function exactKolmogorovSurvival(d: number, n: number): number {
  if (!(d > 0.5 / n)) return 1;
  // Here a path that leaves the band on both sides is impossible, or too rare to matter.
  if (d >= 0.5 || n * d * d > 4) return Math.min(1, 2 * oneSided(d, n));
  const k = Math.floor(n * d) + 1;
  const [m, h] = [2 * k - 1, k - n * d];
  const [inner, edge] = [new Float64Array(m + 1).fill(1), new Float64Array(m + 1)];
  let [power, corner] = [1, 1];
  for (let j = 1; j <= m; j++) {
    [power, corner] = [power * h, corner * Math.max(0, 2 * h - 1)];
    inner[j] = inner[j - 1] / j;
    edge[j] = (1 - power) * inner[j];
  }
  corner = (1 - 2 * power + corner) * inner[m];
  let [vector, next] = [new Float64Array(m + 1), new Float64Array(m + 1)];
  const logScale = lgamma(n + 1) - n * log(n) + n;
  vector[k - 1] = 1;
  for (let step = 0; step < n; step++) {
    for (let i = 0; i < m; i++) {
      const entries = i === m - 1 ? edge : inner;
      let sum = (i === m - 1 ? corner : edge[i + 1]) * vector[0];
      for (let j = Math.max(1, i - BAND); j <= i + 1; j++) sum += entries[i - j + 1] * vector[j];
      next[i] = sum / Math.E;
    }
    [vector, next] = [next, vector];
  }
  return Math.max(0, 1 - vector[k - 1] * exp(logScale));
}
