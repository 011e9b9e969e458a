/** Fitted laws against the data: density, survival, P-P, Q-Q, total time on test, and the rootogram of counts. */
import * as Plot from '@observablehq/plot';
import { marginalCurves } from '../../fit/diagnostics.ts';
import type { Workbench } from '../../methods/workbench.ts';
import { extremes } from '../../numeric/descriptive.ts';
import { kaplanMeier } from '../../numeric/kaplan-meier.ts';
import type { Sample } from '../../sampling/sample.ts';
import { axis, evenly, xyPlot } from './axes.ts';
import { colourOf, type Figure, figure, GREY, type Panel } from './figure.ts';

export interface Shown {
  readonly label: string;
  readonly bench: Workbench;
  readonly eta: Float64Array;
}

const [CURVE, MOST_POINTS, MOST_COUNTS] = [150, 300, 200];
const INK = '#1d2430';

const lineOf = (x: ArrayLike<number>, y: ArrayLike<number>, k: number): Plot.Markish =>
  Plot.line(
    Array.from(x, (value, j) => [value, Number.isFinite(y[j]) ? y[j] : NaN]),
    { stroke: colourOf(k), strokeWidth: 1.4, clip: true },
  );
const dotsOf = (x: ArrayLike<number>, y: ArrayLike<number>, k: number): Plot.Markish =>
  Plot.dot(
    Array.from(x, (value, j) => [value, y[j]]),
    { fill: colourOf(k), r: 1.8, fillOpacity: 0.75, clip: true },
  );
const diagonal = (low: number, high: number): Plot.Markish =>
  Plot.line(
    [
      [low, low],
      [high, high],
    ],
    { stroke: GREY, strokeDasharray: '4 3' },
  );

function density(
  values: Float64Array,
  grid: Float64Array,
  curves: readonly Float64Array[],
  name: string,
  size: number,
): Panel {
  const [low, high] = extremes(grid);
  const bins = Math.min(40, Math.ceil(1.5 * Math.cbrt(values.length) + 3));
  const [width, heights] = [(high - low) / bins, new Float64Array(bins)];
  for (const x of values) heights[Math.min(bins - 1, Math.floor((x - low) / width))] += 1 / (size * width);
  const peaks = curves.map((curve) => Math.max(...curve.filter(Number.isFinite)));
  const top = 1.05 * Math.min(1.6 * Math.max(...heights), Math.max(...heights, ...peaks));
  const bars = Array.from(heights, (y, k) => ({ x1: low + k * width, x2: low + (k + 1) * width, y }));
  const marks = [
    Plot.rectY(bars, { x1: 'x1', x2: 'x2', y: 'y', fill: GREY, fillOpacity: 0.35, inset: 0.3 }),
    ...curves.map((curve, k) => lineOf(grid, curve, k)),
  ];
  return { title: 'Density', plot: { ...xyPlot(name, '', marks), y: { ...axis(''), domain: [0, top] } } };
}

/** Aarset's (1987) plot: concave for a rising hazard, and convex for a falling one. */
function totalTime(times: Float64Array, survival: Float64Array): Panel {
  let total = 0;
  const sums = times.map((time, k) => (total += (time - (times[k - 1] ?? 0)) * (survival[k - 1] ?? 1)));
  const points = evenly(times.length, MOST_POINTS).map((k) => [
    (1 - survival[k]) / (1 - survival[times.length - 1]),
    sums[k] / total,
  ]);
  return {
    title: 'Total time on test',
    plot: xyPlot('share failed', '', [diagonal(0, 1), Plot.line([[0, 0], ...points], { stroke: INK })]),
  };
}

