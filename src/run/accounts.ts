/** Which tally a series feeds, and the rows of the summary that come of it. */
import type { Estimator } from '../methods/estimators/estimator.ts';
import { methodOf } from '../methods/registry.ts';
import { MEASURES } from '../results/measures.ts';
import { type Measure, type Measured, statedOf } from '../results/moments.ts';
import { MeansTally } from '../results/posteriors.ts';
import { ChartTally } from '../results/run-lengths.ts';
import type { SummaryRow } from '../results/summary.ts';
import { EstimateTally, IntervalTally, SampleTally, type Tally, TestTally } from '../results/tallies.ts';
import type { Study } from '../spec/study.ts';
import type { NullLaw } from './null-law.ts';
import { type Plan, type PlannedSeries, sizeOf } from './plan.ts';

export interface Statement {
  readonly outcomes: readonly Omit<SummaryRow, 'levels' | 'method'>[];
  /** The share of replicates missing from the first measure, and that of an MSE which a few make. See quality.ts. */
  readonly failed: number;
  readonly concentration: number;
}

export interface Account {
  /** Series with equal keys, fed the same replicates, share one account. */
  readonly key: string;
  readonly target: string;
  /** Takes in replicates that are `width` fields apart. */
  readonly add: (values: Float64Array, width: number) => void;
  /** Undefined if the series has no such measure. */
  readonly measure: (name: string) => Measured | undefined;
  /** The results so far. */
  readonly statement: () => Statement;
  /** Keeps the statement, and frees the tally. */
  readonly close: () => void;
}

function openAccount<T extends Tally>(
  { offset, baseline = offset }: PlannedSeries,
  target: string,
  make: () => T,
  measures: readonly Measure<T>[],
): Account {
  let tally: T | undefined;
  let seen = 0;
  let final: Statement | undefined;
  const statement = (): Statement => {
    if (final) return final;
    const current = tally ?? make();
    const outcomes = statedOf(current, measures, seen).map((stated) => ({ target, ...stated }));
    const concentration =
      current instanceof EstimateTally && Number.isFinite(current.truth) ? current.concentration() : 0;
    const failed = current instanceof MeansTally ? 0 : outcomes[0].failed / seen;
    return { outcomes, failed, concentration };
  };
  return {
    key: `${offset} ${baseline} ${target}`,
    target,
    add(values, width) {
      tally ??= make();
      for (let at = offset; at < values.length; at += width) tally.add(values, at);
      seen += values.length / width;
    },
    measure: (asked) => measures.find(({ name }) => name === asked)?.compute(tally ?? make()),
    statement,
    close() {
      final = statement();
      tally = undefined;
    },
  };
}

const wanted = <T>({ optionalMeasures = [] }: Study, measures: readonly Measure<T>[]): Measure<T>[] =>
  measures.filter(({ name, optional }) => !optional || optionalMeasures.includes(name));

function testAccount(study: Study, series: PlannedSeries, level: number, law?: NullLaw): Account {
  const { cells, optionalMeasures = [] } = study;
  const alpha = cells[series.cell].alpha[level];
  const exact = Object.entries(series.facts?.[level] ?? {}).map(
    ([key, value]: [string, number]) => [key, () => ({ value, mcse: 0 })] as const,
  );
  const options = {
    nullRuns: series.reference && sizeOf(series.reference.batch),
    statistics: optionalMeasures.includes('quantile') || optionalMeasures.includes('statistic_mean'),
    known: law ? { critical: () => law.critical(alpha) } : Object.fromEntries(exact),
  };
  return openAccount(series, String(alpha), () => new TestTally(alpha, options), wanted(study, MEASURES.test));
}

/** `law` is the simulated one that judges a test. */
export function accountsOf({ study }: Plan, series: PlannedSeries, law?: NullLaw): Account[] {
  const { kind, offset, cell, batch, analysis, target, baseline = offset } = series;
  const truth = study.cells[cell].truth.get(target) ?? NaN;
  switch (kind) {
    case 'estimator': {
      const { hasErrors = false } = methodOf(batch.job.analyses[analysis]) as Partial<Estimator>;
      const measures = wanted(study, MEASURES.estimator);
      const withShape = measures.some(({ optional }) => optional);
      return [
        openAccount(series, target, () => new EstimateTally(truth, hasErrors, baseline - offset, withShape), measures),
      ];
    }
    case 'interval':
      return [openAccount(series, target, () => new IntervalTally(truth), MEASURES.interval)];
    case 'chart':
      return [openAccount(series, '', () => new ChartTally(), MEASURES.chart)];
    case 'sample':
      return [openAccount(series, '', () => new SampleTally(target), MEASURES.sample)];
    case 'risk':
    case 'chain':
      return [openAccount(series, target, () => new MeansTally(kind), MEASURES[kind])];
    case 'test':
      return study.cells[cell].alpha.map((_, level) => testAccount(study, series, level, law));
  }
}
