/** Reading stored replicates row by row, each with the cell and the method that it belongs to. */
import { cached } from '../common/cache.ts';
import { type Column, entryOf } from './arrow.ts';
import type { Purpose } from './folder.ts';
import { FIELDS, type Kind } from './kinds.ts';
import { cellFinder, type Manifest, type StoredCell } from './manifest.ts';
import type { Factor, Level } from './summary.ts';

/** What stands in place of the factors in the parts of null samples. Their `method` is the test's call. */
export const NULL_FACTORS: readonly Factor[] = [
  { name: 'data', type: 'text' },
  { name: 'model', type: 'text' },
];

/** One object for all rows of a cell, method and target. */
export interface StoredSeries {
  readonly cell: Pick<StoredCell, 'levels' | 'data' | 'model' | 'targets'>;
  readonly method: { readonly kind: Kind; readonly label: string; readonly call: string };
  readonly target: string;
}

/** Valid until the next row is read. */
export interface Row {
  series: StoredSeries;
  replicate: number;
  status: string;
  /** The fields of the series' kind, in order. */
  fields: readonly number[];
}

type Coded = Extract<Column, { type: 'coded' }>;

/** An estimator, its risk and an interval may share a label. Their rows then come in that order in each replicate. */
interface Turns {
  readonly series: readonly StoredSeries[];
  replicate: number;
  turn: number;
}

function candidates(cell: StoredSeries['cell'] & Partial<StoredCell>, label: string, target: string): StoredSeries[] {
  const fits = ({ kind, call }: StoredSeries['method']): boolean =>
    kind === 'sample' ? call === target : (kind === 'test' || kind === 'chart' || kind === 'chain') === (target === '');
  const methods = cell.methods?.filter((method) => method.label === label && fits(method));
  return (methods ?? [{ kind: 'test' as const, label, call: label }]).map((method) => ({ cell, method, target }));
}

/** A function that gives each row of a part to `visit`. The parts must come in order. */
export function rowReader(
  { spec }: Manifest,
  purpose: Purpose,
): (columns: readonly Column[], visit: (row: Readonly<Row>) => void) => void {
  const depth = (purpose === 'null' ? NULL_FACTORS : spec.factors).length;
  const findCell = cellFinder(spec.cells);
  const cellOf = (levels: Level[]): StoredSeries['cell'] =>
    purpose === 'null'
      ? { levels, data: levels[0] as string, model: levels[1] as string }
      : (findCell(levels) as StoredCell);
  const cells = new Map<string, { cell: StoredSeries['cell']; turns: Map<number, Turns> }>();
  const row = {} as Row;

  return (columns, visit) => {
    const factors = columns.slice(0, depth);
    const [method, target, replicate, status, ...values] = columns.slice(depth) as Coded[];
    const byKind = Object.fromEntries(
      Object.entries(FIELDS).map(([kind, names]) => [
        kind,
        {
          from: names.map((name) => values.find((column) => column.name === name)?.values ?? []),
          into: names.map(() => NaN),
        },
      ]),
    );
    const placeAt = (k: number): NonNullable<ReturnType<typeof cells.get>> => {
      const levels = factors.map((column) => entryOf(column, k) as Level);
      return cached(cells, JSON.stringify(levels), () => ({ cell: cellOf(levels), turns: new Map() }));
    };
    let place = placeAt(0);
    for (let k = 0; k < replicate.values.length; k++) {
      for (let j = 0; j < depth && k > 0; j++) {
        if (factors[j].values[k] === factors[j].values[k - 1]) continue;
        place = placeAt(k);
        break;
      }
      // All parts of a run have the same dictionaries.
      const code = method.values[k] * target.dictionary.length + target.values[k];
      let turns = place.turns.get(code);
      if (!turns) {
        const series = candidates(place.cell, method.dictionary[method.values[k]], target.dictionary[target.values[k]]);
        place.turns.set(code, (turns = { series, replicate: 0, turn: 0 }));
      }
      row.replicate = replicate.values[k];
      turns.turn = turns.replicate === row.replicate ? (turns.turn + 1) % turns.series.length : 0;
      turns.replicate = row.replicate;
      row.series = turns.series[turns.turn];
      row.status = status.dictionary[status.values[k]];
      const { from, into } = byKind[row.series.method.kind];
      for (let j = 0; j < from.length; j++) into[j] = from[j][k];
      row.fields = into;
      visit(row);
    }
  };
}
