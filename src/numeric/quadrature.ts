/** Integrals of several functions at once over (0, 1): the tanh-sinh rule, and bisection where that does not settle. */
import { lazy } from '../common/cache.ts';
import { exp } from './elementary.ts';
import { logistic } from './log-scale.ts';
import { PANEL_RULE } from './panel-rule.ts';

/** Gives each function's values at `count` points p. Since p rounds to 1 near the upper end, q = 1 - p comes too. */
export type Integrand = (p: Float64Array, q: Float64Array, count: number) => readonly Float64Array[];

/** The integrals are accepted when the estimated error, relative to the integral of |f|, is below this. */
const TOLERANCE = 1e-10;
/** The variable is t, with p = logistic(pi sinh t). At |t| = 6, p is 1e-275. */
const REACH = 6;
/** Nodes per unit of t: the first pass, and the finest before bisection takes over. */
const COARSEST = 4;
const FINEST = 32;
const MAX_PANELS = 400;

interface Node {
  readonly p: number;
  readonly q: number;
  readonly weight: number;
}

function nodeAt(t: number): Node {
  const e = exp(t);
  const logit = (Math.PI * (e - 1 / e)) / 2;
  const p = logistic(logit);
  const q = logistic(-logit);
  return { p, q, weight: ((Math.PI * (e + 1 / e)) / 2) * p * q };
}

const GRID = lazy(() => Array.from({ length: 2 * REACH * FINEST + 1 }, (_, k) => nodeAt(k / FINEST - REACH)));

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly sums: number[];
  readonly error: number;
}

export class Quadrature {
  /** The most points that the integrand is asked for at once. */
  static readonly MAX_NODES = 2 * REACH * FINEST + 1;
  /** The integrals, after `integrate`. */
  readonly values: Float64Array;
  /** The integrals of the absolute values, against which errors are judged. */
  private readonly sizes: Float64Array;
  private readonly p = new Float64Array(Quadrature.MAX_NODES);
  private readonly q = new Float64Array(this.p.length);
  private readonly weights = new Float64Array(this.p.length);
  private readonly integrand: Integrand;

  /** Coarse nodes on each side of the middle. */
  private readonly side: number;

  /** `mild` says that no function grows faster than a power of log(p) or log(q), so the ends past 1e-23 can be skipped. */
  constructor(functions: number, integrand: Integrand, mild: boolean = false) {
    this.side = (mild ? 3.5 : REACH) * COARSEST;
    this.values = new Float64Array(functions);
    this.sizes = new Float64Array(functions);
    this.integrand = integrand;
  }

  /** Integrates, and returns the estimated relative error: large or NaN if an integral diverges or is undefined. */
  integrate(): number {
    const { values, sizes } = this;
    let stride = FINEST / COARSEST;
    const origin = REACH * FINEST - this.side * stride;
    const first = this.evaluateGrid(origin, REACH * FINEST + this.side * stride, stride);
    const { from, to, cutOff } = this.findRange(first);
    if (Number.isNaN(cutOff)) {
      values.fill(NaN);
      return NaN;
    }
    first.forEach((column, f) => {
      values[f] = 0;
      for (let k = from; k <= to; k++) values[f] += (column[k] * this.weights[k]) / COARSEST;
    });
    const low = origin + from * stride;
    const high = origin + to * stride;
    for (; stride > 1; stride /= 2) {
      const columns = this.evaluateGrid(low + stride / 2, high, stride);
      const count = (high - low) / stride;
      let change = 0;
      for (let f = 0; f < values.length; f++) {
        let sum = 0;
        for (let k = 0; k < count; k++) sum += columns[f][k] * this.weights[k];
        const step = ((sum * stride) / FINEST - values[f]) / 2;
        values[f] += step;
        if (step !== 0) change = Math.max(change, Math.abs(step) / sizes[f]);
      }
      if (!(change > Math.max(TOLERANCE, cutOff))) return Math.max(change, cutOff);
    }
    return Math.max(cutOff, this.bisect(low / FINEST - REACH, high / FINEST - REACH));
  }

  private evaluateGrid(from: number, to: number, stride: number): readonly Float64Array[] {
    const grid = GRID();
    let count = 0;
    for (let k = from; k <= to; k += stride) this.setNode(count++, grid[k]);
    return this.integrand(this.p, this.q, count);
  }

  private setNode(index: number, node: Node): void {
    this.p[index] = node.p;
    this.q[index] = node.q;
    this.weights[index] = node.weight;
  }

  /**
   * Drops the outer nodes that add nothing, and those so near an end that a function is no longer finite.
   * `cutOff` estimates the share of the integrals that lies beyond the nodes kept.
   */
  private findRange(columns: readonly Float64Array[]): { from: number; to: number; cutOff: number } {
    const finite = (k: number): boolean => columns.every((column) => Number.isFinite(column[k]));
    const { side } = this;
    let from = side;
    let to = from;
    if (!finite(from)) return { from, to, cutOff: NaN };
    while (from > 0 && finite(from - 1)) from--;
    while (to < 2 * side && finite(to + 1)) to++;
    columns.forEach((column, f) => {
      this.sizes[f] = Number.MIN_VALUE;
      for (let k = from; k <= to; k++) this.sizes[f] += (Math.abs(column[k]) * this.weights[k]) / COARSEST;
    });
    const beyond = (k: number): number => {
      let share = 0;
      for (let f = 0; f < columns.length; f++) share = Math.max(share, Math.abs(columns[f][k]) / this.sizes[f]);
      return share * Math.min(this.p[k], this.q[k]);
    };
    // The middle (p from 1e-14 to 1 - 1e-14) is always kept: a function may be zero at a node and large next to it.
    while (from < side - 3 * COARSEST && beyond(from) < 1e-17 && beyond(from + 1) < 1e-17) from++;
    while (to > side + 3 * COARSEST && beyond(to) < 1e-17 && beyond(to - 1) < 1e-17) to--;
    return { from, to, cutOff: beyond(from) + beyond(to) };
  }

  private panel(from: number, to: number): Panel {
    const { points, weights, errorWeights } = PANEL_RULE;
    const half = (to - from) / 2;
    points.forEach((point, k) => this.setNode(k, nodeAt(from + half * (1 + point))));
    let error = 0;
    const sums = this.integrand(this.p, this.q, points.length).map((column, f) => {
      const by = (rule: Float64Array): number =>
        half * rule.reduce((sum, weight, k) => sum + weight * column[k] * this.weights[k], 0);
      error = Math.max(error, Math.abs(by(errorWeights)) / this.sizes[f]);
      return by(weights);
    });
    return { from, to, sums, error };
  }

  /** For kinks, jumps and sharp peaks: halves the worst panel until the errors add up to the tolerance. */
  private bisect(from: number, to: number): number {
    const panels = Array.from({ length: 8 }, (_, k) =>
      this.panel(from + ((to - from) * k) / 8, from + ((to - from) * (k + 1)) / 8),
    );
    const totalError = (): number => panels.reduce((sum, panel) => sum + panel.error, 0);
    while (totalError() > TOLERANCE && panels.length < MAX_PANELS) {
      const worst = panels.reduce((best, panel, k) => (panel.error > panels[best].error ? k : best), 0);
      const { from: a, to: b } = panels[worst];
      panels.splice(worst, 1, this.panel(a, (a + b) / 2), this.panel((a + b) / 2, b));
    }
    this.values.set(this.values.map((_, f) => panels.reduce((sum, panel) => sum + panel.sums[f], 0)));
    return totalError();
  }
}
