/** Figures drawn from the first replicates: distributions of estimates, and zip plots of intervals. */
import * as Plot from '@observablehq/plot';
import { groupBy } from '../../common/cache.ts';
import { grouped } from '../../common/text.ts';
import type { Results, Shown } from '../../results/folder.ts';
import { nominalLevel } from '../../results/manifest.ts';
import { colourOf, type Figure, figure, GREY, type Panel } from './figure.ts';
import { firstReplicates, REPLICATES, type Series } from './first-replicates.ts';
import { pValuePlot } from './p-value-figure.ts';
import { runLengthPlot } from './run-length-figure.ts';
import { placeOf } from './summary-figures.ts';

const ZIP_INTERVALS = 300;
const BINS = 24;
const MOST_TARGETS = 8;

/** The middle of the values, stretched to hold the truth. */
function rangeOf(values: readonly number[], truth: number | null): [number, number] {
  const sorted = values.filter(Number.isFinite).toSorted((a, b) => a - b);
  const at = (p: number): number => sorted[Math.floor(p * (sorted.length - 1))] ?? 0;
  const reach = 3 * (at(0.75) - at(0.25));
  const [low, high] = [Math.max(at(0.002), at(0.25) - reach), Math.min(at(0.998), at(0.75) + reach)];
  const margin = high > low ? 0 : Math.abs(low) / 10 || 1;
  return [Math.min(low, truth ?? low) - margin, Math.max(high, truth ?? high) + margin];
}

const truthRule = (truth: number | null): Plot.Markish =>
  truth === null ? null : Plot.ruleX([truth], { stroke: '#1d2430', strokeDasharray: '4 3' });

function distributions({ summary }: Shown, series: readonly Series[]): Figure[] {
  const { target } = series[0];
  const methods = [...new Set(series.map(({ method }) => method))];
  const panels = [...groupBy(series, ({ cell }) => placeOf(summary.factors, cell.levels))].map(
    ([title, own]): Panel => {
      const truth = own[0].cell.truth[target];
      const [low, high] = rangeOf(
        own.flatMap(({ rows }) => rows.map(([estimate]) => estimate)),
        truth,
      );
      const width = (high - low) / BINS;
      const bars = own.flatMap(({ method, rows }) => {
        const shares = new Float64Array(BINS);
        for (const [estimate] of rows)
          if (estimate >= low && estimate <= high)
            shares[Math.min(BINS - 1, Math.floor((estimate - low) / width))] += 100 / rows.length;
        return Array.from(shares, (y, k) => ({
          x: low + (k + 0.5) * width,
          y,
          method,
          colour: colourOf(methods.indexOf(method)),
        }));
      });
      const marks = [
        Plot.ruleY([0], { stroke: GREY }),
        methods.length === 1
          ? Plot.areaY(bars, { x: 'x', y: 'y', fill: 'colour', fillOpacity: 0.2, curve: 'step' })
          : null,
        Plot.line(bars, {
          x: 'x',
          y: 'y',
          z: 'method',
          stroke: 'colour',
          curve: methods.length === 1 ? 'step' : 'linear',
          strokeWidth: 1.2,
        }),
        truthRule(truth),
      ];
      return {
        title,
        plot: {
          x: { domain: [low, high], ticks: 4, label: null },
          y: { ticks: 4, label: null, tickFormat: (y: number) => `${y}%` },
          color: { type: 'identity' },
          marks,
        },
      };
    },
  );
  const note = `The share of the first ${grouped(REPLICATES)} replicates at most in each of ${BINS} bins; far outliers are off the scale. The dashed line is the truth.`;
  return figure(
    { name: `distribution-${target}`, title: target ? `Estimates of ${target}` : 'Estimates', note },
    panels,
    methods.map((method, k) => [method, colourOf(k)]),
    160,
  );
}

/** Morris, White and Crowther (2019): the intervals, stacked by how nearly they miss the truth. */
function zips({ summary }: Shown, series: readonly Series[]): Figure[] {
  const { target } = series[0];
  const panels = series.flatMap(({ cell, method, rows }): Panel[] => {
    const truth = cell.truth[target];
    if (truth === null) return [];
    const miss = ([estimate, lower, upper]: number[]): number =>
      (truth < lower || truth > upper ? 1e9 : 0) +
      (Math.abs((truth - estimate) / ((truth < estimate ? lower : upper) - estimate)) || 0);
    const ranked = rows.toSorted((a, b) => miss(a) - miss(b) || 0);
    const count = Math.min(ZIP_INTERVALS, ranked.length);
    const [low, high] = rangeOf(
      ranked.flatMap((row) => row.slice(1)),
      truth,
    );
    const [covering, missing] = [false, true].map((misses) =>
      Array.from({ length: count }, (_, k) => ({
        row: ranked[Math.floor(((k + 0.5) * ranked.length) / count)],
        y: (100 * (k + 0.5)) / count,
      }))
        .filter(({ row }) => miss(row) >= 1e9 === misses)
        // One path with gaps is far smaller than a line for each interval.
        .flatMap(({ row, y }) => [
          [Math.min(high, Math.max(low, row[1])), y],
          [Math.max(low, Math.min(high, row[2])), y],
          [NaN, NaN],
        ]),
    );
    const level = nominalLevel(cell, method) ?? NaN;
    const marks = [
      ...[covering, missing].map((points, k) =>
        Plot.line(points, { stroke: colourOf(k), strokeWidth: 0.6, strokeLinecap: 'butt' }),
      ),
      Plot.ruleY([100 * level], { stroke: '#1d2430', strokeDasharray: '4 3' }),
      truthRule(truth),
    ];
    const title = [method, placeOf(summary.factors, cell.levels)].filter(Boolean).join(', ');
    return [
      {
        title,
        plot: {
          x: { domain: [low, high], ticks: 4 },
          y: { domain: [0, 100], ticks: 5, tickFormat: (y: number) => `${y}%` },
          marks,
        },
      },
    ];
  });
  const note = `A zip plot of the first ${grouped(REPLICATES)} replicates at most. With right coverage the misses begin at the horizontal dashed line; an uneven fork shows which side fails.`;
  return figure({ name: `zip-${target}`, title: target ? `Intervals for ${target}` : 'Intervals', note }, panels, [
    ['covers the truth', colourOf(0)],
    ['misses', colourOf(1)],
  ]);
}

export const replicateFigures = (folder: string, results: Results): Figure[] =>
  figuresOfSeries(results, firstReplicates(folder, results));

export function figuresOfSeries(results: Shown, all: readonly Series[]): Figure[] {
  const byTarget = (kind: Series['kind']): Series[][] =>
    [
      ...groupBy(
        all.filter((series) => series.kind === kind),
        ({ target }) => target,
      ).values(),
    ].slice(0, MOST_TARGETS);
  return [
    ...byTarget('interval').flatMap((series) => zips(results, series)),
    ...byTarget('estimator').flatMap((series) => distributions(results, series)),
    ...byTarget('test').flatMap((series) => pValuePlot(results, series)),
    ...byTarget('chart').flatMap((series) => runLengthPlot(results, series)),
  ];
}
