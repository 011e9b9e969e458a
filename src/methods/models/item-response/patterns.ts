/** The likelihood with the abilities integrated out: a multinomial one over the patterns of answers. */
import { groupBy } from '../../../common/cache.ts';
import { exp, log } from '../../../numeric/elementary.ts';
import type { Chances } from './link.ts';

/** The trapezoid rule. A long test pins an ability down more closely, and so needs a finer grid. */
function gridFor(items: number): { abilities: Float64Array; weights: Float64Array } {
  const half = Math.max(20, Math.ceil(6 * Math.sqrt(items)));
  const abilities = Float64Array.from({ length: 2 * half + 1 }, (_, k) => (5 * (k - half)) / half);
  const heights = abilities.map((value) => exp((-value * value) / 2));
  const total = heights.reduce((sum, value) => sum + value);
  return { abilities, weights: heights.map((value) => value / total) };
}

export class Patterns {
  readonly abilities: Float64Array;
  readonly weights: Float64Array;
  /** For each pattern: the people who gave it, and its answer to each item. */
  readonly people: readonly (readonly number[])[];
  readonly answers: readonly (readonly number[])[];

  constructor(columns: readonly Float64Array[]) {
    ({ abilities: this.abilities, weights: this.weights } = gridFor(columns.length));
    const answersOf = (person: number): number[] => columns.map((column) => column[person]);
    this.people = [...groupBy([...columns[0].keys()], (person) => answersOf(person).join('')).values()];
    this.answers = this.people.map(([person]) => answersOf(person));
  }

  newChances(): Chances {
    return [this.abilities.slice(), this.abilities.slice()];
  }

  /** A table with a row for each pattern, holding the weights of the grid. */
  newTable(): Float64Array {
    return new Float64Array(this.people.length * this.weights.length).map(
      (_, k) => this.weights[k % this.weights.length],
    );
  }

  /** Writes `from` times each pattern's chance of its answer to the item. */
  multiply(from: Float64Array, item: number, chances: Chances, to: Float64Array): void {
    const nodes = this.weights.length;
    for (let p = 0, at = 0; p < this.answers.length; p++) {
      const own = chances[this.answers[p][item]];
      for (let g = 0; g < nodes; g++, at++) to[at] = from[at] * own[g];
    }
  }

  /** `before` and `after` are such tables for the other items. Just one of them has the weights. */
  logLikelihood(before: Float64Array, item: number, chances: Chances, after: Float64Array): number {
    const nodes = this.weights.length;
    let sum = 0;
    for (let p = 0, at = 0; p < this.answers.length; p++) {
      const own = chances[this.answers[p][item]];
      let chance = 0;
      for (let g = 0; g < nodes; g++, at++) chance += before[at] * own[g] * after[at];
      sum += this.people[p].length * log(chance);
    }
    return sum;
  }
}
