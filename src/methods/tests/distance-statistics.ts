/** Distances between a fitted cdf and the empirical one. `logs` are the log-density and both tails' logarithms at the n ordered values. */
import { type Family, isContinuous } from '../../distributions/family.ts';
import { meanAndSd } from '../../numeric/descriptive.ts';
import { exp } from '../../numeric/elementary.ts';
import { logPnorm, pnorm, qnorm } from '../../numeric/normal.ts';

type Logs = readonly Float64Array[];

export function ksOf(family: Family, x: Float64Array, [logPdf, logCdf]: Logs, n: number): number {
  let largest = 0;
  for (let k = 0; k < n; k++) {
    const cdf = exp(logCdf[k]);
    const jumps = !isContinuous(family) && (family.counts || family.atoms?.points.includes(x[k]));
    largest = Math.max(largest, (k + 1) / n - cdf, cdf - (jumps ? exp(logPdf[k]) : 0) - k / n);
  }
  return largest;
}

/** `cdf` gives the value at the ordered value number k, from 0. */
export function cramerVonMises(n: number, cdf: (k: number) => number): number {
  let sum = 1 / (12 * n);
  for (let k = 0; k < n; k++) {
    const gap = cdf(k) - (k + 0.5) / n;
    sum += gap * gap;
  }
  return sum;
}

/** The values as normal scores, standardised by their mean and sd (Chen and Balakrishnan 1995). */
function standardScores([, logCdf, logSurvival]: Logs, n: number): Float64Array {
  const scores = new Float64Array(n);
  for (let k = 0; k < n; k++)
    scores[k] = logCdf[k] < logSurvival[k] ? qnorm(exp(logCdf[k])) : -qnorm(exp(logSurvival[k]));
  const [mean, sd] = meanAndSd(scores);
  for (let k = 0; k < n; k++) scores[k] = ((scores[k] - mean) / sd) * Math.sqrt((n - 1) / n);
  return scores;
}

export function wStarOf(logs: Logs, n: number): number {
  const scores = standardScores(logs, n);
  return (1 + 0.5 / n) * cramerVonMises(n, (k) => pnorm(scores[k]));
}

export function aStarOf(logs: Logs, n: number): number {
  const sum = standardScores(logs, n).reduce(
    (total, z, k) => total + (2 * k + 1) * logPnorm(z) + (2 * (n - k) - 1) * logPnorm(-z),
    0,
  );
  return (1 + 0.75 / n + 2.25 / (n * n)) * (-n - sum / n);
}
