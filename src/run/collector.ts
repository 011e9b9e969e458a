/** Takes in the blocks of a run, in order, and turns them into stored replicates and the summary. */
import { cached } from '../common/cache.ts';
import { grouped } from '../common/text.ts';
import { STATUS_NAMES } from '../methods/status.ts';
import { P_VALUE, STATISTIC } from '../methods/tests/test.ts';
import type { Trouble } from '../results/manifest.ts';
import type { ReplicateWriter } from '../results/replicates.ts';
import type { Summary } from '../results/summary.ts';
import { type Account, accountsOf } from './accounts.ts';
import { NullLaw } from './null-law.ts';
import { type Batch, describeBatch, type Plan, type Slot } from './plan.ts';
import type { Done } from './pool.ts';
import type { Finding } from './quality.ts';

/** What is gathered from one batch. */
class Ledger {
  readonly series: number[] = [];
  readonly accounts = new Map<string, Account>();
  /** By analysis: the law that it fills in a null batch, or is judged by in another. */
  readonly laws = new Map<number, NullLaw>();
  /** By analysis, then by status. */
  readonly statusCounts: Float64Array;

  constructor({ job }: Batch) {
    this.statusCounts = new Float64Array(job.analyses.length * STATUS_NAMES.length);
  }
}

export class Collector {
  private readonly plan: Plan;
  private readonly writer: ReplicateWriter;
  private readonly ledgers = new Map<Batch, Ledger>();
  private readonly accounts: Account[][];

  constructor(plan: Plan, writer: ReplicateWriter) {
    this.plan = plan;
    this.writer = writer;
    this.accounts = plan.series.map((series, index) => {
      const ledger = this.ledger(series.batch);
      ledger.series.push(index);
      if (series.reference) ledger.laws.set(series.analysis, this.law(series.reference));
      return accountsOf(plan, series).map((account) => cached(ledger.accounts, account.key, () => account));
    });
  }

  private ledger(batch: Batch): Ledger {
    return cached(this.ledgers, batch, () => new Ledger(batch));
  }

  private law({ batch, analysis }: Slot): NullLaw {
    return cached(this.ledger(batch).laws, analysis, () => new NullLaw(batch.replications));
  }

  add({ batch, first, count, values, statuses }: Done): void {
    const { width, analyses } = batch.job;
    const ledger = this.ledger(batch);
    for (const [analysis, law] of ledger.laws) {
      for (let at = analyses[analysis].offset; at < values.length; at += width) {
        if (batch.purpose === 'null') law.add(values[at + STATISTIC]);
        else values[at + P_VALUE] = law.pValue(values[at + STATISTIC]);
      }
    }
    for (const account of ledger.accounts.values()) {
      account.add(values, width);
      if (first + count > batch.replications) account.close();
    }
    for (let k = 0; k < statuses.length; k++) {
      if (statuses[k] !== 0) ledger.statusCounts[(k % analyses.length) * STATUS_NAMES.length + statuses[k]]++;
    }
    for (let k = 0; k < count; k++) {
      for (const index of ledger.series) {
        const { analysis, offset } = this.plan.series[index];
        this.writer.append(index, first + k, statuses[k * analyses.length + analysis], values, k * width + offset);
      }
    }
  }

  summary(): Summary {
    const rows = this.plan.series.flatMap(({ levels, method }, index) =>
      this.accounts[index].flatMap(({ outcomes }) => outcomes.map((outcome) => ({ levels, method, ...outcome }))),
    );
    return { factors: this.plan.study.factors, rows };
  }

  findings(): Finding[] {
    return this.plan.series.flatMap(({ cell, method, target }, index) =>
      this.accounts[index]
        .slice(0, 1)
        .map(({ failedShare, concentration }) => ({ cell, method, target, failedShare, concentration })),
    );
  }

  troubles(): Trouble[] {
    return this.plan.series.flatMap(({ batch, analysis, offset, cell, method }) => {
      const counts = STATUS_NAMES.map(
        (name, k) => [name, this.ledger(batch).statusCounts[analysis * STATUS_NAMES.length + k]] as const,
      );
      const found = counts.filter(([, count]) => count > 0);
      const isFirstTarget = offset === batch.job.analyses[analysis].offset;
      return isFirstTarget && found.length > 0 ? [{ cell, method, counts: Object.fromEntries(found) }] : [];
    });
  }

  /** Null samples on which a test failed are in no stored count, so they are reported here. */
  nullWarnings(): string[] {
    return this.plan.batches
      .filter(({ purpose }) => purpose === 'null')
      .flatMap((batch) =>
        [...this.ledger(batch).laws].flatMap(([analysis, { size }]) => {
          const lost = `${grouped(batch.replications - size)} of ${grouped(batch.replications)} null samples from ${describeBatch(batch)}`;
          return size < batch.replications
            ? [`${batch.job.analyses[analysis].call.name} failed on ${lost}; its critical value rests on the rest.`]
            : [];
        }),
      );
  }
}
