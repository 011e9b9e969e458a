/** What is gathered for cells that share their samples and stop together. */
import { cached } from '../common/cache.ts';
import { STATUS_NAMES } from '../methods/status.ts';
import type { Rows } from '../results/journal.ts';
import { sameLevel } from '../results/presentation.ts';
import { meetsGoal, type Precision } from '../results/precision.ts';
import { type Account, accountsOf } from './accounts.ts';
import type { NullLaw } from './null-law.ts';
import type { Batch, Plan, PlannedSeries } from './plan.ts';

export class Ledger {
  /** The replicates taken in. */
  seen = 0;
  isOpen = true;
  /** Set if it ran to the most replications and is still short of the precision. */
  fellShort = false;
  readonly analyses = new Set<number>();
  private readonly batch: Batch;
  private readonly accounts = new Map<string, Account>();
  /** Those that must meet the precision. */
  private readonly watched = new Set<Account>();
  /** By analysis, then by status. */
  private readonly troubles = new Map<number, number[]>();

  constructor(batch: Batch) {
    this.batch = batch;
  }

  /** Returns the series' accounts. */
  enter(plan: Plan, series: PlannedSeries, law?: NullLaw): Account[] {
    const { methods, targets } = plan.study.precision ?? {};
    const accounts = accountsOf(plan, series, law).map((account) => cached(this.accounts, account.key, () => account));
    this.analyses.add(series.analysis);
    for (const account of accounts) {
      const wanted = targets?.some((target) => sameLevel(target, account.target)) ?? true;
      if (wanted && (methods?.includes(series.method) ?? true)) this.watched.add(account);
    }
    return accounts;
  }

  add({ values, statuses }: Rows): void {
    const { width, analyses } = this.batch.job;
    for (const account of this.accounts.values()) account.add(values, width);
    for (const analysis of this.analyses) {
      for (let k = analysis; k < statuses.length; k += analyses.length)
        if (statuses[k] !== 0) cached(this.troubles, analysis, () => STATUS_NAMES.map(() => 0))[statuses[k]]++;
    }
    this.seen += values.length / width;
  }

  isPrecise({ goals }: Precision): boolean {
    return [...this.watched].every((account) =>
      goals.every((goal) => {
        const measured = account.measure(goal.measure);
        return !measured || meetsGoal(goal, measured);
      }),
    );
  }

  close(): void {
    this.isOpen = false;
    for (const account of this.accounts.values()) account.close();
  }

  /** How often the analysis ended other than `ok`, by reason; undefined if never. */
  troublesOf(analysis: number): Record<string, number> | undefined {
    const counts = this.troubles.get(analysis);
    return counts && Object.fromEntries(STATUS_NAMES.flatMap((name, k) => (counts[k] > 0 ? [[name, counts[k]]] : [])));
  }
}
