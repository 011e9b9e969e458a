import { extremes } from '../../numeric/descriptive.ts';
import { log, log1p } from '../../numeric/elementary.ts';
import { findRoot } from '../../numeric/roots.ts';
import { type Definition, reciprocal } from '../definition.ts';

/** Rates are scanned from this over the largest value on, in these steps. */
const [FIRST_RATE, STEP] = [0.05, 2.5];
/** The shape that stands for the exponential limit. Newton's method confirms from there that the fit runs off. */
const FAR_SHAPE = 1e7;

/**
 * The global maximum of the profile likelihood. With S the mean of log1p(rate x) the shape is 1 / S, and the likelihood rises
 * with the rate where (1 + S) mean(1 / (1 + rate x)) exceeds 1. Small samples often have no maximum, or two (Grimshaw 1993).
 */
function profileMaximum(x: Float64Array): number[] {
  const n = x.length;
  const [least, greatest] = extremes(x);
  const mean = x.reduce((sum, value) => sum + value) / n;
  let meanLog = 0;
  const rise = (rate: number): number => {
    // One logarithm serves many values.
    let [excess, shares, sum] = [0, 0, 0];
    for (let k = 0; k < n; k++) {
      const y = rate * x[k];
      shares += y / (1 + y);
      excess += y + excess * y;
      if (excess > 1e100) [sum, excess] = [sum + log(excess), 0];
    }
    meanLog = (sum + log1p(excess)) / n;
    return (meanLog - (shares / n) * (1 + meanLog)) / (meanLog * meanLog);
  };
  let best = { value: -log(mean), theta: [FAR_SHAPE, FAR_SHAPE * mean] };
  let rate = 1 / (FAR_SHAPE * mean);
  let slope = rise(rate);
  // Past this the likelihood only falls.
  for (let next = FIRST_RATE / greatest; !(rate * least > meanLog) || rate * least < 1; next *= STEP) {
    const nextSlope = rise(next);
    if (!Number.isFinite(nextSlope)) break;
    if (slope > 0 && nextSlope <= 0) {
      const root = findRoot(rise, rate, slope, next, nextSlope, 1e-9);
      rise(root);
      const value = log(root / meanLog) - meanLog;
      if (value > best.value) best = { value, theta: [1 / meanLog, 1 / root] };
      rise(next);
    }
    [rate, slope] = [next, nextSlope];
  }
  return best.theta;
}

export const lomax: Definition = {
  name: 'lomax',
  description: 'Lomax (Pareto II)',
  parameters: { shape: 'positive', scale: 'positive' },
  support: 'positive',
  cdf: '1 - (1 + x / scale)^-shape',
  quantile: 'scale * ((1 - p)^(-1 / shape) - 1)',
  defaults: { scale: 1 },
  alternatives: reciprocal('scale', 'rate'),
  mle: profileMaximum,
};
