import * as Plot from '@observablehq/plot';
import { groupBy } from '../../common/cache.ts';
import { type Comparison, disagrees } from '../compare/compare.ts';
import { colourOf, type Figure, figure, GREY, type Panel } from './figure.ts';

export function comparisonFigure({ cells }: Comparison): Figure[] {
  const compared = cells.filter(({ regenerated }) => regenerated !== null);
  const panels = [...groupBy(compared, ({ table, measure }) => `${table}, ${measure}`)].map(([title, own]): Panel => {
    const values = own.flatMap(({ printed, regenerated }) => [printed, regenerated as number]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const logarithmic = low > 0 && high / low > 100;
    const points = own.map((cell) => {
      const [x, margin] = [cell.regenerated as number, 1.96 * (cell.mcse ?? 0)];
      return {
        x,
        y: cell.printed,
        from: Math.max(low, x - margin),
        to: Math.min(high, x + margin),
        colour: colourOf(Number(disagrees(cell))),
      };
    });
    const scale = {
      type: logarithmic ? 'log' : 'linear',
      domain: [low, high],
      ticks: logarithmic ? 3 : 4,
      inset: 6,
      labelAnchor: 'center',
      labelArrow: 'none',
      tickFormat: logarithmic ? undefined : '~g',
    } as const;
    const marks = [
      Plot.line(
        [
          [low, low],
          [high, high],
        ],
        { stroke: GREY, strokeDasharray: '4 3', strokeWidth: 1 },
      ),
      Plot.ruleY(points, { y: 'y', x1: 'from', x2: 'to', stroke: 'colour' }),
      Plot.dot(points, { x: 'x', y: 'y', fill: 'colour', r: 2.2, fillOpacity: 0.8 }),
    ];
    return {
      title,
      plot: {
        x: { ...scale, label: 'regenerated' },
        y: { ...scale, label: 'printed' },
        marginLeft: 60,
        color: { type: 'identity' },
        marks,
      },
    };
  });
  const about = {
    name: 'printed',
    title: 'Printed against regenerated values',
    note: 'Right values lie along the diagonal. Bars reach 1.96 of our Monte Carlo errors.',
  };
  return figure(
    about,
    panels,
    [
      ['agrees', colourOf(0)],
      ['disagrees', colourOf(1)],
    ],
    210,
  );
}
