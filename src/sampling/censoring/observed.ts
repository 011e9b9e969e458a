/** Right censoring like that of a given sample, for resampling from a fit to it (Davison and Hinkley 1997, algorithm 7.2). */
import { kaplanMeier } from '../../numeric/kaplan-meier.ts';
import { firstAtLeast } from '../../numeric/sort.ts';
import type { Sample } from '../sample.ts';
import type { Censor } from './scheme.ts';

/** A censored unit keeps its time. One that failed gets a later one, from the Kaplan-Meier estimate of the censoring times. */
export function likeObserved(observed: Sample): Censor['draw'] {
  const { size, events, right } = observed;
  const [from, to, rows] = [new Float64Array(size), new Float64Array(size), observed.unitRows()];
  observed.units(from, to);
  const { times, survival } = kaplanMeier(right.from.subarray(0, right.count), from.subarray(0, events));
  const falling = survival.map((value) => -value);
  const x = new Float64Array(size);
  return (stream, { solver }, theta, sample) => {
    solver.draw(stream, theta, x);
    sample.clear();
    rows.forEach((row, unit) => {
      const left = survival[firstAtLeast(times, from[unit]) - 1] ?? 1;
      const end = unit < events ? (times[firstAtLeast(falling, -left * stream.uniform())] ?? Infinity) : from[unit];
      // A unit that never fails is seen until the study ends.
      const time = Math.min(x[row], end === Infinity && x[row] === Infinity ? from[unit] : end);
      sample.add(time, time === x[row] ? time : Infinity, 1, row);
    });
  };
}
