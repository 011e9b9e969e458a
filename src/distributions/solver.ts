/** What depends on the kind of a law: continuous, of counts, or with point masses. */
import type { Functions } from '../numeric/running-integral.ts';
import type { Stream } from '../random/stream.ts';
import type { Quantiles } from './inversion.ts';

export interface Expectation {
  /** Computes `values`, and returns their estimated relative error: large or NaN if one does not exist. */
  integrate(): number;
  readonly values: Float64Array;
}

/** Each function takes the parameters, and is fastest near those that the solver was made for. */
export interface Solver {
  /** Accurate in both tails. */
  readonly quantiles: Quantiles;
  readonly draw: (stream: Stream, theta: ArrayLike<number>, x: Float64Array) => void;
  /** Of `count` functions. `theta` is read at each use, so a caller may change its entries. See Quadrature for `mild`. */
  readonly expectation: (count: number, functions: Functions, mild: boolean, theta: ArrayLike<number>) => Expectation;
}

/** Arrays for `count` values that are kept between calls. */
export function scratch(arrays: number): (count: number) => Float64Array[] {
  let store: Float64Array[] = [];
  return (count) =>
    store[0]?.length >= count ? store : (store = Array.from({ length: arrays }, () => new Float64Array(count)));
}

/** Draws by inverting one uniform each. */
export function drawByInversion(quantiles: Quantiles): Solver['draw'] {
  const reserve = scratch(2);
  return (stream, theta, x) => {
    const [p, q] = reserve(x.length);
    stream.fill(p, x.length);
    for (let k = 0; k < x.length; k++) q[k] = 1 - p[k];
    quantiles(theta, p, q, x.length, x);
  };
}
