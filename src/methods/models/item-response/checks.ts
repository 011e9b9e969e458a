/** What is read off some of the draws: the abilities, the deviance given them, and posterior predictive checks of the scores. */
import { meanAndSd } from '../../../numeric/descriptive.ts';
import { log } from '../../../numeric/elementary.ts';
import type { Stream } from '../../../random/stream.ts';
import type { Chances } from './link.ts';
import type { Patterns } from './patterns.ts';

/** The mean deviance plus half its variance (Gelman et al. 2013). */
export function informationCriterion(deviances: ArrayLike<number>): number {
  const [mean, sd] = meanAndSd(Float64Array.from(deviances));
  return mean + (sd * sd) / 2;
}

/** Between the counts of each score and their expectations. The second is infinite if a score does not occur. */
const DISCREPANCIES: Readonly<Record<string, (found: number, expected: number, people: number) => number>> = {
  osd: (found, expected) => ((found - expected) * (found - expected)) / expected,
  kl: (found, expected, people) => (expected / people) * log(expected / found),
};

export const CHECKS = [
  'conditional_dic',
  ...Object.keys(DISCREPANCIES).flatMap((name) => [`${name}_p`, `${name}_mod`]),
];

/** A place drawn with these weights, which add up to `total`. */
function pick(stream: Stream, weights: Float64Array, total: number): number {
  let place = 0;
  for (let left = total * stream.uniform() - weights[0]; left > 0 && place < weights.length - 1; left -= weights[place])
    place++;
  return place;
}

/** The chance of each score, by the recursion of Lord and Wingersky (1984). */
function scoreLaw(weights: Float64Array, chances: readonly Chances[]): Float64Array {
  const [law, given] = [0, 1].map(() => new Float64Array(chances.length + 1));
  weights.forEach((weight, g) => {
    given.fill(0)[0] = weight;
    chances.forEach(([wrong, right], k) => {
      for (let s = k + 1; s >= 0; s--) given[s] = given[s] * wrong[g] + (s > 0 ? given[s - 1] * right[g] : 0);
    });
    for (let s = 0; s < law.length; s++) law[s] += given[s];
  });
  return law;
}

export class Checks {
  private readonly patterns: Patterns;
  private readonly people: number;
  private readonly scores: Float64Array;
  private readonly deviances: number[] = [];
  /** For each discrepancy and draw: its value on the data, and on data from that draw. */
  private readonly pairs = Object.values(DISCREPANCIES).map((): number[][] => []);
  private readonly abilitySums: Float64Array;

  constructor(patterns: Patterns) {
    const { answers, people } = patterns;
    this.patterns = patterns;
    this.scores = new Float64Array(answers[0].length + 1);
    answers.forEach((own, p) => (this.scores[own.reduce((sum, answer) => sum + answer)] += people[p].length));
    this.people = this.scores.reduce((sum, count) => sum + count);
    this.abilitySums = new Float64Array(answers.length);
  }

  see(joint: Float64Array, chances: readonly Chances[], stream: Stream): void {
    const { abilities, weights, people } = this.patterns;
    let deviance = 0;
    people.forEach(({ length }, p) => {
      const own = joint.subarray(p * weights.length, (p + 1) * weights.length);
      const total = own.reduce((sum, value) => sum + value);
      this.abilitySums[p] += own.reduce((sum, value, g) => sum + value * abilities[g], 0) / total;
      for (let person = 0; person < length; person++) {
        const g = pick(stream, own, total);
        deviance -= 2 * log(own[g] / weights[g]);
      }
    });
    this.deviances.push(deviance);
    const [law, replicated] = [scoreLaw(weights, chances), this.scores.map(() => 0)];
    for (let person = 0; person < this.people; person++) replicated[pick(stream, law, 1)]++;
    Object.values(DISCREPANCIES).forEach((term, d) =>
      this.pairs[d].push(
        [this.scores, replicated].map((counts) =>
          counts.reduce((sum, count, s) => sum + term(count, this.people * law[s], this.people), 0),
        ),
      ),
    );
  }

  /** In the order of CHECKS. `mod` is the mean distance of the finite pairs from the diagonal. */
  values(): number[] {
    const summaries = this.pairs.flatMap((pairs) => {
      const gaps = pairs.map(([realised, predicted]) => Math.abs(realised - predicted)).filter(Number.isFinite);
      const beyond = pairs.filter(([realised, predicted]) => predicted >= realised).length;
      return [beyond / pairs.length, gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length / Math.SQRT2];
    });
    return [informationCriterion(this.deviances), ...summaries];
  }

  /** Each person's posterior mean. */
  abilities(): Float64Array {
    const means = new Float64Array(this.people);
    this.patterns.people.forEach((own, p) =>
      own.forEach((person) => (means[person] = this.abilitySums[p] / this.deviances.length)),
    );
    return means;
  }
}
