/**
 * Quantiles by solving logit(cdf) = logit(p) for x on its free scale, where the curve is nearly straight for most laws.
 * Newton steps are kept inside a bracket, and all points move together so that each pass is one kernel run.
 */
import { lazy } from '../common/cache.ts';
import type { Compiled } from '../formula/compile/kernel.ts';
import { asinh, sinh } from '../numeric/trigonometric.ts';
import { VECTOR_FUNCTIONS } from '../numeric/wasm/elementary.ts';
import { allocate } from '../numeric/wasm/runtime.ts';
import { runKernel } from './kernels.ts';

/** A point this near its target is finished with one more step, which squares the error. */
const NEAR = 1e-7;
const MAX_PASSES = 400;
/** Points are solved this many at a time. */
const BATCH = 1024;
/** The table of starting points covers logits within this reach, with this many entries per unit. */
const REACH = 16;
const DENSITY = 16;

const [points, lows, highs, moves] = [0, 1, 2, 3].map(() => new Float64Array(BATCH));
const targets = allocate(BATCH);
const TARGETS = targets.byteOffset;
const places = new Int32Array(BATCH);
const INPUTS = [points];

/** A point inside the bracket. Wide brackets are halved, and open ones grown, by order of magnitude. */
function fallback(low: number, high: number): number {
  if (high === Infinity) return low + 1 + Math.abs(low) * (low > 1e3 ? 1e3 : 1);
  if (low === -Infinity) return high - 1 - Math.abs(high) * (high < -1e3 ? 1e3 : 1);
  const wide = high - low > 8 * (1 + Math.min(Math.abs(low), Math.abs(high)));
  return wide ? sinh((asinh(low) + asinh(high)) / 2) : low + (high - low) / 2;
}

/** Finishes the points of a first pass that are near enough already, and says whether all were. Most batches end here. */
function finishAtOnce(columns: readonly Float64Array[], count: number, x: Float64Array, offset: number): boolean {
  const [logits, slopes, values, stretches] = columns;
  for (let k = 0; k < count; k++) {
    const miss = logits[k] - targets[k];
    const step = -miss / slopes[k];
    if (!(Math.abs(miss) < NEAR && Number.isFinite(step))) return false;
    x[offset + k] = step === 0 ? values[k] : values[k] + stretches[k] * step;
  }
  return true;
}

/** Solves for the first `count` entries of `targets` from `points`, and hands over each as it is found. */
function solve(
  kernel: Compiled,
  theta: ArrayLike<number>,
  count: number,
  x: Float64Array,
  offset: number,
  table?: Table,
): void {
  const first = runKernel(kernel, theta, INPUTS, count);
  if (!table && finishAtOnce(first, count, x, offset)) return;
  lows.fill(-Infinity, 0, count);
  highs.fill(Infinity, 0, count);
  moves.fill(Infinity, 0, count);
  for (let k = 0; k < count; k++) places[k] = offset + k;
  for (let pass = 1, open = count; open > 0; pass++) {
    const [logits, slopes, values, stretches] = pass === 1 ? first : runKernel(kernel, theta, INPUTS, open);
    const rows = open;
    open = 0;
    for (let k = 0; k < rows; k++) {
      const y = points[k];
      const miss = logits[k] - targets[k];
      let step = -miss / slopes[k];
      let done = Math.abs(miss) < NEAR && Number.isFinite(step);
      if (!done) {
        // A formula overflows to NaN only far out, so such a point lies beyond the root.
        const above = Number.isNaN(miss) ? highs[k] === Infinity && (lows[k] > -Infinity || y > 0) : miss > 0;
        const low = above ? lows[k] : y;
        const high = above ? y : highs[k];
        // Far from the target the logit can grow exponentially, and its asinh is the straighter curve.
        if (Math.abs(miss) > 1) step *= ((asinh(logits[k]) - asinh(targets[k])) * (1 + Math.abs(logits[k]))) / miss;
        const bracketed = high - low < Infinity;
        const trusted =
          y + step > low && y + step < high && Math.abs(step) < (bracketed ? 0.7 * moves[k] : 1e3 * (1 + Math.abs(y)));
        const next = trusted ? y + step : fallback(low, high);
        done = !(next > low && next < high) || pass === MAX_PASSES;
        step = pass === MAX_PASSES ? NaN : 0;
        if (!done) {
          targets[open] = targets[k];
          places[open] = places[k];
          points[open] = next;
          lows[open] = low;
          highs[open] = high;
          moves[open++] = Math.abs(next - y);
          continue;
        }
      }
      x[places[k]] = step === 0 ? values[k] : values[k] + stretches[k] * step;
      if (table) {
        table.points[places[k]] = y + step;
        table.slopes[places[k]] = 1 / (DENSITY * slopes[k]);
      }
    }
  }
}

/** Solutions at evenly spaced logits, and their slopes per entry. */
interface Table {
  readonly points: Float64Array;
  readonly slopes: Float64Array;
}

function tabulate(kernel: Compiled, theta: ArrayLike<number>): Table {
  const size = 2 * REACH * DENSITY + 1;
  const table = { points: new Float64Array(size), slopes: new Float64Array(size) };
  for (let k = 0; k < size; k++) targets[k] = k / DENSITY - REACH;
  points.fill(0);
  solve(kernel, theta, size, new Float64Array(size), 0, table);
  return table;
}

/** Cubic Hermite interpolation: for a smooth law at the table's own parameters, this is already within NEAR. */
function guess({ points: y, slopes }: Table, logit: number): number {
  const position = (Math.min(Math.max(logit, -REACH), REACH - 1e-9) + REACH) * DENSITY;
  const k = position | 0;
  const t = position - k;
  const rise = y[k + 1] - y[k];
  const bend = t * (1 - t) * ((1 - t) * (slopes[k] - rise) - t * (slopes[k + 1] - rise));
  return y[k] + t * rise + (Math.abs(bend) < rise ? bend : 0) || 0;
}

/** Writes the quantiles at `count` probabilities p, with q = 1 - p, to `x`. */
export type Quantiles = (
  theta: ArrayLike<number>,
  p: Float64Array,
  q: Float64Array,
  count: number,
  x: Float64Array,
) => void;

/** Inversion that is fastest at parameters near `anchor`. Results depend on the anchor, but not on earlier calls. */
export function inverter(logit: () => Compiled, anchor: ArrayLike<number>): Quantiles {
  const starts = lazy(() => tabulate(logit(), anchor));
  return (theta, p, q, count, x) => {
    const table = starts();
    for (let offset = 0; offset < count; offset += BATCH) {
      const size = Math.min(BATCH, count - offset);
      for (let k = 0; k < size; k++) targets[k] = p[offset + k] / q[offset + k];
      VECTOR_FUNCTIONS.log()(TARGETS, TARGETS, 8 * size, 0);
      for (let k = 0; k < size; k++) points[k] = guess(table, targets[k]);
      solve(logit(), theta, size, x, offset);
    }
  };
}
