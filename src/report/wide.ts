/** Lays the long summary out as wide tables: one for each kind of method. */
import { cached } from '../common/cache.ts';
import { brief, grouped } from '../common/text.ts';
import { MEASURES } from '../results/measures.ts';
import type { Summary, SummaryRow } from '../results/summary.ts';
import { estimateFormat } from './numbers.ts';
import type { Table } from './table.ts';

/** The measures that a wide table shows. The others are in the csv and json forms. */
const SHOWN = ['mean', 'bias', 'sd', 'mse', 'coverage', 'ci_length', 'rejection'];

const TITLES = { estimator: 'Estimators', interval: 'Intervals', test: 'Rejection rates' };

interface Key {
  readonly head: string;
  readonly numeric: boolean;
  readonly of: (row: SummaryRow) => string;
}

function groupBy<T>(items: readonly T[], key: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) cached(groups, key(item), () => []).push(item);
  return groups;
}

function pivot(
  title: string,
  rows: readonly SummaryRow[],
  keys: readonly Key[],
  across: (row: SummaryRow) => string,
): Table {
  const columns = groupBy(rows, across);
  const formats = new Map(
    [...groupBy(rows, (row) => row.measure)].map(([measure, all]) => [
      measure,
      estimateFormat(all.map(({ mcse }) => mcse)),
    ]),
  );
  const anyFailed = rows.some(({ failed }) => failed > 0);
  const lines = [...groupBy(rows, (row) => JSON.stringify([row.levels, keys.map(({ of }) => of(row))])).values()].map(
    (line) => {
      const entries = [...columns.keys()].map((head) => {
        const row = line.find((candidate) => across(candidate) === head);
        return (row && formats.get(row.measure)?.(row.value, row.mcse)) ?? '';
      });
      const failed = anyFailed ? [grouped(Math.max(...line.map((row) => row.failed)))] : [];
      return [...keys.map(({ of }) => of(line[0])), ...entries, ...failed];
    },
  );
  const heads = [...keys.map(({ head }) => head), ...columns.keys(), ...(anyFailed ? ['failed'] : [])];
  return {
    title: `${title} (Monte Carlo error in brackets)`,
    heads,
    numeric: heads.map((_, k) => keys[k]?.numeric ?? true),
    rows: lines,
  };
}

export const showLevel = (level: string | number): string =>
  typeof level === 'number' && !Number.isInteger(level) ? brief(level) : String(level);

export function wideTables({ factors, rows }: Summary): Table[] {
  const factorKeys = factors.map(({ name, type }, k): Key => ({
    head: name,
    numeric: type === 'number',
    of: (row) => showLevel(row.levels[k]),
  }));
  const target: Key = { head: 'target', numeric: false, of: (row) => row.target };
  const method: Key = { head: 'method', numeric: false, of: (row) => row.method };
  return (['estimator', 'interval', 'test'] as const).flatMap((kind) => {
    const names = MEASURES[kind].map(({ name }) => name).filter((name) => SHOWN.includes(name));
    const own = rows.filter(({ measure }) => names.includes(measure));
    if (own.length === 0) return [];
    if (kind !== 'test') {
      // Methods that estimate one target stand together.
      const cells = [...groupBy(own, (row) => JSON.stringify([row.levels, row.target])).values()];
      return [pivot(TITLES[kind], cells.flat(), [...factorKeys, target, method], (row) => row.measure)];
    }
    const levels = new Set(own.map((row) => row.target));
    const keys = levels.size > 1 ? [...factorKeys, { ...target, head: 'level', numeric: true }] : factorKeys;
    return [
      pivot(TITLES[kind] + (levels.size > 1 ? '' : ` at level ${own[0].target}`), own, keys, (row) => row.method),
    ];
  });
}
