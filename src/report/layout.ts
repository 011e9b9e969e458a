/** Lays rows of the summary out as a table: some dimensions down, the others across in nested groups. */
import { groupBy } from '../common/cache.ts';
import { grouped } from '../common/text.ts';
import type { Shown } from '../results/folder.ts';
import { cellFinder, nominalLevel } from '../results/manifest.ts';
import { isOfTest, MEASURES } from '../results/measures.ts';
import { QUANTILES } from '../results/run-lengths.ts';
import { type Layout, sameLevel, selects } from '../results/presentation.ts';
import type { Level, SummaryRow } from '../results/summary.ts';
import { estimateFormat, showLevel } from './numbers.ts';
import type { Figure, Table } from './table.ts';

const OWN = ['target', 'method', 'measure'] as const;

/** A function that gives how far a row is from ideal, so that the least is the best; undefined where nothing is. */
function shortfall({ manifest }: Shown): (row: SummaryRow) => number | undefined {
  const cellAt = cellFinder(manifest.spec.cells);
  return ({ measure, value, levels, method, target }) => {
    const cell = cellAt(levels);
    if (value === null) return undefined;
    if (measure === 'ci_length' || MEASURES.estimator.some(({ name, loss }) => loss && name === measure))
      return Math.abs(value);
    if (measure === 'rel_precision') return -value;
    if (measure === 'rejection') {
      const hypothesis =
        cell?.methods.find(({ kind, label }) => kind === 'test' && label === method)?.hypothesis ??
        String(cell?.nullHolds === true);
      return hypothesis === 'true' ? Math.abs(value - Number(target)) : hypothesis === 'false' ? -value : undefined;
    }
    const level = nominalLevel(cell, method);
    const ideal = measure.endsWith('coverage')
      ? level
      : measure === 'mean' || measure === 'median'
        ? cell?.truth[target]
        : undefined;
    return typeof ideal === 'number' ? Math.abs(value - ideal) : undefined;
  };
}

/** Whether a chart's capped runs have cut a value short. */
function lowerBounds({ summary }: Shown): (row: SummaryRow) => boolean {
  const keyOf = ({ levels, method }: SummaryRow): string => JSON.stringify([levels, method]);
  const shares = new Map(
    summary.rows
      .filter(({ measure, value }) => measure === 'capped' && value)
      .map((row) => [keyOf(row), row.value as number]),
  );
  return (row) => {
    const share = shares.size > 0 && row.value !== null ? (shares.get(keyOf(row)) ?? 0) : 0;
    return share > 0 && (['arl', 'sdrl'].includes(row.measure) || share > 1 - (QUANTILES[row.measure] ?? -1));
  };
}

/** Among the methods that compete on one cell, target and measure, the rows that do best. */
function bestRows(results: Shown, rows: readonly SummaryRow[]): Set<SummaryRow> {
  const score = shortfall(results);
  const contests = [...groupBy(rows, (row) => JSON.stringify([row.levels, row.target, row.measure])).values()];
  return new Set(
    contests.flatMap((contest) => {
      const least = Math.min(...contest.map((row) => score(row) ?? Infinity));
      return contest.length > 1 ? contest.filter((row) => score(row) === least) : [];
    }),
  );
}

