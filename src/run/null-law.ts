/** The simulated reference laws of test statistics. */
import { cached } from '../common/cache.ts';
import { grouped } from '../common/text.ts';
import { argumentsOf } from '../methods/registry.ts';
import { P_VALUE, simulatedPValue, STATISTIC } from '../methods/tests/reference.ts';
import type { Tail } from '../methods/tests/statistic.ts';
import { type Measured, orderStatistic } from '../results/moments.ts';
import { type Batch, describeBatch, type Plan, sizeOf, type Slot } from './plan.ts';

export class NullLaw {
  /** The null samples taken in, and those of them that gave a statistic. */
  seen = 0;
  size = 0;
  private readonly runs: number;
  private statistics?: Float64Array;
  private readonly tail: Tail;
  private sorted = 0;

  constructor(runs: number, tail: Tail) {
    this.tail = tail;
    this.runs = runs;
  }

  add(statistic: number): void {
    this.statistics ??= new Float64Array(this.runs);
    this.seen++;
    if (!Number.isNaN(statistic)) this.statistics[this.size++] = statistic;
  }

  private inOrder(): Float64Array {
    const statistics = this.statistics?.subarray(0, this.size) ?? new Float64Array(0);
    if (this.sorted < this.size) statistics.sort();
    this.sorted = this.size;
    return statistics;
  }

  pValue(statistic: number): number {
    return Number.isNaN(statistic) || this.size === 0 ? NaN : simulatedPValue(this.inOrder(), statistic, this.tail);
  }

  /** The value beyond which a statistic rejects; of a two-sided test, the upper one. */
  critical(alpha: number): Measured {
    const sorted = this.inOrder();
    const beyond = Math.floor((this.tail === 'both' ? alpha / 2 : alpha) * (this.size + 1) + 1e-9);
    return orderStatistic(
      (rank) => sorted[rank],
      sorted.length,
      this.tail === 'lower' ? beyond - 1 : this.size - beyond,
    );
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
      const law = this.lawAt(
        reference,
        () => new NullLaw(sizeOf(reference.batch), (argumentsOf(batch.job.analyses[analysis]).tail ?? 'upper') as Tail),
      );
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

  /** The law that judges an analysis, if it has one. */
  of({ batch, analysis }: Slot): NullLaw | undefined {
    return this.laws.get(batch)?.get(analysis);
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
