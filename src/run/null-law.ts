/** The simulated reference laws of test statistics. */
import { cached } from '../common/cache.ts';
import { grouped } from '../common/text.ts';
import { P_VALUE, STATISTIC } from '../methods/tests/test.ts';
import { firstAtLeast } from '../numeric/sort.ts';
import { type Batch, describeBatch, type Plan, sizeOf, type Slot } from './plan.ts';

export class NullLaw {
  /** The null samples taken in, and those of them that gave a statistic. */
  seen = 0;
  size = 0;
  private readonly runs: number;
  private statistics?: Float64Array;
  private sorted = false;

  constructor(runs: number) {
    this.runs = runs;
  }

  add(statistic: number): void {
    this.statistics ??= new Float64Array(this.runs);
    this.seen++;
    if (!Number.isNaN(statistic)) this.statistics[this.size++] = statistic;
  }

  /** (1 + the number of null statistics at least as large) / (1 + their number): a test on it never exceeds its level. */
  pValue(statistic: number): number {
    if (Number.isNaN(statistic) || !this.statistics || this.size === 0) return NaN;
    if (!this.sorted) this.statistics = this.statistics.subarray(0, this.size).sort();
    this.sorted = true;
    // A statistic of counts takes few values, and rounding must not split its ties.
    const threshold = Number.isFinite(statistic) ? statistic - 1e-9 * Math.abs(statistic) : statistic;
    return (1 + this.size - firstAtLeast(this.statistics, threshold)) / (1 + this.size);
  }

  free(): void {
    this.statistics = undefined;
  }
}

/** All the laws of a run. Each holds its statistics only from its null batch to the last batch that it judges. */
export class NullLaws {
  /** By batch and analysis: the law that it fills in a null batch, or is judged by in another. */
  private readonly laws = new Map<Batch, Map<number, NullLaw>>();
  private readonly users = new Map<NullLaw, Set<Batch>>();

  constructor({ series }: Plan) {
    for (const { batch, analysis, reference } of series) {
      if (!reference || sizeOf(batch) === 0) continue;
      const law = this.lawAt(reference, () => new NullLaw(sizeOf(reference.batch)));
      this.lawAt({ batch, analysis }, () => law);
      cached(this.users, law, () => new Set()).add(batch);
    }
  }

  private lawAt({ batch, analysis }: Slot, make: () => NullLaw): NullLaw {
    return cached(
      cached(this.laws, batch, () => new Map<number, NullLaw>()),
      analysis,
      make,
    );
  }

  /** Takes in the statistics of a null batch, or fills in the p-values of another. */
  apply(batch: Batch, values: Float64Array): void {
    const { width, analyses } = batch.job;
    for (const [analysis, law] of this.laws.get(batch) ?? []) {
      for (let at = analyses[analysis].offset; at < values.length; at += width) {
        if (batch.purpose === 'null') law.add(values[at + STATISTIC]);
        else values[at + P_VALUE] = law.pValue(values[at + STATISTIC]);
      }
    }
  }

  release(batch: Batch): void {
    for (const law of this.laws.get(batch)?.values() ?? []) {
      const users = this.users.get(law) as Set<Batch>;
      if (users.delete(batch) && users.size === 0) law.free();
    }
  }

  /** Null samples on which a test failed are in no count of the summary, so they are reported here. */
  warnings(): string[] {
    return [...this.laws]
      .filter(([{ purpose }]) => purpose === 'null')
      .flatMap(([batch, laws]) =>
        [...laws].flatMap(([analysis, { seen, size }]) => {
          const lost = `${grouped(seen - size)} of ${grouped(seen)} null samples from ${describeBatch(batch)}`;
          return size < seen
            ? [`${batch.job.analyses[analysis].call.name} failed on ${lost}; its critical value rests on the rest.`]
            : [];
        }),
      );
  }
}
