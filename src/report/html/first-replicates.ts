/** The replicates that figures are drawn from. */
import { cached } from '../../common/cache.ts';
import { replicateParts, type Results } from '../../results/folder.ts';
import type { Kind } from '../../results/kinds.ts';
import type { StoredCell } from '../../results/manifest.ts';
import { rowReader, type StoredSeries } from '../../results/rows.ts';
import { MOST_PANELS } from './figure.ts';

export const REPLICATES = 2000;

export interface Series {
  readonly cell: StoredCell;
  readonly kind: Kind;
  readonly method: string;
  readonly target: string;
  /** The fields of its kind, from the replicates that have a result. */
  readonly rows: number[][];
}

/** The field without which a replicate has no result. */
const NEEDED = { estimator: 0, interval: 1, test: 1, chart: 0, sample: 0, risk: 0, chain: 0 };

/** Of the cells that get a panel. */
export function firstReplicates(folder: string, { manifest }: Results): Series[] {
  const cells: readonly unknown[] = manifest.spec.cells.slice(0, MOST_PANELS + 1);
  const counts = manifest.cellReplications ?? cells.map(() => manifest.spec.replications);
  const open = new Map(cells.map((cell, k) => [cell, Math.min(REPLICATES, counts[k])]));
  const found = new Map<StoredSeries, Series>();
  const read = rowReader(manifest, 'sample');
  for (const columns of replicateParts(folder, manifest)) {
    const isLast = open.size === 0;
    read(columns, ({ series, replicate, fields }) => {
      const {
        cell,
        method: { kind, label },
        target,
      } = series;
      if (replicate > REPLICATES || !cells.includes(cell)) return;
      if (replicate === open.get(cell)) open.delete(cell);
      if (Number.isNaN(fields[NEEDED[kind]])) return;
      cached(found, series, () => ({ cell: cell as StoredCell, kind, method: label, target, rows: [] })).rows.push([
        ...fields,
      ]);
    });
    if (isLast) break;
  }
  return [...found.values()].toSorted((a, b) => cells.indexOf(a.cell) - cells.indexOf(b.cell));
}
