/** The residuals of a fit, and control charts over the data. */
import * as Plot from '@observablehq/plot';
import type { Charted } from '../../fit/charts.ts';
import { envelopeOf, residualsOf } from '../../fit/diagnostics.ts';
import type { RowResults } from '../../methods/method.ts';
import { kaplanMeier } from '../../numeric/kaplan-meier.ts';
import { qnorm } from '../../numeric/normal.ts';
import { evenly, xyPlot } from './axes.ts';
import { colourOf, type Figure, figure, GREY, type Panel } from './figure.ts';
import type { Shown } from './fit-figures.ts';

const MOST_POINTS = 1000;
/** In a larger sample, an envelope or leverages would take long and show little. */
const LARGEST = 5000;

const dots = (points: readonly (readonly number[])[]): Plot.Markish =>
  Plot.dot(
    points.filter((point) => point.every(Number.isFinite)),
    { fill: colourOf(0), r: 1.8, fillOpacity: 0.7 },
  );
const level = (...heights: number[]): Plot.Markish => Plot.ruleY(heights, { stroke: GREY, strokeDasharray: '4 3' });

/** `residual` is the one that gets an envelope. */
export function residualFigure({ label, bench, eta }: Shown, residual: string): Figure[] {
  const { sample, model } = bench;
  const { size, covariates = new Map<string, Float64Array>() } = sample;
  const isSmall = size <= LARGEST && model.size > 0;
  const [values, coxSnell, martingale] = residualsOf(bench, eta, [residual, 'cox_snell', 'martingale']);
  const [picks, sorted] = [evenly(size, MOST_POINTS), values.toSorted()];
  const score = (k: number): number => qnorm((k + 0.625) / (size + 0.25));
  const band = isSmall ? envelopeOf(bench, eta, residual) : undefined;
  const envelope = band && [
    Plot.areaY(picks, {
      x: score,
      y1: (k: number) => band[0][k],
      y2: (k: number) => band[2][k],
      fill: GREY,
      fillOpacity: 0.3,
    }),
    Plot.line(
      picks.map((k) => [score(k), band[1][k]]),
      { stroke: GREY },
    ),
  ];
  const panels: Panel[] = [
    {
      title: 'Against normal scores',
      plot: xyPlot('normal score', residual, [envelope, dots(picks.map((k) => [score(k), sorted[k]]))]),
    },
    { title: 'By row', plot: xyPlot('row', residual, [level(-2, 0, 2), dots(picks.map((k) => [k + 1, values[k]]))]) },
  ];
  if (sample.right.count > 0 && sample.events > 1) {
    const failed = (k: number): boolean => martingale[k] + coxSnell[k] > 0.5;
    const { times, survival } = kaplanMeier(
      coxSnell.filter((_, k) => failed(k)),
      coxSnell.filter((value, k) => value >= 0 && !failed(k)),
    );
    const line = Plot.line(
      [0, times[times.length - 1]].map((end) => [end, end]),
      { stroke: GREY, strokeDasharray: '4 3' },
    );
    const points = evenly(times.length, MOST_POINTS).map((k) => [times[k], -Math.log(survival[k])]);
    panels.push({ title: 'Cox-Snell residuals', plot: xyPlot('residual', 'cumulative hazard', [line, dots(points)]) });
  }
  const names = model.family.link?.covariates ?? [];
  if (names.length > 0 && isSmall) {
    const [leverages] = residualsOf(bench, eta, ['leverage']);
    panels.push({
      title: 'Against leverage',
      plot: xyPlot('leverage', residual, [level(0), dots(picks.map((k) => [leverages[k], values[k]]))]),
    });
  }
  for (const name of names.slice(0, 8))
    panels.push({
      title: `Against ${name}`,
      plot: xyPlot(name, residual, [
        level(0),
        dots(picks.map((k) => [covariates.get(name)?.[k] as number, values[k]])),
      ]),
    });
  const note = band
    ? 'At each rank, the band holds 95% of the residuals of 99 samples from the fit, each fitted again. A right model leaves a few points outside.'
    : '';
  return figure({ name: `residuals-${label}`, title: `Residuals of ${label}`, note }, panels, [], 210);
}

/** For a model of a table. */
export function rowFigure(label: string, { fitted, residual, latent, curves = [] }: RowResults): Figure[] {
  const picks = evenly((fitted ?? latent ?? []).length, MOST_POINTS);
  const scatter = (title: string, x: string, y: string, point: (k: number) => number[]): Panel => ({
    title,
    plot: xyPlot(x, y, [dots(picks.map(point))]),
  });
  const bands = curves.map(({ name, against, at, estimates, errors }): Panel => {
    const order = picks.toSorted((a, b) => at[a] - at[b]);
    const [y1, y2] = [-2, 2].map((reach) => (k: number) => estimates[k] + reach * errors[k]);
    const band = Plot.areaY(order, { x: (k: number) => at[k], y1, y2, fill: GREY, fillOpacity: 0.3 });
    return {
      title: name,
      plot: xyPlot(against, '', [
        band,
        Plot.line(
          order.map((k) => [at[k], estimates[k]]),
          { stroke: colourOf(0) },
        ),
      ]),
    };
  });
  const panels = [
    ...bands,
    ...(fitted && residual ? [scatter('Residuals', 'fitted', 'standardised', (k) => [fitted[k], residual[k]])] : []),
    ...(latent ? [scatter('Latent values', 'row', 'predicted', (k) => [k + 1, latent[k]])] : []),
  ];
  const note = bands.length > 0 ? 'A band reaches two standard errors to each side.' : '';
  return figure({ name: `rows-${label}`, title: label, note }, panels, []);
}

export function chartFigure(
  model: string,
  { label, picture: { lines, lower, upper }, phase1, signals }: Charted,
): Figure[] {
  const picks = [...new Set([...evenly(lower.length, 2 * MOST_POINTS), ...signals.slice(0, MOST_POINTS)])].toSorted(
    (a, b) => a - b,
  );
  const path = (values: Float64Array, at: readonly number[] = picks): number[][] =>
    at.map((t) => [t + 1, Number.isFinite(values[t]) ? values[t] : NaN]);
  const marks = [
    phase1 < lower.length ? Plot.ruleX([phase1 + 0.5], { stroke: GREY }) : null,
    ...[lower, upper].map((limit) => Plot.line(path(limit), { stroke: colourOf(1), strokeDasharray: '5 3' })),
    ...lines.map((line) => Plot.line(path(line), { stroke: colourOf(0), strokeWidth: 1 })),
    ...lines.map((line) =>
      Plot.dot(
        path(
          line,
          picks.filter((t) => line[t] < lower[t] || line[t] > upper[t]),
        ),
        { fill: colourOf(1), r: 3 },
      ),
    ),
  ];
  const note = `The limits come from the first ${phase1} subgroups. Dots are signals; the chart is not reset after one.`;
  return figure(
    { name: `chart-${label}`, title: `${label} under ${model}`, note },
    [{ title: '', plot: xyPlot('subgroup', '', marks) }],
    [],
  );
}
