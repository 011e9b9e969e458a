/** The quasi-score for the coefficients, the Pearson functions for the components, and their sandwich. */
import { log } from '../../../numeric/elementary.ts';
import { cholesky, dot, inverseFrom, solveLinear, symmetric } from '../../../numeric/linear-algebra.ts';
import { timesRows } from '../../../numeric/wasm/products.ts';
import type { Component, Components, Panel } from './panel.ts';

/** Each of the vectors times `slope`, which is a symmetric matrix or its diagonal. */
function applied(vectors: Float64Array, slope: Float64Array, size: number): Float64Array {
  if (slope.length > size) return timesRows(vectors, slope);
  const out = new Float64Array(vectors.length);
  for (let at = 0; at < out.length; at += size) for (let t = 0; t < size; t++) out[at + t] = slope[t] * vectors[at + t];
  return out;
}

const addTo = (sum: Float64Array, weight: number, terms: ArrayLike<number>): void => {
  for (let k = 0; k < sum.length; k++) sum[k] += weight * terms[k];
};

function traceOfProduct(a: Float64Array, b: Float64Array, size: number): number {
  let sum = 0;
  for (let s = 0; s < size; s++) for (let t = 0; t < size; t++) sum += a[s * size + t] * b[t * size + s];
  return sum;
}

/** The relative step of the differences that give the correction's derivatives. */
const NUDGE = 1e-6;

export class Equations {
  readonly panels: readonly Panel[];
  readonly free: readonly Component[];
  /** J^-1, the model's covariance of the coefficients, at the point last set. */
  modelCovariance: Float64Array = new Float64Array();
  private readonly corrected: boolean;
  /** For each panel, G^-1 X. */
  private solved: Float64Array[][] = [];

  constructor(panels: readonly Panel[], free: readonly Component[], corrected: boolean) {
    [this.panels, this.free, this.corrected] = [panels, free, corrected];
  }

  setMeans(beta: Float64Array, y: Float64Array): void {
    for (const panel of this.panels) panel.setMeans(beta, y);
  }

  /** Moves to these components, and returns the function whose gradient in them is the Pearson function; NaN where they are not allowed. */
  set(gamma: Components): number {
    const p = this.panels[0].design.length;
    const information = new Float64Array(p * p);
    let merit = Math.abs(gamma.alpha) < 0.995 ? 0 : NaN;
    this.solved = this.panels.map((panel) => {
      merit -= panel.rows.length * panel.factorise(gamma) + panel.distance();
      const solved = panel.design.map((column) => panel.solve(column));
      addTo(information, panel.rows.length, panel.information(solved));
      return solved;
    });
    if (Number.isNaN(merit) || !cholesky(information, p, information, 1e-14)) return NaN;
    this.modelCovariance = inverseFrom(information, p);
    for (let a = 0; a < p && this.corrected; a++) merit -= 2 * log(information[a * (p + 1)]);
    return merit;
  }

  quasiScore(): Float64Array {
    return Float64Array.from(this.solved[0], (_, a) =>
      this.panels.reduce(
        (sum, { residuals }, k) => residuals.reduce((own, u) => own + dot(this.solved[k][a], u), sum),
        0,
      ),
    );
  }

  /** Minus the gradient of log det J. */
  private correction(gamma: Components): Float64Array {
    const sum = new Float64Array(this.free.length);
    if (!this.corrected) return sum;
    this.panels.forEach((panel, k) => {
      const terms = this.free.map((name) => {
        const slope = panel.slope(name, gamma);
        const products = this.solved[k]
          .map((z) => applied(z, slope, panel.size))
          .flatMap((image) => this.solved[k].map((z) => dot(z, image)));
        return dot(this.modelCovariance, Float64Array.from(products));
      });
      addTo(sum, panel.rows.length, terms);
    });
    return sum;
  }

  /** G^-1 and, for each component, the derivative of G with G^-1 times that. */
  private slopes(
    panel: Panel,
    gamma: Components,
  ): { inverse: Float64Array; slopes: Float64Array[]; ratios: Float64Array[] } {
    const { size } = panel;
    const inverse = inverseFrom(panel.factor, size);
    const slopes = this.free.map((name) => panel.slope(name, gamma));
    const ratios = slopes.map((slope) => applied(inverse, slope, size));
    return { inverse, slopes, ratios };
  }

