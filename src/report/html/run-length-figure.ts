/** The distribution of a chart's run length. */
import * as Plot from '@observablehq/plot';
import { groupBy } from '../../common/cache.ts';
import { grouped } from '../../common/text.ts';
import type { Shown } from '../../results/folder.ts';
import { logAxis } from './axes.ts';
import { colourOf, type Figure, figure, type Panel } from './figure.ts';
import { REPLICATES, type Series } from './first-replicates.ts';
import { placeOf } from './summary-figures.ts';

const STEPS = 80;

export function runLengthPlot({ summary }: Shown, series: readonly Series[]): Figure[] {
  const methods = [...new Set(series.map(({ method }) => method))];
  const panels = [...groupBy(series, ({ cell }) => placeOf(summary.factors, cell.levels))].map(
    ([title, own]): Panel => {
      const longest = Math.max(5, ...own.map(({ rows }) => Math.max(...rows.map(([length]) => length))));
      const lengths = new Set(
        Array.from({ length: STEPS + 1 }, (_, k) => Math.round(Math.exp((Math.log(longest) * k) / STEPS))),
      );
      // A run that is as long as the cap, where some were capped, may not have signalled.
      const points = own.flatMap(({ method, rows }) => {
        const end = rows.some(([, capped]) => capped > 0) ? Math.max(...rows.map(([length]) => length)) : Infinity;
        return [...lengths]
          .filter((x) => x < end)
          .map((x) => ({
            x,
            y: rows.filter(([length]) => length <= x).length / rows.length,
            method,
            colour: colourOf(methods.indexOf(method)),
          }));
      });
      const plot: Plot.PlotOptions = {
        x: {
          ...logAxis([1, longest]),
          domain: [1, longest],
          label: 'subgroups',
          labelAnchor: 'center',
          labelArrow: 'none',
        },
        y: { domain: [0, 1], ticks: 5, grid: true, label: null },
        color: { type: 'identity' },
        marks: [
          Plot.line(points, { x: 'x', y: 'y', z: 'method', stroke: 'colour', strokeWidth: 1.2, curve: 'step-after' }),
        ],
      };
      return { title, plot };
    },
  );
  const note = `The share of runs that have signalled by each subgroup, in the first ${grouped(REPLICATES)} replicates at most. A curve ends at its cap.`;
  return figure(
    { name: 'run-lengths', title: 'Distribution of the run length', note },
    panels,
    methods.map((method, k) => [method, colourOf(k)]),
  );
}
