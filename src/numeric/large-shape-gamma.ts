/**
 * A tail of the gamma law near the mean of a large shape, where the series and the fraction would take some 9 sqrt(a) terms.
 * It is Temme's uniform expansion (DLMF 8.12). With d = x / a - 1, eta^2 / 2 = d - log(1 + d) and w = |eta| sqrt(a),
 *
 *   tail = dnorm(w) (M(w) + sign(d) sum c_k(eta) a^(-k - 1/2)),
 *
 * where M is Mills' ratio and the tail is the one that does not hold the mean.
 */
import { log, log1p, polynomial } from './elementary.ts';
import { inverseMills, LOG_SQRT_2PI } from './normal.ts';

/** Here the terms that are left out are below 1e-15 of the tail. */
export const isNearLargeMean = (x: number, a: number): boolean => a > 1e4 && Math.abs(x - a) < 0.1 * a;

const ETA_OVER_D_SQUARED = Array.from({ length: 16 }, (_, k) => (k % 2 === 0 ? 2 : -2) / (k + 2));

const slopeOf = (coefficients: readonly number[]): number[] => coefficients.slice(1).map((c, k) => c * (k + 1));

/** The Taylor series of c_0, c_1 and c_2, each with two derivatives. */
const SERIES = [
  [
    -1 / 3,
    1 / 12,
    -2 / 135,
    1 / 864,
    1 / 2835,
    -139 / 777600,
    1 / 25515,
    -571 / 261273600,
    -281 / 151559100,
    163879 / 197522841600,
  ],
  [-1 / 540, -1 / 288, 1 / 378, -77 / 77760, 1 / 4860, -1 / 2488320, -2743 / 151559100],
  [25 / 6048, -139 / 51840, 1 / 1296, 1 / 497664],
].map((series) => [series, slopeOf(series), slopeOf(slopeOf(series))]);

/** M = 1 / (w + t), t = 1 / (w + u). Then M' = -t M and M'' = t u M, which do not cancel. */
function millsRatio(w: number): [value: number, first: number, second: number] {
  const hazard = inverseMills(-w);
  let u = w < 6 ? 1 / (hazard - w) - w : 0;
  if (w >= 6) for (let n = 30; n > 1; n--) u = n / (w + u);
  return [1 / hazard, -1 / ((w + u) * hazard), u / ((w + u) * hazard)];
}

/** Writes the tail's logarithm and its two derivatives in a, from `at` on. The tail is the upper one if x >= a. */
export function largeShapeTail(x: number, a: number, out: Float64Array, at: number): void {
  const [d, sign, root] = [(x - a) / a, x < a ? -1 : 1, Math.sqrt(a)];
  const ratio = polynomial(ETA_OVER_D_SQUARED, d);
  const eta = d * Math.sqrt(ratio);
  const terms = SERIES.map((series) => series.map((coefficients) => polynomial(coefficients, eta)));
  // The derivatives are first taken in log(a). That of eta is -d / eta, and 1 / d = 1 / eta + c_0.
  const eta1 = -1 / (1 + eta * terms[0][0]);
  const eta2 = eta1 * eta1 * eta1 * (terms[0][0] + eta * terms[0][1]);
  const [w1, w2] = [sign * root * (eta1 + eta / 2), sign * root * (eta2 + eta1 + eta / 4)];
  const [mills, mills1, mills2] = millsRatio(sign * root * eta);
  let [sum, sum1, sum2, scale] = [mills, mills1 * w1, mills2 * w1 * w1 + mills1 * w2, sign / root];
  terms.forEach(([c, c1, c2], k) => {
    const power = -k - 0.5;
    sum += scale * c;
    sum1 += scale * (c1 * eta1 + power * c);
    sum2 += scale * (c2 * eta1 * eta1 + c1 * (eta2 + 2 * power * eta1) + power * power * c);
    scale /= a;
  });
  const slope = sum1 / sum;
  out[at] = log(sum) - 0.5 * a * d * d * ratio - LOG_SQRT_2PI;
  out[at + 1] = log1p(d) + slope / a;
  out[at + 2] = ((sum2 / sum - slope * slope - slope) / a - 1) / a;
}
