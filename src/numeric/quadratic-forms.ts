/** Laws of quadratic forms in normal variables, beyond the central chi-squared one. */
import { exp, log } from './elementary.ts';
import { lgamma } from './gamma.ts';
import { chiSquaredSurvival } from './incomplete-gamma.ts';
import { findRoot } from './roots.ts';
import { atan, cos, sin } from './trigonometric.ts';

/** The Poisson mixture of central laws, summed over nine standard deviations each way. */
export function noncentralSurvival(x: number, df: number, noncentrality: number): number {
  const mean = noncentrality / 2;
  if (!(mean > 1e-300)) return chiSquaredSurvival(x, df);
  const reach = 20 + 9 * Math.sqrt(mean);
  let sum = 0;
  for (let k = Math.max(0, Math.floor(mean - reach)); k < mean + reach; k++)
    sum += exp(k * log(mean) - mean - lgamma(k + 1)) * chiSquaredSurvival(x, df + 2 * k);
  return Math.min(1, sum);
}

/** `weight` times a chi-squared variable. */
export interface Term {
  readonly weight: number;
  readonly df: number;
}

const STEPS_PER_WIDTH = 5;
const MOST_STEPS = 20_000;

/**
 * The chance that a sum of independent terms exceeds x, to about 8 digits in either tail. With M their moment generating
 * function it is the integral of M(t) exp(-t x) / (2 pi i t), taken by the trapezoid rule on a parabola through the saddle point.
 */
export function weightedSurvival(x: number, all: readonly Term[]): number {
  const terms = all.filter(({ weight, df }) => weight > 0 && df > 0);
  const largest = Math.max(...terms.map(({ weight }) => weight));
  if (!(x > 1e-9 * largest)) return 1;
  if (terms.length === 0 || x === Infinity) return 0;
  const edge = 1 / (2 * largest);
  const slope = (t: number): number =>
    (terms.reduce((sum, { weight, df }) => sum + (df * weight) / (1 - 2 * weight * t), -x) * t - 1) * (1 - t / edge);
  const [low, high] = [1e-12 * edge, (1 - 1e-12) * edge];
  if (!(slope(high) > 0)) return 0;
  const c = findRoot(slope, low, slope(low), high, slope(high), 1e-3);
  const rates = terms.map(({ weight }) => (2 * weight) / (1 - 2 * weight * c));
  const curvature = terms.reduce((sum, { df }, k) => sum + (df * rates[k] * rates[k]) / 2, 1 / (c * c));
  const step = 1 / Math.sqrt(curvature) / STEPS_PER_WIDTH;
  const bend = 1 / (3 * (edge - c));
  let sum = 0.5;
  for (let k = 1; k < MOST_STEPS; k++) {
    // The integrand at t = c + s + i u, over its value at c.
    const u = k * step;
    const s = bend * u * u;
    let [size, angle] = [-s * x, -u * x];
    for (let j = 0; j < terms.length; j++) {
      const [re, im] = [1 - rates[j] * s, rates[j] * u];
      size -= (terms[j].df / 4) * log(re * re + im * im);
      angle += (terms[j].df / 2) * (Math.PI / 2 - atan(re / im));
    }
    // Times (dt / du) / (i t).
    const [re, im] = [c + s - 2 * bend * u * u, -u - 2 * bend * u * (c + s)];
    const scale = (c * exp(size)) / ((c + s) * (c + s) + u * u);
    sum += scale * (re * cos(angle) - im * sin(angle));
    if (scale * (Math.abs(re) + Math.abs(im)) < 1e-11) break;
  }
  const atSaddle = terms.reduce((total, { weight, df }) => total - (df / 2) * log(1 - 2 * weight * c), -c * x);
  return Math.min(1, Math.max(0, (sum * step * exp(atSaddle)) / (Math.PI * c)));
}
