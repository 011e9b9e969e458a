/** Figures drawn from the summary: curves of each measure, and nested loops. */
import * as Plot from '@observablehq/plot';
import { groupBy } from '../../common/cache.ts';
import type { Shown } from '../../results/folder.ts';
import { nominalLevel } from '../../results/manifest.ts';
import type { Factor, Level, SummaryRow } from '../../results/summary.ts';
import { partsOfData } from '../../sampling/data.ts';
import { showLevel } from '../numbers.ts';
import { oneLine } from '../table.ts';
import { logAxis, shortNumber } from './axes.ts';
import { colourOf, type Figure, figure, GREY, type Panel } from './figure.ts';

const NAMES: Readonly<Record<string, string>> = {
  bias: 'Bias',
  mse: 'MSE',
  rmse: 'RMSE',
  coverage: 'Coverage',
  rejection: 'Rejection rate',
  arl: 'Average run length',
};
const MOST_TARGETS = 8;

export const placeOf = (factors: readonly Factor[], levels: readonly Level[], except: number = -1): string =>
  factors.flatMap(({ name }, k) => (k === except ? [] : `${name} = ${showLevel(levels[k])}`)).join(', ');

const subjectOf = ({ measure, target }: SummaryRow): string =>
  NAMES[measure] + (target && ` ${measure === 'rejection' ? 'at level' : 'of'} ${target}`);

/** The factor along the x axis: for estimates the one that sets the sample size, and otherwise the numeric one with most levels. */
function axisOf({ manifest, summary }: Shown, ofEstimates: boolean): number {
  const { cells } = manifest.spec;
  const merit = summary.factors.map(({ type }, k) => {
    const count = new Set(cells.map(({ levels }) => levels[k])).size;
    const isSize = cells.every(({ levels, data }) => partsOfData(data).size === String(levels[k]));
    return count < 2 ? 0 : count + (type === 'number' ? 1e6 : 0) + (isSize && ofEstimates ? 1e7 : 0);
  });
  return merit.length > 0 && Math.max(...merit) > 0 ? merit.indexOf(Math.max(...merit)) : -1;
}

/** The value that a right method would have. */
function idealOf({ manifest }: Shown, { measure, target, levels, method }: SummaryRow): number | undefined {
  if (measure !== 'coverage') return measure === 'bias' ? 0 : measure === 'rejection' ? Number(target) : undefined;
  const cell = manifest.spec.cells.find((candidate) => candidate.levels.every((level, k) => level === levels[k]));
  return nominalLevel(cell, method);
}

function curves(results: Shown, rows: readonly SummaryRow[]): Figure[] {
  const { factors } = results.summary;
  const { measure, target } = rows[0];
  const axis = axisOf(results, measure !== 'rejection' && measure !== 'arl');
  const isSpread = measure === 'mse' || measure === 'arl';
  const methods = [...new Set(rows.map(({ method }) => method))];
  const panels = [...groupBy(rows, ({ levels }) => placeOf(factors, levels, axis))].map(([title, own]): Panel => {
    const steps = axis < 0 ? methods : [...new Set(own.map(({ levels }) => levels[axis]))];
    const numeric = steps.every((step) => typeof step === 'number');
    if (numeric) steps.sort((a, b) => Number(a) - Number(b));
    // Levels are evenly spaced, and methods set a little apart so that their bars do not hide each other.
    const dodge = (method: string): number =>
      axis < 0 ? 0 : ((methods.indexOf(method) - (methods.length - 1) / 2) * 0.16) / methods.length;
    const points = own.map((row) => {
      const [y, margin] = [row.value as number, 1.96 * (row.mcse ?? 0)];
      const x = steps.indexOf(axis < 0 ? row.method : row.levels[axis]) + dodge(row.method);
      return {
        x,
        y,
        low: isSpread ? Math.max(y - margin, y / 3) : y - margin,
        high: y + margin,
        colour: colourOf(methods.indexOf(row.method)),
        method: row.method,
      };
    });
    const every = Math.ceil(steps.length / 12);
    const ideal = idealOf(results, own[0]);
    const scale =
      isSpread && points.every(({ low }) => low > 0)
        ? logAxis(points.flatMap(({ low, high }) => [low, high]))
        : { ticks: 5, tickFormat: shortNumber };
    const plot: Plot.PlotOptions = {
      x: {
        domain: [-0.4, steps.length - 0.6],
        ticks: [...steps.keys()].filter((k) => k % every === 0),
        tickFormat: (k: number) => oneLine(showLevel(steps[k])).slice(0, 22),
        label: factors[axis]?.name ?? null,
        labelAnchor: 'center',
        labelArrow: 'none',
      },
      y: { ...scale, grid: true, label: null, insetTop: 4, insetBottom: 4 },
      color: { type: 'identity' },
      marks: [
        ideal === undefined ? null : Plot.ruleY([ideal], { stroke: GREY, strokeDasharray: '4 3' }),
        numeric ? Plot.line(points, { x: 'x', y: 'y', z: 'method', stroke: 'colour', sort: 'x' }) : null,
        Plot.ruleX(points, { x: 'x', y1: 'low', y2: 'high', stroke: 'colour' }),
        Plot.dot(points, { x: 'x', y: 'y', fill: 'colour', r: 2.4 }),
      ],
    };
    return { title, plot };
  });
  const about = {
    name: [measure, target].filter(Boolean).join('-'),
    title: subjectOf(rows[0]) + (axis < 0 ? '' : ` against ${factors[axis].name}`),
    note: `Bars reach 1.96 Monte Carlo errors each way.${isSpread ? ' A wide range is on a log scale.' : ' The dashed line is the nominal value.'} Each panel has its own scale.`,
  };
  return figure(
    about,
    panels,
    methods.map((method, k) => [method, colourOf(k)]),
  );
}