export function layOut(results: Shown, layout: Layout): Table {
  const { factors } = results.summary;
  const { where, digits, errors } = layout;
  const valueOf = (row: SummaryRow, dimension: string): Level =>
    OWN.some((name) => name === dimension)
      ? row[dimension as (typeof OWN)[number]]
      : row.levels[factors.findIndex(({ name }) => name === dimension)];
  const rows = results.summary.rows.filter((row) => selects(where, (dimension) => valueOf(row, dimension)));
  const pathOf = (row: SummaryRow, dimensions: readonly string[]): string =>
    JSON.stringify(dimensions.map((dimension) => valueOf(row, dimension)));

  // A dimension that the layout does not place goes down the side, if the rows differ in it and in nothing placed.
  const down = [...layout.rows];
  const distinct = (dimensions: readonly string[]): number => new Set(rows.map((row) => pathOf(row, dimensions))).size;
  for (const name of [...factors.map((factor) => factor.name), ...OWN]) {
    const placed = [...down, ...layout.columns];
    if (!placed.includes(name) && distinct([...placed, name]) > distinct(placed)) down.push(name);
  }

  /** One row for each combination that occurs, ordered by `where` and then by first appearance. */
  const combinations = (dimensions: readonly string[]): SummaryRow[] => {
    const found = [...groupBy(rows, (row) => pathOf(row, dimensions)).values()].map(([row]) => row);
    const firsts = dimensions.map(
      (_, depth) =>
        new Map(found.map((row, k) => [pathOf(row, dimensions.slice(0, depth + 1)), k] as const).toReversed()),
    );
    const rank = (row: SummaryRow): number[] =>
      dimensions.map(
        (name, depth) =>
          where[name]?.findIndex((value) => sameLevel(value, valueOf(row, name))) ??
          (firsts[depth].get(pathOf(row, dimensions.slice(0, depth + 1))) as number),
      );
    const ranks = new Map(found.map((row) => [row, rank(row)]));
    const order = (a: SummaryRow, b: SummaryRow): number =>
      (ranks.get(a) ?? []).map((place, k) => place - (ranks.get(b)?.[k] ?? 0)).find((gap) => gap !== 0) ?? 0;
    return found.toSorted(order);
  };
  const across = combinations(layout.columns);

  const scaleOf = ({ measure, target }: SummaryRow): string => `${measure} ${target}`;
  const formats = new Map(
    [...groupBy(rows, scaleOf)].map(([scale, all]) => [
      scale,
      estimateFormat(
        all.map(({ mcse }) => mcse),
        digits[all[0].measure] ?? digits[''],
        errors,
      ),
    ]),
  );
  const best = layout.best ? bestRows(results, rows) : undefined;
  const isTooLow = lowerBounds(results);
  const figure = (row: SummaryRow): Figure => ({
    text: (isTooLow(row) ? '>' : '') + (formats.get(scaleOf(row))?.(row.value, row.mcse) ?? ''),
    value: row.value,
    mcse: row.mcse,
    best: best?.has(row),
  });

  const lines = groupBy(rows, (row) => pathOf(row, down));
  const anyFailed = rows.some(({ failed }) => failed > 0);
  const body = combinations(down).map((first) => {
    const line = lines.get(pathOf(first, down)) as SummaryRow[];
    const byColumn = new Map(line.map((row) => [pathOf(row, layout.columns), figure(row)]));
    const failed = anyFailed ? [grouped(line.reduce((most, row) => Math.max(most, row.failed), 0))] : [];
    return [
      ...down.map((name) => showLevel(valueOf(first, name))),
      ...across.map((row) => byColumn.get(pathOf(row, layout.columns)) ?? ''),
      ...failed,
    ];
  });

  const notes = [
    ...(errors ? ['Monte Carlo error in brackets'] : []),
    ...(rows.some(isTooLow) ? ['> marks a lower bound, since some runs reached the cap'] : []),
    ...(best?.size ? ['the best method is marked'] : []),
  ];
  const isNumeric = (name: string): boolean =>
    factors.some((factor) => factor.name === name && factor.type === 'number');
  const labels = layout.columns.map((name) =>
    across.map((row) => (OWN.some((own) => own === name) ? '' : `${name} = `) + showLevel(valueOf(row, name))),
  );
  const sideHead = (name: string): string =>
    name === 'target' && rows.every(({ measure }) => isOfTest(measure)) ? 'level' : name;
  const heads = [...down.map(sideHead), ...labels[labels.length - 1], ...(anyFailed ? ['failed'] : [])];
  return {
    name: layout.name,
    title: layout.caption + (notes.length > 0 ? ` (${notes.join('; ')})` : ''),
    heads,
    groups: labels.slice(0, -1).map((row) => heads.map((_, k) => row[k - down.length] ?? '')),
    numeric: heads.map((_, k) => k >= down.length || isNumeric(down[k])),
    rows: body,
  };
}
