/** Single draws from standard laws, for families that have a sampler of their own. */
import { exp, log } from '../numeric/elementary.ts';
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
