/** Single draws from standard laws, for families that have a sampler of their own. */
import { exp, log } from '../numeric/elementary.ts';
import { lgamma } from '../numeric/gamma.ts';
import { qnorm } from '../numeric/normal.ts';
import type { Stream } from './stream.ts';

/** A gamma variable of scale 1, by the squeeze of Marsaglia and Tsang (2000), ACM TOMS 26, 363-372. */
export function standardGamma(stream: Stream, shape: number): number {
  if (shape < 1) return standardGamma(stream, shape + 1) * exp(log(stream.uniform()) / shape);
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const z = qnorm(stream.uniform());
    const root = 1 + c * z;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = stream.uniform();
    if (u < 1 - 0.0331 * z * z * z * z || log(u) < 0.5 * z * z + d * (1 - v + log(v))) return d * v;
  }
}

/** By inversion for a small mean, and otherwise by the transformed rejection of Hormann (1993), Insurance: Mathematics and Economics 12, 39-45. */
function poissonVariate(stream: Stream, mean: number): number {
  if (!(mean >= 10)) {
    let count = 0;
    for (let mass = exp(-mean), left = stream.uniform() - mass; left > 0 && mass > 0; left -= mass)
      mass *= mean / ++count;
    return count;
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = 0.02483 * b - 0.059;
  for (;;) {
    const u = stream.uniform() - 0.5;
    const v = stream.uniform();
    const margin = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / margin + b) * u + mean + 0.43);
    if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (margin * margin) + b);
    if (count >= 0 && log(height) <= count * log(mean) - mean - lgamma(count + 1)) return count;
  }
}

/** The power is from 1 to 2, or 3. At 3 it is the method of Michael, Schucany and Haas (1976), in a form that does not cancel. */
export function tweedieVariate(stream: Stream, power: number, mean: number, variance: number): number {
  const scale = variance / mean;
  if (!(scale > 0)) return mean;
  const shape = mean / scale;
  if (power === 1) return scale * poissonVariate(stream, shape);
  if (power === 2) return scale * standardGamma(stream, shape);
  if (power < 2) {
    const count = poissonVariate(stream, shape / (2 - power));
    return count && (power - 1) * scale * standardGamma(stream, (count * (2 - power)) / (power - 1));
  }
  const z = qnorm(stream.uniform());
  const s = (z * z) / (2 * shape);
  const w = 1 + s + Math.sqrt(s * (2 + s));
  return stream.uniform() > 1 / (1 + w) ? mean / w : mean * w;
}
