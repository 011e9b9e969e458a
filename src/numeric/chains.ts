/** Diagnostics of Markov chains (Gelman et al. 2013, Bayesian Data Analysis, chapter 11; Geweke 1992). */
import { meanAndSd } from './descriptive.ts';

/** A chain that is still correlated this far apart has failed whatever the rest of the sum is. */
const LONGEST_LAG = 1000;

/** The variance of a chain's mean, by Geyer's (1992) initial monotone sequence. */
function varianceOfMean(x: Float64Array, mean: number): number {
  const n = x.length;
  const covariance = (lag: number): number => {
    let sum = 0;
    for (let k = lag; k < n; k++) sum += (x[k] - mean) * (x[k - lag] - mean);
    return sum / n;
  };
  const variance = covariance(0);
  let total = -variance;
  for (let lag = 0, last = Infinity; lag < Math.min(n - 1, LONGEST_LAG); lag += 2) {
    last = Math.min(last, (lag === 0 ? variance : covariance(lag)) + covariance(lag + 1));
    if (!(last > 0)) break;
    total += 2 * last;
  }
  // An alternating chain can seem to have no error at all.
  return Math.max(total, variance / 4) / n;
}

export interface Diagnosis {
  readonly rhat: number;
  /** Of the chain where it is furthest from 0. */
  readonly geweke: number;
  readonly ess: number;
}

/** `draws` holds `count` chains of one length, one after the other. */
export function diagnose(draws: Float64Array, count: number): Diagnosis {
  const length = draws.length / count;
  const half = length >> 1;
  const chains = Array.from({ length: count }, (_, k) => draws.subarray(k * length, (k + 1) * length));
  const summarise = (x: Float64Array): { mean: number; variance: number; error: number } => {
    const [mean, sd] = meanAndSd(x);
    return { mean, variance: (sd * sd * x.length) / (x.length - 1), error: varianceOfMean(x, mean) };
  };
  const halves = chains.flatMap((x) => [x.subarray(0, half), x.subarray(length - half)]).map(summarise);
  const mean = (of: (part: (typeof halves)[0]) => number): number =>
    halves.reduce((sum, part) => sum + of(part), 0) / halves.length;
  const [centre, within] = [mean((part) => part.mean), mean((part) => part.variance)];
  const between = (mean((part) => (part.mean - centre) * (part.mean - centre)) * halves.length) / (halves.length - 1);
  const scores = chains.map((x, k) => {
    const [early, late] = [summarise(x.subarray(0, Math.ceil(length / 10))), halves[2 * k + 1]];
    return Math.abs(early.mean - late.mean) / Math.sqrt(early.error + late.error);
  });
  return {
    rhat: Math.sqrt((half - 1) / half + between / within),
    geweke: Math.max(...scores),
    ess: (halves.length * within) / mean((part) => part.error) || 1,
  };
}

/** Beyond either of these, a chain has not mixed. */
const [MOST_RHAT, LEAST_ESS] = [1.1, 50];

/** Each diagnostic of the parameter where it is worst. */
export function worstDiagnosis(parameters: readonly Float64Array[], count: number): Diagnosis & { unmixed: boolean } {
  const found = parameters.map((draws) => diagnose(draws, count));
  const all = (of: keyof Diagnosis): number[] => found.map((each) => (Number.isNaN(each[of]) ? Infinity : each[of]));
  const [rhat, ess] = [Math.max(...all('rhat')), Math.min(...all('ess'))];
  return { rhat, ess, geweke: Math.max(...all('geweke')), unmixed: rhat > MOST_RHAT || ess < LEAST_ESS };
}
