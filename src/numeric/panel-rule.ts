import { cos } from './trigonometric.ts';

function clenshawCurtis(order: number): number[] {
  return Array.from({ length: order + 1 }, (_, k) => {
    let sum = 1;
    for (let j = 1; j <= order / 2; j++) {
      sum -= ((2 * j === order ? 1 : 2) * cos((2 * j * k * Math.PI) / order)) / (4 * j * j - 1);
    }
    return ((k === 0 || k === order ? 1 : 2) * sum) / order;
  });
}

const coarse = clenshawCurtis(8);
const weights = Float64Array.from(clenshawCurtis(16));

/** The 17-point Clenshaw-Curtis rule on (-1, 1). It includes the ends of a panel, so no jump can hide beside them. */
export const PANEL_RULE = {
  points: weights.map((_, k) => -cos((k * Math.PI) / 16)),
  weights,
  /** Gives the difference from the 9-point rule on every other point: a cautious estimate of the error. */
  errorWeights: weights.map((weight, k) => weight - (k % 2 === 0 ? coarse[k / 2] : 0)),
};
