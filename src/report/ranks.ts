/** Ranks of the estimators, in each cell and over all. They are never stored, so adding a method changes no number. */
import { groupBy } from '../common/cache.ts';
import { MEASURES } from '../results/measures.ts';
import type { Summary } from '../results/summary.ts';
import { showLevel } from './numbers.ts';
import type { Table } from './table.ts';

/** From 1 for the least. Ties share the mean of their ranks. */
function ranksOf(values: readonly number[]): number[] {
  return values.map(
    (value) =>
      (1 + values.filter((other) => other < value).length + values.filter((other) => other <= value).length) / 2,
  );
}

const columnSums = (rows: readonly (readonly number[])[]): number[] =>
  rows[0].map((_, k) => rows.reduce((sum, row) => sum + row[k], 0));

/** A cell's ranks are those of the sums of the ranks over its targets and losses. Empty unless there is a contest. */
export function rankTable({ factors, rows }: Summary): Table[] {
  const losses = rows.filter((row) => MEASURES.estimator.some(({ name, loss }) => loss && name === row.measure));
  const methods = [...new Set(losses.map((row) => row.method))];
  if (methods.length < 2) return [];
  const cells = [...groupBy(losses, (row) => JSON.stringify(row.levels)).values()].map((cell) => {
    const contests = [...groupBy(cell, (row) => JSON.stringify([row.target, row.measure])).values()];
    const places = contests.map((contest) =>
      ranksOf(methods.map((method) => Math.abs(contest.find((row) => row.method === method)?.value ?? Infinity))),
    );
    return { levels: cell[0].levels, ranks: ranksOf(columnSums(places)) };
  });
  const lines = cells.map(({ levels, ranks }) => [...levels.map(showLevel), ...ranks.map(String)]);
  if (cells.length > 1)
    lines.push([
      ...factors.map((_, k) => (k === 0 ? 'overall' : '')),
      ...ranksOf(columnSums(cells.map(({ ranks }) => ranks))).map(String),
    ]);
  const by = [...new Set(losses.map((row) => row.measure))].join(', ');
  return [
    {
      name: 'ranks',
      title: `Ranks of the estimators by ${by} (1 is best)`,
      heads: [...factors.map(({ name }) => name), ...methods],
      numeric: [...factors.map(({ type }) => type === 'number'), ...methods.map(() => true)],
      rows: lines,
    },
  ];
}
