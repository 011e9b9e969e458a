/** Where a smooth function that is seen only with noise crosses zero: a bracket, bisection, and then a fitted parabola. */
import { backSolve, cholesky, forwardSolve } from '../numeric/linear-algebra.ts';

export interface Reading {
  readonly at: number;
  readonly value: number;
  readonly error: number;
}

export interface Search {
  /** A reading near `at`, independent of all others; undefined where there is none. A rough one is cheaper. */
  readonly read: (at: number, rough: boolean) => Promise<Reading | undefined>;
  readonly range: readonly [number, number];
  /** How far at most to step outside the range, each of WIDENINGS times; 0 to stay inside. */
  readonly stride: number;
  /** The least distance from `at` that gives another reading. */
  readonly grain: (at: number) => number;
}

/** Without a root, `ends` are the furthest readings that there are. */
export type Crossing = { readonly root: number; readonly error: number } | { readonly ends: readonly Reading[] };

const WIDENINGS = 6;
const BISECTIONS = 20;
const RECENTRINGS = 3;
/** The parabola is fitted at these multiples of a reach, over which the function moves by so many rough errors. */
const DESIGN = [-1, -0.6, -0.2, 0, 0.2, 0.6, 1];
const REACH_ERRORS = 5;

const straddle = (a: Reading, b: Reading): boolean => a.value * b.value <= 0;

async function bracket({ read, range, stride }: Search): Promise<Reading[]> {
  const ends = [await read(range[0], true), await read(range[1], true)].filter((end) => end !== undefined);
  if (ends.length === 0) return [];
  let [low, high] = [ends[0], ends[ends.length - 1]];
  const open = { low: true, high: true };
  for (let k = 0; k < WIDENINGS && stride > 0 && !straddle(low, high); k++) {
    const up = !open.low || (open.high && Math.abs(high.value) <= Math.abs(low.value) + 2 * low.error);
    const from = up ? high : low;
    // A steep measure, such as an ARL, can cost far more to read a whole stride beyond its goal.
    const toGoal = Math.abs((from.value * (high.at - low.at)) / (high.value - low.value));
    const step = (up ? 1 : -1) * Math.min(stride, Math.max(stride / 8, 1.5 * toGoal || stride));
    const next = (await read(from.at + step, true)) ?? (await read(from.at + step / 3, true));
    if (!next || next.at === from.at) open[up ? 'high' : 'low'] = false;
    else if (straddle(from, next)) return up ? [from, next] : [next, from];
    else [low, high] = up ? [low, next] : [next, high];
  }
  return [low, high];
}

/** The root nearest the centre of a weighted fit, with its error by the delta method. A poor fit widens the error. */
function fittedRoot(readings: readonly Reading[], centre: number, reach: number): { root: number; error: number } {
  const size = Math.min(3, new Set(readings.map(({ at }) => at)).size);
  const powers = (t: number): Float64Array => Float64Array.of(1, t, t * t).slice(0, size);
  const rows = readings.map(({ at, value, error }) => ({
    x: powers((at - centre) / reach),
    value,
    weight: 1 / (error * error),
  }));
  const [gram, factor] = [new Float64Array(size * size), new Float64Array(size * size)];
  const beta = new Float64Array(size);
  for (const { x, value, weight } of rows) {
    for (let i = 0; i < size; i++) {
      beta[i] += weight * x[i] * value;
      for (let j = 0; j < size; j++) gram[i * size + j] += weight * x[i] * x[j];
    }
  }
  if (size < 2 || !cholesky(gram, size, factor, 1e-12)) return { root: NaN, error: NaN };
  forwardSolve(factor, size, beta);
  backSolve(factor, size, beta);
  const [a, b, c = 0] = beta;
  const slope = Math.sqrt(b * b - 4 * a * c);
  const t = (-2 * a) / (b + Math.sign(b) * slope);
  const misfit = rows.reduce((sum, { x, value, weight }) => {
    const residual = x.reduce((rest, power, i) => rest - beta[i] * power, value);
    return sum + weight * residual * residual;
  }, 0);
  const inflation = rows.length > size ? Math.max(1, misfit / (rows.length - size)) : 1;
  return {
    root: centre + reach * t,
    error: (reach * Math.sqrt(inflation * forwardSolve(factor, size, powers(t)))) / slope,
  };
}

export async function findCrossing(search: Search): Promise<Crossing> {
  const { read, grain, stride, range } = search;
  const ends = await bracket(search);
  let [low, high] = ends;
  if (ends.length === 0 || !straddle(low, high) || low.at === high.at) return { ends };
  let nearest = Math.abs(low.value) < Math.abs(high.value) ? low : high;
  // An end near the root may be on the wrong side by chance, so the bracket stays wide enough to give a slope.
  const isWide = (): boolean =>
    high.at - low.at > 2 * grain(low.at) && Math.abs(high.value - low.value) > 3 * REACH_ERRORS * nearest.error;
  for (let k = 0; k < BISECTIONS && isWide(); k++) {
    const middle = await read((low.at + high.at) / 2, true);
    if (!middle) break;
    nearest = middle;
    if (Math.abs(middle.value) < 3 * middle.error) break;
    [low, high] = straddle(low, middle) ? [low, middle] : [middle, high];
  }
  const slope = (high.value - low.value) / (high.at - low.at);
  let centre = Math.min(high.at, Math.max(low.at, nearest.at - nearest.value / slope));
  const reach = Math.max(
    2 * grain(centre),
    Math.min(Math.abs((REACH_ERRORS * nearest.error) / slope), 2 * (high.at - low.at)),
  );
  for (let k = 0; k < RECENTRINGS; k++) {
    const readings: Reading[] = [];
    for (const place of DESIGN) {
      const at = centre + place * reach;
      const reading = await read(stride > 0 ? at : Math.min(range[1], Math.max(range[0], at)), false);
      if (reading) readings.push(reading);
    }
    const found = fittedRoot(readings, centre, reach);
    if (found.root >= readings[0]?.at && found.root <= readings[readings.length - 1].at) return found;
    const mean = readings.reduce((sum, { value }) => sum + value, 0) / readings.length;
    centre += Math.max(-2 * reach, Math.min(2 * reach, -mean / slope || 0));
  }
  return { ends };
}
