/** Our measures of replicates that were made elsewhere. */
import { groupBy } from '../common/cache.ts';
import { InputError } from '../common/errors.ts';
import { requireName } from '../common/names.ts';
import { pnorm, qnorm } from '../numeric/normal.ts';
import type { StoredCell } from '../results/manifest.ts';
import { MEASURES } from '../results/measures.ts';
import { type Measure, statedOf } from '../results/moments.ts';
import { type Factor, type Level, type Summary, SUMMARY_COLUMNS } from '../results/summary.ts';
import { EstimateTally, IntervalTally, type Tally, TestTally } from '../results/tallies.ts';
import { findColumn, isNumeric, numbersOf, requireColumn, wordsOf } from '../spec/files/columns.ts';
import { numberIn } from '../spec/files/numbers.ts';
import type { Sheet } from '../spec/files/sheet.ts';

/** All but `level` name columns. `truth` may be a number instead, and `reference` is a method. */
export interface Question extends Partial<
  Record<'se' | 'truth' | 'method' | 'target' | 'replicate' | 'lower' | 'upper' | 'reference', string>
> {
  readonly estimate: string;
  readonly by: readonly string[];
  readonly level: number;
}

export interface Summarized {
  readonly summary: Summary;
  readonly cells: readonly StoredCell[];
  /** For each cell, method and target: the estimate, the standard error and the limits of every replicate. */
  readonly series: readonly { cell: StoredCell; method: string; target: string; rows: readonly Float64Array[] }[];
}

function truthsOf(sheet: Sheet, truth: string | undefined): (row: number) => number {
  const value =
    truth === undefined
      ? NaN
      : findColumn(sheet, truth) === undefined
        ? (numberIn(truth, '.') ?? numberIn(truth, ','))
        : undefined;
  const values = value === undefined ? numbersOf(sheet, requireColumn(sheet, truth as string)) : undefined;
  return (row) => value ?? (values as Float64Array)[row];
}

export function summarize(sheet: Sheet, question: Question): Summarized {
  const numbers = (name?: string): Float64Array | undefined =>
    name === undefined ? undefined : numbersOf(sheet, requireColumn(sheet, name), true);
  const words = (name?: string): string[] | undefined =>
    name === undefined ? undefined : wordsOf(sheet, requireColumn(sheet, name));
  const [estimates, errors, lowers, uppers] = [question.estimate, question.se, question.lower, question.upper].map(
    numbers,
  );
  if (!lowers !== !uppers) throw new InputError('--lower and --upper go together.');
  const negative = errors?.findIndex((error) => error < 0) ?? -1;
  if (negative >= 0) throw new InputError(`${sheet.file}:${sheet.lines[negative]}: the standard error is negative.`);
  const [methods, targets, ids] = [question.method, question.target, question.replicate].map(words);
  const by = question.by.map((name) => requireColumn(sheet, name));
  const columns = by.map((k): ArrayLike<Level> => {
    const values = isNumeric(sheet, k) && numbersOf(sheet, k);
    return values && !values.includes(NaN) ? values : wordsOf(sheet, k);
  });
  const factors = by.map((k, j): Factor => ({
    name: (SUMMARY_COLUMNS as readonly string[]).includes(sheet.names[k]) ? `by ${sheet.names[k]}` : sheet.names[k],
    type: Array.isArray(columns[j]) ? 'text' : 'number',
  }));
  const [truthAt, z, alpha] = [
    truthsOf(sheet, question.truth),
    -qnorm((1 - question.level) / 2),
    Number((1 - question.level).toPrecision(12)),
  ];
  const methodAt = (row: number): string => methods?.[row] ?? question.estimate;
  const all = [...new Set(sheet.rows.map((_, row) => methodAt(row)))];
  const reference = question.reference === undefined ? all[0] : requireName('method', question.reference, all);
  const [rows, cells, series] = [
    [] as Summary['rows'][number][],
    [] as StoredCell[],
    [] as Summarized['series'][number][],
  ];

  for (const inCell of groupBy([...sheet.rows.keys()], (row) =>
    JSON.stringify(columns.map((own) => own[row])),
  ).values()) {
    const levels = columns.map((own) => own[inCell[0]]);
    const listed = all.flatMap((label) =>
      (['estimator', 'interval'] as const).map((kind) => ({ kind, label, call: label, level: question.level })),
    );
    const cell = { levels, data: '', model: '', truth: {} as Record<string, number | null>, methods: listed };
    cells.push(cell);
    for (const [target, ofTarget] of groupBy(inCell, (row) => targets?.[row] ?? '')) {
      const truth = truthAt(ofTarget[0]);
      const other = ofTarget.find((row) => !Object.is(truthAt(row), truth));
      if (other !== undefined)
        throw new InputError(
          `${sheet.file}:${sheet.lines[other]}: the truth differs from that in line ${sheet.lines[ofTarget[0]]}. Tell them apart with --by or --target.`,
        );
      cell.truth[target] = Number.isFinite(truth) ? truth : null;
      const byMethod = groupBy(ofTarget, methodAt);
      const baseline = byMethod.get(reference) ?? [];
      const paired = new Map(baseline.map((row, k) => [ids?.[row] ?? k, (estimates as Float64Array)[row]]));
      for (const [method, own] of byMethod) {
        const records = own.map((row, k) => {
          const [estimate, error] = [(estimates as Float64Array)[row], errors?.[row] ?? NaN];
          const limits = [lowers?.[row] ?? estimate - z * error, uppers?.[row] ?? estimate + z * error];
          // In turn the fields of an estimator, its reference, an interval and a test.
          return Float64Array.of(
            estimate,
            error,
            paired.get(ids?.[row] ?? k) ?? NaN,
            estimate,
            ...limits,
            NaN,
            2 * pnorm(-Math.abs(estimate / error)),
          );
        });
        const state = <T extends Tally>(tally: T, at: number, measures: readonly Measure<T>[]): void => {
          for (const record of records) tally.add(record, at);
          rows.push(
            ...statedOf(tally, measures, records.length).map((stated) => ({ levels, method, target, ...stated })),
          );
        };
        const isPaired = method !== reference && (ids ? baseline.length > 0 : baseline.length === own.length);
        state(new EstimateTally(truth, errors !== undefined, isPaired ? 2 : 0), 0, MEASURES.estimator);
        if (errors ?? lowers) state(new IntervalTally(truth), 3, MEASURES.interval);
        if (errors)
          state(
            new TestTally(alpha),
            6,
            MEASURES.test.filter(({ optional }) => !optional),
          );
        series.push({ cell, method, target, rows: records });
      }
    }
  }
  return { summary: { factors, rows }, cells, series };
}
