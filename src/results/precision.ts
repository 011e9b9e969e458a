/** Precision on demand: the Monte Carlo errors at which a cell may stop, and the counts at which they are checked. */
import { RATES } from './difference.ts';
import type { Measured } from './moments.ts';

export interface ErrorGoal {
  readonly measure: string;
  readonly mcse: number;
  /** Set if `mcse` is a share of the measure's value. */
  readonly relative?: true;
}

/** The most replications are the study's `replications`. */
export interface Precision {
  readonly min: number;
  readonly goals: readonly ErrorGoal[];
  /** The labels and targets that must meet the goals; by default all. */
  readonly methods?: readonly string[];
  readonly targets?: readonly string[];
}

/** The least count from `count` on that has two significant digits at most. No setting moves these, so a stricter run passes every stop of a laxer one. */
export function nextCheck(count: number): number {
  let step = 1;
  while (count > 100 * step) step *= 10;
  return Math.ceil(count / step) * step;
}

/** A rate's own error vanishes when it happens to be 0 or 1, so it counts as if two more hits and misses were seen. */
export function meetsGoal({ measure, mcse: goal, relative }: ErrorGoal, { value, mcse, used }: Measured): boolean {
  const p = (value * used + 2) / (used + 4);
  const error = RATES.includes(measure) ? Math.max(mcse, Math.sqrt((p * (1 - p)) / used)) : mcse;
  return error <= goal * (relative ? Math.abs(value) : 1);
}

const includesAll = (list?: readonly string[], other?: readonly string[]): boolean =>
  !list || (other?.every((item) => list.includes(item)) ?? false);

/** Whether no cell can stop earlier under `next` than under `earlier`. */
export function isAsStrict(next: Precision, earlier?: Precision): boolean {
  if (!earlier) return false;
  const kept = ({ measure, mcse, relative }: ErrorGoal): boolean =>
    next.goals.some((goal) => goal.measure === measure && goal.relative === relative && goal.mcse <= mcse);
  return (
    next.min >= earlier.min &&
    earlier.goals.every(kept) &&
    includesAll(next.methods, earlier.methods) &&
    includesAll(next.targets, earlier.targets)
  );
}
