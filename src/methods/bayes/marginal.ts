/** The posterior of one target. */
import { lazy } from '../../common/cache.ts';
import type { Status } from '../status.ts';

export interface Marginal {
  readonly mean: number;
  readonly variance: number;
  /** The least and the greatest value that `expect` will meet. */
  readonly low: number;
  readonly high: number;
  readonly expect: (f: (t: number) => number) => number;
  /** The draws in rising order. Only for samplers that give quantiles. */
  readonly sorted: () => Float64Array;
}

/** What a way of computing gives for a sample. With no marginals, the status says why. */
export interface Inference {
  readonly status: Status;
  readonly marginals?: readonly Marginal[];
  /** The fields of the kind `chain`: the diagnostics, and then the criteria of fit. */
  readonly diagnostics?: readonly number[];
  readonly criteria?: () => readonly number[];
}

/** Nodes of a rule with less weight than this lie where a target may not even be a number. */
const NEGLIGIBLE = 1e-200;

export function marginalOf(values: Float64Array, weights?: Float64Array): Marginal {
  const expect = (f: (t: number) => number): number => {
    let sum = 0;
    if (weights) for (let k = 0; k < values.length; k++) sum += weights[k] > NEGLIGIBLE ? weights[k] * f(values[k]) : 0;
    // A chain often stays where it is.
    else
      for (let k = 0, term = 0; k < values.length; k++) sum += term = values[k] === values[k - 1] ? term : f(values[k]);
    return weights ? sum : sum / values.length;
  };
  let [low, high, total, mean, variance] = [Infinity, -Infinity, 0, 0, 0];
  for (let k = 0; k < values.length; k++) {
    const weight = weights ? weights[k] : 1;
    if (!(weight > NEGLIGIBLE)) continue;
    total += weight;
    mean += weight * values[k];
    if (values[k] < low) low = values[k];
    if (values[k] > high) high = values[k];
  }
  mean /= total;
  for (let k = 0; k < values.length; k++) {
    const weight = weights ? weights[k] : 1;
    if (weight > NEGLIGIBLE) variance += weight * (values[k] - mean) * (values[k] - mean);
  }
  return { mean, variance: variance / total, low, high, expect, sorted: lazy(() => values.toSorted()) };
}
