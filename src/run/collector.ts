/** Takes in the blocks of a run, in order, and turns them into stored replicates and the summary. */
import { cached } from '../common/cache.ts';
import type { Purpose } from '../results/folder.ts';
import type { Rows } from '../results/journal.ts';
import type { Trouble } from '../results/manifest.ts';
import { nextCheck } from '../results/precision.ts';
import type { Summary } from '../results/summary.ts';
import type { Account } from './accounts.ts';
import type { Done } from './blocks.ts';
import { Ledger } from './ledger.ts';
import { NullLaws } from './null-law.ts';
import { type Batch, effortOf, type Plan, sizeOf } from './plan.ts';
import { type Finding, precisionWarnings, qualityWarnings } from './quality.ts';

/** Stores replicates from `first` on. For a batch of samples it is told which of the plan's series are still going. */
export type Store = (batch: Batch, first: number, rows: Rows, series: readonly number[]) => void;

/** A batch's ledgers that are still open, and their series and analyses. */
interface Going {
  ledgers: Ledger[];
  series: number[];
  analyses: number[];
}

export class Collector {
  readonly samples: Record<Purpose, number> = { sample: 0, null: 0 };
  private readonly plan: Plan;
  private readonly store?: Store;
  private readonly laws: NullLaws;
  private readonly going = new Map<Batch, Going>();
  /** By cell, and by series. */
  private readonly ledgers: Ledger[] = [];
  private readonly accounts: Account[][];
  private readonly effort: number;
  private effortDone = 0;

  constructor(plan: Plan, store?: Store) {
    this.plan = plan;
    this.store = store;
    this.laws = new NullLaws(plan);
    this.effort = plan.batches.reduce((sum, batch) => sum + sizeOf(batch) * effortOf(batch), 0);
    for (const batch of plan.batches)
      this.going.set(batch, { ledgers: [], series: [], analyses: [...batch.keys.keys()] });
    const opened = new Map<Batch | number, Ledger>();
    this.accounts = plan.series.map((series, index) => {
      const { batch, cell } = series;
      const going = this.going.get(batch) as Going;
      this.ledgers[cell] = cached(opened, plan.study.precision ? cell : batch, () => {
        going.ledgers.push(new Ledger(batch));
        return going.ledgers[going.ledgers.length - 1];
      });
      going.series.push(index);
      return this.ledgers[cell].enter(plan, series, this.laws.of(series));
    });
  }

  /** The analyses of a batch that some cell still wants. */
  readonly needs = (batch: Batch): readonly number[] => (this.going.get(batch) as Going).analyses;

  /** The share of the work that is done. */
  get share(): number {
    return this.effort === 0 ? 1 : this.effortDone / this.effort;
  }

  add({ batch, first, count, values, statuses }: Done): void {
    const { precision } = this.plan.study;
    const { width, analyses } = batch.job;
    const going = this.going.get(batch) as Going;
    const checked = precision && batch.purpose === 'sample';
    this.laws.apply(batch, values);
    for (let from = 0; from < count && going.analyses.length > 0;) {
      const check = checked ? nextCheck(Math.max(first + from, precision.min)) : batch.last;
      const to = Math.min(count, check - first + 1);
      const rows = {
        values: values.subarray(from * width, to * width),
        statuses: statuses.subarray(from * analyses.length, to * analyses.length),
      };
      for (const ledger of going.ledgers) ledger.add(rows);
      this.store?.(batch, first + from, rows, going.series);
      this.samples[batch.purpose] += to - from;
      this.effortDone += (to - from) * effortOf(batch);
      const reached = first + to - 1;
      if (reached === check || reached === batch.last) this.review(batch, going, reached);
      from = to;
    }
  }

  /** Closes the ledgers that have enough. */
  private review(batch: Batch, going: Going, reached: number): void {
    const { series, study } = this.plan;
    for (const ledger of going.ledgers) {
      const precise = study.precision && ledger.isPrecise(study.precision);
      ledger.fellShort = precise === false && reached === batch.last;
      if (precise || reached === batch.last) ledger.close();
    }
    going.ledgers = going.ledgers.filter(({ isOpen }) => isOpen);
    going.series = going.series.filter((index) => this.ledgers[series[index].cell].isOpen);
    going.analyses = going.analyses.filter((analysis) => going.ledgers.some(({ analyses }) => analyses.has(analysis)));
    if (going.ledgers.length > 0) return;
    this.effortDone += (batch.last - reached) * effortOf(batch);
    this.laws.release(batch);
  }

  get isComplete(): boolean {
    return [...this.going].every(([batch, { analyses }]) => analyses.length === 0 || sizeOf(batch) === 0);
  }

  /** By cell: the replicates so far, and the most that it will have. */
  replications(): { done: number[]; planned: number[] } {
    const planned: number[] = [];
    for (const { cell, batch } of this.plan.series)
      planned[cell] = this.ledgers[cell].isOpen ? sizeOf(batch) : this.ledgers[cell].seen;
    return { done: this.ledgers.map(({ seen }) => seen), planned };
  }

  /** The results so far. */
  report(): { summary: Summary; troubles: Trouble[]; warnings: string[] } {
    const { series, study } = this.plan;
    const statements = this.accounts.map((accounts) => accounts.map((account) => account.statement()));
    const rows = series.flatMap(({ levels, method }, index) =>
      statements[index].flatMap(({ outcomes }) => outcomes.map((outcome) => ({ levels, method, ...outcome }))),
    );
    const findings = series.map(({ cell, method, target }, index): Finding => {
      return { cell, method, target, ...statements[index][0], replications: this.ledgers[cell].seen };
    });
    const troubles = series.flatMap(({ batch, analysis, offset, cell, method }) => {
      const counts = offset === batch.job.analyses[analysis].offset && this.ledgers[cell].troublesOf(analysis);
      return counts ? [{ cell, method, counts }] : [];
    });
    const short = this.ledgers.flatMap(({ fellShort }, cell) => (fellShort ? [cell] : []));
    const warnings = [...this.laws.warnings(), ...precisionWarnings(study, short), ...qualityWarnings(study, findings)];
    return { summary: { factors: study.factors, rows }, troubles, warnings };
  }
}
