/** Ticks that fit a small panel. */
import type * as Plot from '@observablehq/plot';
import { oneLine } from '../table.ts';

export const shortNumber = (value: number): string =>
  value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e5)
    ? value.toExponential(0)
    : String(Number(value.toPrecision(4)));

/** A log scale's own ticks are too many, or too few, for a small panel. */
export function logAxis(values: readonly number[]): Plot.ScaleOptions {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (high / low < 8) return { ticks: 5, tickFormat: shortNumber };
  const first = Math.floor(Math.log10(low));
  const decades = Math.ceil(Math.log10(high)) - first;
  const marks = Array.from({ length: decades + 1 }, (_, k) =>
    (decades > 3 ? (k % Math.ceil(decades / 6) === 0 ? [1] : []) : [1, 2, 5]).map((digit) =>
      Number(`${digit}e${first + k}`),
    ),
  );
  // A scale of type log would leave some of these ticks unlabelled.
  return {
    type: 'symlog',
    constant: low / 1e6,
    ticks: marks.flat().filter((mark) => mark >= low && mark <= high),
    tickFormat: shortNumber,
  };
}

export const axis = (label: string): Plot.ScaleOptions => ({
  ticks: 4,
  tickFormat: shortNumber,
  label: oneLine(label).slice(0, 30) || null,
  labelAnchor: 'center',
  labelArrow: 'none',
  inset: 3,
});

export const xyPlot = (x: string, y: string, marks: Plot.Markish[]): Plot.PlotOptions => ({
  x: axis(x),
  y: axis(y),
  marks,
});

/** The places of at most so many of `count` things, evenly spaced, with the first and the last. */
export const evenly = (count: number, most: number): number[] =>
  Array.from({ length: Math.min(count, most) }, (_, k) =>
    count > most ? Math.round((k * (count - 1)) / (most - 1)) : k,
  );
