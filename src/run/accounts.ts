/** Which tally a series feeds, and the rows of the summary that come of it. */
import type { Estimator } from '../methods/estimators/estimator.ts';
import { findMethod } from '../methods/registry.ts';
import { type Measure, MEASURES } from '../results/measures.ts';
import type { SummaryRow } from '../results/summary.ts';
import { EstimateTally, IntervalTally, SampleTally, type Tally, TestTally } from '../results/tallies.ts';
import type { Plan, PlannedSeries } from './plan.ts';

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

export interface Account {
  /** Within a batch, series with equal keys share one account. */
  readonly key: string;
  /** Takes in a block whose replicates are `width` fields apart. */
  readonly add: (values: Float64Array, width: number) => void;
  /** Fills in the results below, and frees the tally. */
  readonly close: () => void;
  outcomes: Omit<SummaryRow, 'levels' | 'method'>[];
  /** The share of replicates missing from the first measure. */
  failedShare: number;
  /** See EstimateTally; 0 for other kinds. */
  concentration: number;
}

export function accountsOf({ study }: Plan, series: PlannedSeries): Account[] {
  const { kind, offset, cell, batch, analysis, reference, baseline = offset } = series;
  const { replications } = study;

  const open = <T extends Tally>(target: string, make: () => T, measures: readonly Measure<T>[]): Account => {
    let tally: T | undefined;
    const account: Account = {
      key: `${offset} ${baseline} ${target}`,
      outcomes: [],
      failedShare: 0,
      concentration: 0,
      add(values, width) {
        tally ??= make();
        for (let at = offset; at < values.length; at += width) tally.add(values, at);
      },
      close() {
        account.outcomes = measures.flatMap(({ name: measure, compute }) => {
          const result = compute(tally as T);
          if (!result) return [];
          const { value, mcse, used } = result;
          return {
            target,
            measure,
            value: finiteOrNull(value),
            mcse: finiteOrNull(mcse),
            used,
            failed: replications - used,
          };
        });
        account.failedShare = account.outcomes[0].failed / replications;
        if (tally instanceof EstimateTally && Number.isFinite(tally.truth))
          account.concentration = tally.concentration();
        tally = undefined;
      },
    };
    return account;
  };

  const { target } = series;
  const truth = study.cells[cell].truth.get(target) ?? NaN;
  switch (kind) {
    case 'estimator': {
      const { hasErrors } = findMethod(kind, batch.job.analyses[analysis].call.name) as Estimator;
      return [open(target, () => new EstimateTally(truth, hasErrors, baseline - offset), MEASURES.estimator)];
    }
    case 'interval':
      return [open(target, () => new IntervalTally(truth), MEASURES.interval)];
    case 'sample':
      return [open('', () => new SampleTally(target), MEASURES.sample)];
    case 'test':
      return study.cells[cell].alpha.map((alpha) =>
        open(String(alpha), () => new TestTally(alpha, reference?.batch.replications), MEASURES.test),
      );
  }
}
