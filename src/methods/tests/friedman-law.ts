/**
 * Exact laws of Friedman's statistic, found by adding one block at a time (Lopez-Vazquez, Tasistro and Hochsztain 2021). A
 * block is its scores 2 r - (k + 1), which are whole numbers, and T = (k - 1) sum(column totals^2) / sum(scores^2).
 */
import { firstAtLeast } from '../../numeric/sort.ts';
import { tolerance } from './reference.ts';
import type { ReferenceLaw } from './statistic.ts';

/** Every way in which a block can turn out, all equally likely, k scores each. */
export type Outcomes = Int8Array;

/** All the different arrangements of some scores. */
export function arrangements(scores: readonly number[]): number[][] {
  if (scores.length < 2) return [[...scores]];
  return [...new Set(scores)].flatMap((first) =>
    arrangements(scores.toSpliced(scores.indexOf(first), 1)).map((rest) => [first, ...rest]),
  );
}

/** Each pattern of ties in groups of at most `largest`, as scores in rising order. */
function tiePatterns(k: number, largest: number, done: number = 0): number[][] {
  if (done === k) return [[]];
  return Array.from({ length: Math.min(largest, k - done) }, (_, j) => j + 1).flatMap((group) =>
    tiePatterns(k, largest, done + group).map((rest) => [...Array<number>(group).fill(2 * done + group - k), ...rest]),
  );
}

export const weakOrderings = (k: number, largest: number): Outcomes =>
  Int8Array.from(tiePatterns(k, largest).flatMap(arrangements).flat());

interface State {
  /** The column totals in rising order, since the treatments are exchangeable. */
  readonly totals: Int32Array;
  /** By half the sum of the squared scores so far, which is whole. */
  readonly chances: Float64Array;
}

/** Adds one block. `keyOf` files the new totals, and may reorder them. */
function successors(
  states: readonly State[],
  outcomes: Outcomes,
  k: number,
  keyOf: (totals: Int32Array) => number,
): Map<number, State> {
  const count = outcomes.length / k;
  const halves = Int32Array.from(
    { length: count },
    (_, o) => outcomes.subarray(o * k, (o + 1) * k).reduce((sum: number, score) => sum + score * score, 0) / 2,
  );
  const length = states[0].chances.length + halves.reduce((most, half) => Math.max(most, half));
  const [merged, next] = [new Map<number, State>(), new Int32Array(k)];
  for (const { totals, chances } of states) {
    const places = Int32Array.from(chances.keys()).filter((half) => chances[half] > 0);
    for (let o = 0; o < count; o++) {
      for (let j = 0; j < k; j++) next[j] = totals[j] + outcomes[o * k + j];
      const key = keyOf(next);
      let state = merged.get(key);
      if (!state) merged.set(key, (state = { totals: next.slice(), chances: new Float64Array(length) }));
      for (let j = 0; j < places.length; j++) state.chances[places[j] + halves[o]] += chances[places[j]] / count;
    }
  }
  return merged;
}

function sumOfSquares(totals: Int32Array): number {
  let sum = 0;
  for (let j = 0; j < totals.length; j++) sum += totals[j] * totals[j];
  return sum;
}

/** Orders the totals, and reads the gaps between them as the digits of a number. They add up to 0. */
function orderedKey(totals: Int32Array, base: number): number {
  for (let i = 1; i < totals.length; i++) {
    const total = totals[i];
    let j = i;
    for (; j > 0 && totals[j - 1] > total; j--) totals[j] = totals[j - 1];
    totals[j] = total;
  }
  let key = 0;
  for (let j = 1; j < totals.length; j++) key = key * base + totals[j] - totals[j - 1];
  return key;
}

function discreteLaw(chances: ReadonlyMap<number, number>): ReferenceLaw {
  const values = Float64Array.from(chances.keys()).sort();
  const above = new Float64Array(values.length + 1);
  for (let j = values.length - 1; j >= 0; j--) above[j] = above[j + 1] + (chances.get(values[j]) as number);
  // A chance that is exactly a level must not round to just above it.
  const rounded = above.map((chance) => Number((chance / above[0]).toPrecision(12)));
  return {
    values,
    survival: (t) => rounded[firstAtLeast(values, t - tolerance(t))],
    cdf: (t) => Number((1 - rounded[firstAtLeast(values, t + (tolerance(t) || 1e-12))]).toFixed(12)),
  };
}

/** Given that T is defined, which it is unless every block is wholly tied. Undefined if that takes over `budget` steps. */
export function friedmanLaw(
  blocks: readonly Outcomes[],
  k: number,
  budget: number = Infinity,
): ReferenceLaw | undefined {
  const base = 2 * blocks.length * (k - 1) + 1;
  if (
    !Number.isSafeInteger(
      Array<number>(k - 1)
        .fill(base)
        .reduce((product, factor) => product * factor),
    )
  )
    return undefined;
  let states = new Map<number, State>([[0, { totals: new Int32Array(k), chances: Float64Array.of(1) }]]);
  let steps = 0;
  for (const [place, outcomes] of blocks.entries()) {
    const before = [...states.values()];
    // Filing a move takes about as long as adding up 30 chances.
    steps += before.reduce((sum, { chances }) => sum + 30 + chances.filter(Boolean).length, 0) * (outcomes.length / k);
    if (steps > budget) return undefined;
    // After the last block only the totals' sum of squares matters.
    states = successors(
      before,
      outcomes,
      k,
      place === blocks.length - 1 ? sumOfSquares : (totals) => orderedKey(totals, base),
    );
  }
  const law = new Map<number, number>();
  for (const [squares, { chances }] of states) {
    chances.forEach((chance, half) => {
      // Equal fractions divide to equal numbers.
      const t = ((k - 1) * squares) / (2 * half);
      if (half > 0 && chance > 0) law.set(t, (law.get(t) ?? 0) + chance);
    });
  }
  return discreteLaw(law);
}