/** Every cell along one axis, with the steps of each factor drawn underneath (Rucker and Schwarzer 2014). */
function nestedLoop({ manifest, summary }: Shown, rows: readonly SummaryRow[]): Figure[] {
  const { cells } = manifest.spec;
  const varying = summary.factors
    .map(({ name }, k) => ({ name, k, levels: [...new Set(cells.map(({ levels }) => levels[k]))] }))
    .filter(({ levels }) => levels.length > 1);
  if (varying.length < 2 || cells.length > 2000) return [];
  const places = new Map(cells.map(({ levels }, k) => [JSON.stringify(levels), k]));
  const methods = [...new Set(rows.map(({ method }) => method))];
  const points = rows.map((row) => {
    const [x, y, margin] = [
      places.get(JSON.stringify(row.levels)) as number,
      row.value as number,
      1.96 * (row.mcse ?? 0),
    ];
    return {
      x,
      y,
      low: Math.max(0, y - margin),
      high: y + margin,
      colour: colourOf(methods.indexOf(row.method)),
      method: row.method,
    };
  });
  // One runaway cell must not flatten the rest.
  const sorted = points.map(({ high }) => high).toSorted((a, b) => a - b);
  const top = Math.min(sorted[sorted.length - 1], 3 * sorted[Math.floor(0.8 * sorted.length)]) || 1;
  const band = 0.17 * top;
  const tick = Number((top / 5).toPrecision(1));
  const ladders = varying.flatMap(({ name, k, levels }, j) => [
    Plot.text([oneLine(`${name}: ${levels.map(showLevel).join(', ')}`).slice(0, 130)], {
      x: -0.5,
      y: -band * (j + 0.35),
      textAnchor: 'start',
      dx: 2,
    }),
    Plot.line(
      cells.flatMap((cell, x) =>
        [-0.5, 0.5].map((side) => [
          x + side,
          -band * (j + 1.1) + (0.5 * band * levels.indexOf(cell.levels[k])) / (levels.length - 1),
        ]),
      ),
      { stroke: GREY, strokeWidth: 1.2 },
    ),
  ]);
  const plot: Plot.PlotOptions = {
    x: { domain: [-0.5, cells.length - 0.5], axis: null },
    y: {
      domain: [-band * (varying.length + 0.2), top],
      ticks: Array.from({ length: 1 + Math.floor(top / tick) }, (_, k) => k * tick),
      tickFormat: shortNumber,
      grid: true,
      label: null,
    },
    marginBottom: 4,
    color: { type: 'identity' },
    marks: [
      ...ladders,
      Plot.rect(points, {
        x1: ({ x }: { x: number }) => x - 0.5,
        x2: ({ x }: { x: number }) => x + 0.5,
        y1: 'low',
        y2: 'high',
        fill: 'colour',
        fillOpacity: 0.18,
        clip: true,
      }),
      Plot.line(
        points.flatMap((point) => [-0.5, 0.5].map((side) => ({ ...point, x: point.x + side }))),
        { x: 'x', y: 'y', z: 'method', stroke: 'colour', strokeWidth: 1.2, clip: true },
      ),
    ],
  };
  const about = {
    name: `nested-loop-${rows[0].measure}-${rows[0].target}`,
    title: `${subjectOf(rows[0])} in every cell`,
    note: 'A nested-loop plot: the grey steps give the level of each factor, and the bands reach 1.96 Monte Carlo errors.',
  };
  return figure(
    about,
    [{ title: '', plot }],
    methods.map((method, k) => [method, colourOf(k)]),
    280 + 30 * varying.length,
  );
}

export function summaryFigures(results: Shown): Figure[] {
  const byTarget = (measure: string): SummaryRow[][] =>
    [
      ...groupBy(
        results.summary.rows.filter((row) => row.measure === measure && row.value !== null),
        ({ target }) => target,
      ).values(),
    ].slice(0, MOST_TARGETS);
  return [
    ...['bias', 'mse', 'coverage', 'rejection', 'arl'].flatMap(byTarget).flatMap((rows) => curves(results, rows)),
    ...['rmse', 'rejection'].flatMap(byTarget).flatMap((rows) => nestedLoop(results, rows)),
  ];
}
