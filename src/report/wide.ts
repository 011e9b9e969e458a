/** Lays the long summary out as wide tables: one for each kind of method. */
import { groupBy } from '../common/cache.ts';
import { grouped } from '../common/text.ts';
import { MEASURES } from '../results/measures.ts';
import type { Summary, SummaryRow } from '../results/summary.ts';
import { estimateFormat, showLevel } from './numbers.ts';
import { rankTable } from './ranks.ts';
import type { Table } from './table.ts';

/** The measures that wide tables show unless the spec chooses. All are in the csv and json forms. */
const SHOWN = ['mean', 'bias', 'sd', 'mse', 'coverage', 'ci_length', 'rejection', 'censored_share', 'redraws'];

const TITLES = { estimator: 'Estimators', interval: 'Intervals', test: 'Rejection rates', sample: 'Samples' };

interface Key {
  readonly head: string;
  readonly numeric: boolean;
  readonly of: (row: SummaryRow) => string;
}

/** Rows with equal keys are in the same units, and get the same decimals. */
const scaleOf = ({ measure, target }: SummaryRow): string => `${measure} ${target}`;

function pivot(
  title: string,
  rows: readonly SummaryRow[],
  keys: readonly Key[],
  across: (row: SummaryRow) => string,
  order: readonly string[] = [],
): Table {
  const columns = [...new Set(rows.map(across))].toSorted((a, b) => order.indexOf(a) - order.indexOf(b));
  const formats = new Map(
    [...groupBy(rows, scaleOf)].map(([scale, all]) => [scale, estimateFormat(all.map(({ mcse }) => mcse))]),
  );
  const anyFailed = rows.some(({ failed }) => failed > 0);
  const lines = [...groupBy(rows, (row) => JSON.stringify([row.levels, keys.map(({ of }) => of(row))])).values()].map(
    (line) => {
      const entries = columns.map((head) => {
        const row = line.find((candidate) => across(candidate) === head);
        return (row && formats.get(scaleOf(row))?.(row.value, row.mcse)) ?? '';
      });
      const failed = anyFailed ? [grouped(Math.max(...line.map((row) => row.failed)))] : [];
      return [...keys.map(({ of }) => of(line[0])), ...entries, ...failed];
    },
  );
  const heads = [...keys.map(({ head }) => head), ...columns, ...(anyFailed ? ['failed'] : [])];
  return {
    title: `${title} (Monte Carlo error in brackets)`,
    heads,
    numeric: heads.map((_, k) => keys[k]?.numeric ?? true),
    rows: lines,
  };
}

export function wideTables({ factors, rows }: Summary, shown: readonly string[] = SHOWN): Table[] {
  const factorKeys = factors.map(({ name, type }, k): Key => ({
    head: name,
    numeric: type === 'number',
    of: (row) => showLevel(row.levels[k]),
  }));
  const target: Key = { head: 'target', numeric: false, of: (row) => row.target };
  const method: Key = { head: 'method', numeric: false, of: (row) => row.method };
  return (['estimator', 'interval', 'test', 'sample'] as const).flatMap((kind) => {
    const all = MEASURES[kind].map(({ name }) => name);
    // A kind of which the spec names no measure keeps the usual ones.
    const names = (shown.some((name) => all.includes(name)) ? shown : SHOWN).filter((name) => all.includes(name));
    const own = rows.filter(({ measure }) => names.includes(measure));
    if (own.length === 0) return [];
    if (kind === 'sample') return [pivot(TITLES[kind], own, factorKeys, (row) => row.measure, names)];
    if (kind !== 'test') {
      // Methods that estimate one target stand together.
      const cells = [...groupBy(own, (row) => JSON.stringify([row.levels, row.target])).values()];
      const table = pivot(TITLES[kind], cells.flat(), [...factorKeys, target, method], (row) => row.measure, names);
      return kind === 'estimator' ? [table, ...rankTable({ factors, rows: own })] : [table];
    }
    const levels = new Set(own.map((row) => row.target));
    const keys = levels.size > 1 ? [...factorKeys, { ...target, head: 'level', numeric: true }] : factorKeys;
    return [
      pivot(TITLES[kind] + (levels.size > 1 ? '' : ` at level ${own[0].target}`), own, keys, (row) => row.method),
    ];
  });
}
