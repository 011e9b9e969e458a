/**
 * Integrals from minus infinity up to many limits at once, each to its own relative accuracy. The line is cut into panels
 * at the limits and at fixed marks, and the panels that spoil an integral are halved. The variable should be on a
 * logarithmic kind of scale: a peak narrower than about 1e-3, far from every limit, can be missed.
 */
import { PANEL_RULE } from './panel-rule.ts';

/** Each function's values at `count` points. */
export type Functions = (y: Float64Array, count: number) => readonly Float64Array[];

/** For the cautious estimate of one panel's error; the true error of a smooth function is far smaller. */
const TOLERANCE = 1e-10;
const HALF_MARKS = [1, 2, 3, 4.5, 6.5, 9, 13, 19, 28, 45, 90, 250, 750, 1e5];
const MARKS = [...HALF_MARKS.map((mark) => -mark).toReversed(), 0, ...HALF_MARKS];
const REACH = MARKS[MARKS.length - 1];
const MAX_PASSES = 60;
const MAX_SPLITS = 500;
const NODES = PANEL_RULE.points.length;

interface Panel {
  readonly from: number;
  readonly to: number;
  /** For each function: the integral, that of the absolute value, and the error. Empty until evaluated. */
  readonly results: number[];
  /** Whether a value was not finite, or the panel ends the line. Such a panel counts only if it is negligible. */
  ragged: boolean;
}

const panelOf = (from: number, to: number): Panel => ({
  from,
  to,
  results: [],
  ragged: from === -REACH || to === REACH,
});

function evaluate(functions: Functions, panels: readonly Panel[]): void {
  const { points, weights, errorWeights } = PANEL_RULE;
  const y = new Float64Array(panels.length * NODES);
  panels.forEach(({ from, to }, j) => {
    for (let k = 0; k < NODES; k++) y[j * NODES + k] = from + ((to - from) * (1 + points[k])) / 2;
  });
  for (const column of functions(y, y.length)) {
    panels.forEach((panel, j) => {
      let sum = 0;
      let size = 0;
      let error = 0;
      for (let k = 0; k < NODES; k++) {
        const value = column[j * NODES + k];
        if (!Number.isFinite(value)) panel.ragged = true;
        else {
          sum += weights[k] * value;
          size += weights[k] * Math.abs(value);
          error += errorWeights[k] * value;
        }
      }
      const half = (panel.to - panel.from) / 2;
      // A ragged panel is judged by its height, which halving it does not reduce.
      panel.results.push(half * sum, half * size, panel.ragged ? Math.max(1, half) * size : half * Math.abs(error));
    });
  }
}

/** Whether each panel's error is too large for the first integral that includes it, which is the smallest. */
function faulty(panels: readonly Panel[], ends: ReadonlySet<number>, count: number): boolean[] {
  const sizes = new Float64Array(count);
  const verdicts: boolean[] = [];
  panels.forEach(({ to, results }, j) => {
    for (let f = 0; f < count; f++) sizes[f] += results[3 * f + 1];
    while (ends.has(to) && verdicts.length <= j) {
      const own = panels[verdicts.length].results;
      let bad = false;
      // A function that is zero but for rounding is judged against the first.
      for (let f = 0; f < count; f++) bad ||= own[3 * f + 2] > TOLERANCE * (sizes[f] + 1e-6 * sizes[0]) + 1e-305;
      verdicts.push(bad);
    }
  });
  return verdicts;
}

/** Writes the integral of function f up to `limits[k]` to `out[f][k]`; NaN where it diverges or cannot be computed. */
export function runningIntegrals(functions: Functions, limits: ArrayLike<number>, out: readonly Float64Array[]): void {
  const clamped = Array.from(limits, (limit) => Math.min(Math.max(limit, -REACH), REACH));
  const ends = new Set(clamped.filter((limit) => limit > -REACH));
  const last = Math.max(-REACH, ...ends);
  const cuts = Float64Array.from(new Set([...MARKS.filter((mark) => mark < last), ...ends])).sort();
  let panels = Array.from(cuts.subarray(1), (to, j) => panelOf(cuts[j], to));
  let verdicts: boolean[] = [];
  for (let pass = 1, fresh = panels; fresh.length > 0; pass++) {
    evaluate(functions, fresh);
    verdicts = faulty(panels, ends, out.length);
    if (pass === MAX_PASSES || panels.length > cuts.length + MAX_SPLITS) break;
    const next: Panel[] = [];
    fresh = [];
    for (const [j, panel] of panels.entries()) {
      const { from, to, ragged } = panel;
      const splits = verdicts[j] && to - from > (ragged ? 0.1 : 1e-14 * (1 + Math.abs(to)));
      const halves = splits ? [panelOf(from, (from + to) / 2), panelOf((from + to) / 2, to)] : [];
      fresh.push(...halves);
      next.push(...(splits ? halves : [panel]));
    }
    panels = next;
  }
  const places = new Map(panels.map(({ to }, j) => [to, j + 1]));
  const sums = new Float64Array(panels.length + 1);
  out.forEach((column, f) => {
    panels.forEach(({ results }, j) => (sums[j + 1] = verdicts[j] ? NaN : sums[j] + results[3 * f]));
    clamped.forEach((limit, k) => (column[k] = limit === -REACH ? 0 : sums[places.get(limit) ?? -1]));
  });
}
