/** Skewness and kurtosis, with errors by the delta method, which needs the moments up to the eighth. */
import type { Measured } from './moments.ts';

export class Shape {
  /** Of the powers 0 to 8 of the deviations from the first value. */
  private readonly sums = new Float64Array(9);
  private origin = NaN;

  add(x: number): void {
    if (this.sums[0] === 0) this.origin = x;
    for (let k = 0, power = 1; k <= 8; k++, power *= x - this.origin) this.sums[k] += power;
  }

  /** The moments of the values once they have mean 0 and variance 1. */
  private standardised(): Float64Array {
    const moments = this.sums.map((sum) => sum / this.sums[0]);
    const [, shift] = moments;
    for (let from = 1; from <= 8; from++) for (let k = 8; k >= from; k--) moments[k] -= shift * moments[k - 1];
    const sd = Math.sqrt(moments[2]);
    for (let k = 1, unit = sd; k <= 8; k++, unit *= sd) moments[k] /= unit;
    return moments;
  }

  /** The standardised moment of order 3 or 4. */
  moment(order: number): Measured {
    const [m, used] = [this.standardised(), this.sums[0]];
    // Its influence function, as the coefficients of a polynomial in the standardised value.
    const influence = [(order / 2 - 1) * m[order], -order * m[order - 1], (-order / 2) * m[order], 0, 0].with(order, 1);
    const variance = influence.reduce((sum, a, i) => influence.reduce((own, b, j) => own + a * b * m[i + j], sum), 0);
    return { value: m[order], mcse: Math.sqrt(variance / used), used };
  }
}