  /** The Pearson function, and minus its expected derivative. `clusters` has each cluster's term, with its share of the correction. */
  pearson(gamma: Components): { score: Float64Array; sensitivity: Float64Array; clusters: Float64Array[] } {
    const q = this.free.length;
    const [score, sensitivity, correction] = [new Float64Array(q), new Float64Array(q * q), this.correction(gamma)];
    const count = this.panels.reduce((sum, { rows }) => sum + rows.length, 0);
    const clusters = this.panels.flatMap((panel) => {
      const [{ size, residuals }, { inverse, slopes, ratios }] = [panel, this.slopes(panel, gamma)];
      const products = symmetric(q, (n, m) => traceOfProduct(ratios[n], ratios[m], size));
      addTo(sensitivity, residuals.length, products);
      const centres = ratios.map((ratio, n) =>
        panel.logMeans.reduce((sum, _, t) => sum + ratio[t * (size + 1)], -correction[n] / count),
      );
      const solved = timesRows(panel.stacked, inverse);
      const images = slopes.map((slope) => applied(solved, slope, size));
      return residuals.map((_, i) => {
        const terms = new Float64Array(q);
        for (let n = 0; n < q; n++) {
          let sum = -centres[n];
          for (let t = i * size; t < (i + 1) * size; t++) sum += solved[t] * images[n][t];
          score[n] += terms[n] = sum;
        }
        return terms;
      });
    });
    return { score, sensitivity, clusters };
  }

  /** For each coefficient, minus the expected derivative of the uncorrected Pearson function. */
  private crossSensitivity(gamma: Components): Float64Array[] {
    const sums = this.solved[0].map(() => new Float64Array(this.free.length));
    for (const panel of this.panels) {
      const [{ size, design, rows }, { inverse, ratios }] = [panel, this.slopes(panel, gamma)];
      const noise = panel.noise(gamma.r3);
      const weights = ratios.map((ratio) =>
        noise.map((value, t) => {
          const [own, other] = [ratio, inverse].map((matrix) => matrix.subarray(t * size, (t + 1) * size));
          return 2 * own[t] + (gamma.r3 - 2) * gamma.rho2 * value * dot(own, other);
        }),
      );
      design.forEach((column, a) =>
        addTo(
          sums[a],
          rows.length,
          weights.map((weight) => dot(weight, column)),
        ),
      );
    }
    return sums;
  }

  /** The standard errors of the coefficients and the free components, at the solution, which must be set. */
  sandwich(beta: Float64Array, gamma: Components, y: Float64Array): Float64Array {
    const { free, panels, modelCovariance, solved } = this;
    const [{ sensitivity, clusters }, cross, correction] = [
      this.pearson(gamma),
      this.crossSensitivity(gamma),
      this.correction(gamma),
    ];
    const moves = panels.flatMap(({ residuals }, k) =>
      residuals.map((u) =>
        timesRows(
          Float64Array.from(solved[k], (z) => dot(z, u)),
          modelCovariance,
        ),
      ),
    );
    const change = (point: Float64Array, components: Components, step: number): Float64Array => {
      this.setMeans(point, y);
      this.set(components);
      return this.correction(components).map((value, n) => (value - correction[n]) / step);
    };
    if (this.corrected) {
      cross.forEach((column, a) => {
        const step = 100 * NUDGE * Math.sqrt(modelCovariance[a * (beta.length + 1)]);
        addTo(column, -1, change(beta.with(a, beta[a] + step), gamma, step));
      });
      free.forEach((name, m) => {
        const step = NUDGE / Math.sqrt(sensitivity[m * (free.length + 1)]);
        change(beta, { ...gamma, [name]: gamma[name] + step }, step).forEach(
          (value, n) => (sensitivity[n * free.length + m] -= value),
        );
      });
      change(beta, gamma, 1);
    }
    const inverse = free.map((_, m) =>
      solveLinear(
        sensitivity,
        Float64Array.from(free, (__, n) => Number(n === m)),
      ),
    );
    const squares = new Float64Array(beta.length + free.length);
    clusters.forEach((terms, i) => {
      const own = new Float64Array(free.length);
      cross.forEach((column, a) => addTo(terms, -moves[i][a], column));
      inverse.forEach((column, m) => addTo(own, terms[m], column));
      addTo(
        squares,
        1,
        [...moves[i], ...own].map((value) => value * value),
      );
    });
    return squares.map(Math.sqrt);
  }
}
