/** The p-value plot of Davidson and MacKinnon (1998): the rejection rate at every level. */
import * as Plot from '@observablehq/plot';
import { groupBy } from '../../common/cache.ts';
import { grouped } from '../../common/text.ts';
import type { Shown } from '../../results/folder.ts';
import { colourOf, type Figure, figure, GREY, type Panel } from './figure.ts';
import { REPLICATES, type Series } from './first-replicates.ts';
import { placeOf } from './summary-figures.ts';

const HIGHEST = 0.25;
const LEVELS = Array.from({ length: 51 }, (_, k) => (HIGHEST * k) / 50);

export function pValuePlot({ summary }: Shown, all: readonly Series[]): Figure[] {
  // A test with a number as its critical value has no p-values but 0 and 1.
  const methods = [
    ...new Set(all.filter(({ rows }) => rows.some(([, p]) => p > 0 && p < 1)).map(({ method }) => method)),
  ];
  const series = all.filter(({ method }) => methods.includes(method));
  const panels = [...groupBy(series, ({ cell }) => placeOf(summary.factors, cell.levels))].map(
    ([title, own]): Panel => {
      const count = Math.max(...own.map(({ rows }) => rows.length));
      const band = LEVELS.map((x) => {
        const margin = 1.96 * Math.sqrt((x * (1 - x)) / count);
        return { x, low: Math.max(0, x - margin), high: x + margin };
      });
      const points = own.flatMap(({ method, rows }) =>
        LEVELS.map((x) => ({
          x,
          y: rows.filter(([, p]) => p <= x).length / rows.length,
          method,
          colour: colourOf(methods.indexOf(method)),
        })),
      );
      const marks = [
        Plot.areaY(band, { x: 'x', y1: 'low', y2: 'high', fill: GREY, fillOpacity: 0.25 }),
        Plot.line(points, { x: 'x', y: 'y', z: 'method', stroke: 'colour', strokeWidth: 1.2 }),
      ];
      const x = {
        ticks: [0, 0.05, 0.1, 0.2],
        tickFormat: String,
        label: 'level',
        labelAnchor: 'center',
        labelArrow: 'none',
      } as const;
      return { title, plot: { x, y: { ticks: 5, grid: true, label: null }, color: { type: 'identity' }, marks } };
    },
  );
  const note = `The share of p-values at or below each level, in the first ${grouped(REPLICATES)} replicates at most. Under its null hypothesis a test should lie in the grey band, 95% of the time at each level; otherwise the curve is its power.`;
  return figure(
    { name: 'p-values', title: 'Rejection rate at every level', note },
    panels,
    methods.map((method, k) => [method, colourOf(k)]),
  );
}
