/** The tables of `summarize`. */
import type { Summarized } from '../fit/summarize.ts';
import type { Shown } from '../results/folder.ts';
import { layOut } from './layout.ts';
import type { Table } from './table.ts';

export const shownOf = ({ summary, cells }: Summarized): Shown => ({ summary, manifest: { spec: { cells } } });

const PARTS = {
  estimators: ['Estimators', 'mean', 'bias', 'sd', 'mse', 'model_se', 'rel_precision'],
  intervals: ['Intervals, and the test that the target is 0', 'coverage', 'be_coverage', 'ci_length', 'rejection'],
};

export function summarizedTables(summarized: Summarized): Table[] {
  const { factors, rows: all } = summarized.summary;
  const rows = [
    ...factors.map(({ name }) => name),
    ...(all.some(({ target }) => target !== '') ? ['target'] : []),
    'method',
  ];
  return Object.entries(PARTS)
    .map(([name, [caption, ...measure]]) =>
      layOut(shownOf(summarized), {
        name,
        caption,
        rows,
        columns: ['measure'],
        where: { measure },
        digits: {},
        errors: true,
        best: false,
      }),
    )
    .filter((table) => table.rows.length > 0);
}
