/** The penalised fit at given kappas, and the search for the best of them. */
import { log, pow } from '../../../numeric/elementary.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import { timesRows } from '../../../numeric/wasm/products.ts';
import type { Status } from '../../status.ts';
import type { Errors } from './errors.ts';
import type { Smoother } from './smoother.ts';

export const CRITERIA = ['gcv', 'aicc', 'aic'] as const;
export type Criterion = (typeof CRITERIA)[number];

export interface Penalised extends Record<Criterion | 'loglik' | 'phi', number> {
  readonly smoother: Smoother;
  /** The working responses: every estimate is linear in them. */
  readonly working: Float64Array;
  readonly mean: Float64Array;
}

const [TOLERANCE, ROUNDS] = [1e-8, 2000];

/** Fisher scoring from the least squares fit. A full step can overshoot, so a share is taken, which falls if the fit does not settle. */
export function penalisedFit(smoother: Smoother, errors: Errors, y: Float64Array): Penalised | Status {
  const n = y.length;
  const [working, z, shrunk] = [y.slice(), new Float64Array(n), timesRows(y, smoother.residuals)];
  const mean = y.map((value, i) => value - shrunk[i]);
  let phi = dot(shrunk, shrunk) / n;
  for (let round = 1, share = 0.7; round <= ROUNDS && phi > 0; round++) {
    const scale = Math.sqrt(phi);
    for (let i = 0; i < n; i++) z[i] = (y[i] - mean[i]) / scale;
    const pulls = errors.pull(z);
    const ratio = dot(pulls, z) / n;
    let largest = Math.abs(ratio - 1);
    for (let i = 0; i < n; i++) {
      const step = (scale * pulls[i]) / errors.location - shrunk[i];
      largest = Math.max(largest, Math.abs(step) / scale);
      working[i] += share * step;
    }
    if (largest < TOLERANCE) {
      const { df } = smoother;
      const loglik = errors.logLikelihood(z) - (n / 2) * log(phi);
      const aic = -2 * loglik + (errors.location * dot(shrunk, mean)) / phi + 2 * (df + 1);
      const aicc = log(phi) + (2 * (df + 1)) / (n - df - 2) + 1;
      return { smoother, working, mean, phi, loglik, aic, aicc, gcv: phi / ((1 - df / n) * (1 - df / n)) };
    }
    if (round % 100 === 0) share *= 0.7;
    phi *= pow(ratio, Math.min(1, 2 / errors.scale));
    timesRows(working, smoother.residuals, shrunk);
    for (let i = 0; i < n; i++) mean[i] = working[i] - shrunk[i];
  }
  return phi > 0 ? 'no_convergence' : 'not_finite';
}

/** The penalised likelihood has no maximum: it rises without end as the fit goes through every point. So the search stops at this share of n. */
const MOST_DF = 0.75;
/** In quarters of a decade: the steps of the search, and how far up a term is as good as linear. */
const [STEPS, STIFFEST] = [[4, 2, 1], 24];

/** Moves one kappa at a time over a grid, from `start`, while the criterion falls. */
export function chooseSmoothing(
  smootherAt: (kappas: readonly number[]) => Smoother,
  start: readonly number[],
  errors: Errors,
  y: Float64Array,
  criterion: Criterion,
): { fit: Penalised | Status; atEdge: boolean } {
  const seen = new Map<string, number>();
  let [place, fit, least]: [number[], Penalised | Status, number] = [start.map(() => 0), 'not_finite', Infinity];
  const improves = (trial: number[]): boolean => {
    if (seen.has(trial.join()) || trial.some((step) => step > STIFFEST)) return false;
    const smoother = smootherAt(trial.map((step, k) => start[k] * pow(10, step / 4)));
    seen.set(trial.join(), smoother.df);
    const found = smoother.df < MOST_DF * y.length ? penalisedFit(smoother, errors, y) : 'not_finite';
    if (typeof found === 'string' || !(found[criterion] < least)) return false;
    [place, fit, least] = [trial, found, found[criterion]];
    return true;
  };
  const moves = (step: number): number[][] =>
    start.flatMap((_, k) => [step, -step].map((by) => place.with(k, place[k] + by)));
  improves(place);
  for (const step of STEPS) while (moves(step).some(improves));
  return { fit, atEdge: moves(1).some((trial) => (seen.get(trial.join()) ?? 0) >= MOST_DF * y.length) };
}
