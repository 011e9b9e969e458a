/** Minimisation from many starting points, for when one start fails or none is known. */
import { extremes, meanAndSd } from '../../numeric/descriptive.ts';
import { log } from '../../numeric/elementary.ts';
import type { Newton, Objective, Outcome } from '../../numeric/newton.ts';
import type { Model } from '../model.ts';

/** Points tried in each round, and the best of them from which Newton's method is run. */
const SCATTERED = 24;
const PURSUED = 4;
/** Of two minima whose values differ by less than this, the better outcome is kept, not the lower value. */
const TIE = 1e-6;

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];

/** Coordinate i of point k in Richtmyer's evenly spread sequence, between -1 and 1. */
const spread = (k: number, i: number): number => 2 * (((k + 1) * Math.sqrt(PRIMES[i % PRIMES.length])) % 1) - 1;

/** Starting points that come from the data: the family's own guess, and each way of giving one parameter their unit. */
function guesses(model: Model, x: Float64Array): Float64Array[] {
  const [mean, sd] = meanAndSd(x);
  const [least, greatest] = extremes(x);
  const [typical] = meanAndSd(x, (value) => log(Math.abs(value) || 1));
  const neutral = Float64Array.from(model.logarithmic, () => 0);
  const centred = neutral.map((_, i) => (model.logarithmic[i] ? 0 : mean));
  const own = (model.family.mle ?? model.family.start)?.(x);
  const known = own ? [model.toFree(own)] : [];
  const united = [neutral, centred].flatMap((base) =>
    model.logarithmic.flatMap((isLog, i) =>
      (isLog ? [typical, -typical, log(sd), log(Math.abs(greatest) + sd)] : [typical, least - sd, greatest + sd]).map(
        (value) => base.with(i, value),
      ),
    ),
  );
  return [...known, neutral, centred, ...united];
}

export const isOptimum = (outcome: Outcome): boolean => outcome !== 'not_finite' && outcome !== 'no_convergence';

/** Leaves `newton` at the least minimum found. `known` are further starts. The same input gives the same search. */
export function searchMinimum(
  model: Model,
  newton: Newton,
  objective: Objective,
  x: Float64Array,
  known: readonly Float64Array[],
): Outcome {
  const ranked = (points: readonly Float64Array[]): Float64Array[] =>
    points
      .map((point) => ({ point, value: objective(point)[0] }))
      .filter(({ value }) => Number.isFinite(value))
      .toSorted((a, b) => a.value - b.value)
      .map(({ point }) => point);
  const seeds = guesses(model, x);
  const centre = ranked([...known, ...seeds])[0] ?? seeds[0];
  const [, sd] = meanAndSd(x);
  const around = (radius: number): Float64Array[] =>
    Array.from({ length: SCATTERED }, (_, k) =>
      centre.map((value, i) => value + radius * spread(k, i) * (model.logarithmic[i] || k % 2 === 0 ? 1 : sd)),
    );
  const starts = new Set([
    ...known,
    centre,
    ...[1, 3, 9].flatMap((radius) => ranked(around(radius)).slice(0, PURSUED / 2)),
  ]);

  let best: { start: Float64Array; value: number } | undefined;
  let failure: Outcome = 'not_finite';
  for (const start of starts) {
    const outcome = newton.minimise(objective, start);
    const value = newton.value + (outcome === 'converged' || outcome === 'bound' ? 0 : TIE);
    if (outcome === 'no_convergence') failure = outcome;
    if (isOptimum(outcome) && (!best || value < best.value - TIE / 2)) best = { start, value };
  }
  return best ? newton.minimise(objective, best.start) : failure;
}
