/** The chance of a right answer: the standard asymmetric exponential power cdf at a * ability - b. */
import { exp, log } from '../../../numeric/elementary.ts';
import { lgamma1p } from '../../../numeric/gamma.ts';
import { upperGamma } from '../../../numeric/incomplete-gamma.ts';
import { LOG_SQRT_2PI, pnorm } from '../../../numeric/normal.ts';

/** An item's parameters, at the values of the probit link. An item is an array in this order. */
export const PROBIT = { a: 1, b: 0, alpha: 0.5, delta1: 2, delta2: 2 };
export type ItemParameter = keyof typeof PROBIT;
export const ITEM_PARAMETERS = Object.keys(PROBIT) as ItemParameter[];

export const targetName = (name: ItemParameter, item: number): string => `${name}_${item + 1}`;

/** The chances of a wrong and of a right answer, at each ability. */
export type Chances = readonly [Float64Array, Float64Array];

export function writeChances(item: ArrayLike<number>, abilities: Float64Array, chances: Chances): void {
  for (let side = 0; side < 2; side++) {
    const share = side === 0 ? item[2] : 1 - item[2];
    const delta = item[3 + side];
    const logScale = LOG_SQRT_2PI + log(share) - lgamma1p(1 / delta);
    const slope = Math.SQRT2 * exp(-logScale);
    const rare = chances[1 - side];
    const common = chances[side];
    for (let k = 0; k < abilities.length; k++) {
      const x = item[0] * abilities[k] - item[1];
      if (Number(x > 0) !== side) continue;
      const logT = delta * (log(Math.abs(x)) - logScale);
      const tail = delta === 2 ? 2 * pnorm(-slope * Math.abs(x)) : upperGamma(exp(logT), logT, 1 / delta);
      rare[k] = share * tail;
      common[k] = 1 - rare[k];
    }
  }
}
