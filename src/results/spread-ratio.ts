import type { Measured } from './moments.ts';

/**
 * The ratio of two variances from the same replicates, with its error by the delta method. Each replicate gives (u, v)
 * for the top and for the bottom, which stand for the variance E v - (E u)^2: (d, d^2) for a deviation d, or (0, se^2).
 */
export class SpreadRatio {
  private count = 0;
  private readonly means = new Float64Array(4);
  /** Sums of products of the deviations, lower triangle. */
  private readonly products = new Float64Array(10);
  private readonly deviations = new Float64Array(4);

  add(topU: number, topV: number, bottomU: number, bottomV: number): void {
    const { means, products, deviations: d } = this;
    const share = 1 / ++this.count;
    d[0] = topU - means[0];
    d[1] = topV - means[1];
    d[2] = bottomU - means[2];
    d[3] = bottomV - means[3];
    for (let i = 0, k = 0; i < 4; i++) {
      means[i] += share * d[i];
      for (let j = 0; j <= i; j++) products[k++] += (1 - share) * d[i] * d[j];
    }
  }

  /** With divisor n in both. */
  ratio(): Measured {
    const { means, products, count } = this;
    const bottom = means[3] - means[2] * means[2];
    const value = (means[1] - means[0] * means[0]) / bottom;
    const slopes = [-2 * means[0], 1, 2 * means[2] * value, -value].map((slope) => slope / bottom);
    let variance = 0;
    for (let i = 0, k = 0; i < 4; i++)
      for (let j = 0; j <= i; j++) variance += (j < i ? 2 : 1) * slopes[i] * slopes[j] * products[k++];
    return { value, mcse: Math.sqrt(Math.max(0, variance) / (count - 1) / count), used: count };
  }
}
