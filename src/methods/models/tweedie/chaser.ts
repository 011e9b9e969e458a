/** Solves the estimating equations by the chaser algorithm: a scoring step for the coefficients, then one for the components. */
import { meanAndSd } from '../../../numeric/descriptive.ts';
import { log } from '../../../numeric/elementary.ts';
import { dot, solveLinear } from '../../../numeric/linear-algebra.ts';
import { timesRows } from '../../../numeric/wasm/products.ts';
import type { Status } from '../../status.ts';
import type { Equations } from './equations.ts';
import type { Components } from './panel.ts';

const [ROUNDS, HALVINGS, TOLERANCE] = [100, 12, 1e-6];
const INDEPENDENT: Components = { sigma2: 0, omega2: 0, rho2: 1, alpha: 0, r3: 2 };

/** Moves `beta` in place, so that no log mean changes by more than 1. Returns the step times the score. */
function stepCoefficients(equations: Equations, beta: Float64Array, y: Float64Array): number {
  const score = equations.quasiScore();
  const step = timesRows(score, equations.modelCovariance);
  let largest = 1;
  for (const { design, size } of equations.panels)
    for (let t = 0; t < size; t++)
      largest = Math.max(largest, Math.abs(design.reduce((sum, column, a) => sum + step[a] * column[t], 0)));
  step.forEach((value, a) => (beta[a] += value / largest));
  equations.setMeans(beta, y);
  return dot(step, score);
}

/** A fit that ignores the dependence, and the spread of its residuals shared out among the components. */
function start(equations: Equations, beta: Float64Array, y: Float64Array, r3: number): Components {
  const { panels, free } = equations;
  beta[0] = log(meanAndSd(y)[0]);
  equations.setMeans(beta, y);
  for (let round = 0; round < ROUNDS && !Number.isNaN(equations.set(INDEPENDENT)); round++)
    if (!(stepCoefficients(equations, beta, y) > 1e-3)) break;
  let [squares, noise] = [0, 0];
  for (const panel of panels) {
    for (const u of panel.residuals) squares += dot(u, u);
    noise += panel.rows.length * panel.noise(r3).reduce((sum, value) => sum + value);
  }
  const [spread, isSerial] = [squares / y.length, free.includes('alpha')];
  return {
    sigma2: free.includes('sigma2') ? 0.4 * spread : 0,
    omega2: isSerial ? 0.3 * spread : 0,
    rho2: ((isSerial ? 0.1 : 0.6) * squares) / noise,
    alpha: isSerial ? 0.5 : 0,
    r3,
  };
}

/** On success the equations are left set at the solution. A component may come out negative. */
export function chase(
  equations: Equations,
  y: Float64Array,
  r3: number,
): { beta: Float64Array; gamma: Components } | Status {
  const beta = new Float64Array(equations.panels[0].design.length);
  let gamma = start(equations, beta, y, r3);
  if (Number.isNaN(equations.set(gamma))) return 'not_finite';
  for (let round = 0; round < ROUNDS; round++) {
    const gain = stepCoefficients(equations, beta, y);
    const merit = equations.set(gamma);
    if (Number.isNaN(merit)) return 'no_solution';
    const { score, sensitivity } = equations.pearson(gamma);
    const step = solveLinear(sensitivity, score.slice());
    if (gain + Math.abs(dot(step, score)) < TOLERANCE) return { beta, gamma };
    const from = gamma;
    for (let halvings = 0, share = 1; ; share /= 2) {
      gamma = { ...from, ...Object.fromEntries(equations.free.map((name, n) => [name, from[name] + share * step[n]])) };
      // Near the solution the gain is lost in rounding.
      if (equations.set(gamma) >= merit - 1e-12 * Math.abs(merit)) break;
      if (++halvings > HALVINGS) return 'no_solution';
    }
  }
  return 'no_convergence';
}