function continuousPanels(sample: Sample, models: readonly Shown[], name: string): Panel[] {
  const values = sample.values.subarray(0, sample.events);
  const [low, high] = extremes(sample.rough());
  const grid = Float64Array.from({ length: CURVE }, (_, k) => low + ((high - low) * k) / (CURVE - 1));
  const curves = models.map(({ bench, eta }) => marginalCurves(bench, eta, grid));
  const { times, survival } = kaplanMeier(values, sample.right.from.subarray(0, sample.right.count));
  // Units below a limit of detection have all failed before the first that was seen.
  const seen = 1 - sample.left.count / sample.size;
  const picks = evenly(times.length, MOST_POINTS);
  const x = Float64Array.from(picks, (k) => times[k]);
  const p = Float64Array.from(picks, (k) => 1 - (seen * (survival[k] + (survival[k - 1] ?? 1))) / 2);
  const steps = [
    [low, seen],
    ...picks.map((k) => [times[k], seen * survival[k]]),
    [high, seen * survival[times.length - 1]],
  ];
  const quantiles =
    models.every(({ bench }) => bench.model.columns.length === 0) &&
    models.map(({ bench }) => bench.anchor.quantiles(p));
  return [
    ...(sample.right.count === 0
      ? [
          density(
            values,
            grid,
            curves.map((own) => own.density),
            name,
            sample.size,
          ),
        ]
      : []),
    {
      title: 'Survival, against Kaplan-Meier',
      plot: xyPlot(name, '', [
        Plot.line(steps, { stroke: INK, curve: 'step-after', strokeWidth: 1 }),
        ...curves.map((own, k) => lineOf(grid, own.survival, k)),
        Plot.ruleY([0], { stroke: GREY }),
      ]),
    },
    {
      title: 'P-P',
      plot: xyPlot('empirical', 'fitted', [
        diagonal(0, 1),
        ...models.map(({ bench, eta }, k) =>
          dotsOf(
            p,
            marginalCurves(bench, eta, x).survival.map((s) => 1 - s),
            k,
          ),
        ),
      ]),
    },
    ...(quantiles
      ? [
          {
            title: 'Q-Q',
            plot: {
              ...xyPlot(name, 'fitted', [diagonal(low, high), ...quantiles.map((own, k) => dotsOf(x, own, k))]),
              y: { ...axis('fitted'), domain: [low - 0.1 * (high - low), high + 0.4 * (high - low)] },
            },
          },
        ]
      : []),
    ...(low >= 0 && seen === 1 ? [totalTime(times, survival)] : []),
  ];
}

/** Tukey's hanging rootogram: a bar that ends below the line is a count that occurs more often than fitted. */
function rootogram(sample: Sample, { label, bench, eta }: Shown, k: number, name: string): Panel {
  const values = sample.values.subarray(0, sample.events);
  const [least, greatest] = extremes(values);
  const from = greatest < MOST_COUNTS ? 0 : least;
  const counts = Float64Array.from({ length: Math.min(MOST_COUNTS, greatest - from + 2) }, (_, j) => from + j);
  const roots = marginalCurves(bench, eta, counts).density.map((chance) => Math.sqrt(sample.size * chance));
  const seen = counts.map(() => 0);
  for (const x of values) seen[x - from]++;
  const bars = Array.from(counts, (x, j) => ({
    x1: x - 0.42,
    x2: x + 0.42,
    y1: roots[j] - Math.sqrt(seen[j]),
    y2: roots[j],
  }));
  const marks = [
    Plot.rect(bars, { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', fill: GREY, fillOpacity: 0.45 }),
    Plot.ruleY([0], { stroke: INK }),
    lineOf(counts, roots, k),
  ];
  return { title: label, plot: xyPlot(name, 'root of the frequency', marks) };
}

/** `models` are all on this sample. `name` is that of its values. */
export function lawFigures(sample: Sample, models: readonly Shown[], name: string): Figure[] {
  if (sample.events < 2 || extremes(sample.rough()).every((end) => end === sample.values[0])) return [];
  const counts = models.filter(({ bench }) => bench.model.family.counts);
  const others = models.filter((model) => !counts.includes(model));
  const averaged = models.some(({ bench }) => bench.model.columns.length > 0)
    ? ' With covariates, a curve is the mean over the units.'
    : '';
  return [
    ...figure(
      {
        name: `laws-${name}`,
        title: `Fitted laws of ${name}`,
        note: `Points near the dashed line show a good fit. A concave total time on test shows a rising hazard.${averaged}`,
      },
      others.length > 0 ? continuousPanels(sample, others, name) : [],
      others.map(({ label }, k) => [label, colourOf(k)]),
      230,
    ),
    ...figure(
      {
        name: `rootogram-${name}`,
        title: `Rootograms of ${name}`,
        note: 'The bars hang from the fitted frequencies. One that ends below the line is a count that occurs more often than fitted.',
      },
      counts.map((model, k) => rootogram(sample, model, k, name)),
      [],
    ),
  ];
}
