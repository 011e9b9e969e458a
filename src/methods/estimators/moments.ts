/**
 * The method of moments. The equations are solved by minimising n r' V^-1 r / 2, with r the model's moments less the
 * sample's and V the sample covariance of the powers. At a root the Hessian n D' V^-1 D is the inverse covariance.
 */
import { InputError } from '../../common/errors.ts';
import { pow } from '../../numeric/elementary.ts';
import { cholesky, dot, forwardSolve } from '../../numeric/linear-algebra.ts';
import { newJet } from '../../numeric/newton.ts';
import { momentFeatures } from '../targets/features.ts';
import { demand, type Workbench } from '../workbench.ts';
import { estimator } from './estimator.ts';

/** The lowest orders that determine the parameters at the truth. A moment that adds nothing, as a mean held at 0, is skipped. */
function chooseOrders(bench: Workbench, centre: number, unit: number): number[] {
  const s = bench.model.size;
  const orders: number[] = [];
  const basis: Float64Array[] = [];
  for (let order = 1; orders.length < s; order++) {
    // In these units a moment moves by about 1 when a parameter does.
    const found = momentFeatures(bench, [order], centre, unit)(bench.start);
    let slope = found.slice(1).map((value, i) => value * (bench.model.logarithmic[i] ? 1 : Math.max(unit, 1)));
    if (Number.isNaN(found[0]))
      throw new InputError(`moments needs the moment of order ${order}, which does not exist at the true parameters.`);
    if (order > 2 * s + 2) throw new InputError('the first moments of the model do not determine its parameters.');
    const length = dot(slope, slope);
    for (const other of basis)
      slope = slope.map((value, i, all) => value - (other[i] * dot(all, other)) / dot(other, other));
    if (dot(slope, slope) <= 1e-16 * Math.max(1, length)) continue;
    orders.push(order);
    basis.push(slope);
  }
  return orders;
}

/** Powers of standardised values are well conditioned, and consecutive orders give the same root about any centre. */
export function matchedPowers(bench: Workbench): { orders: number[]; centre: number; unit: number } {
  return bench.once('matched powers', () => {
    const [low, centre, high] = bench.anchor.quantiles(Float64Array.of(0.1, 0.5, 0.9));
    const unit = (high - low) / 2 || 1;
    return { orders: chooseOrders(bench, centre, unit), centre, unit };
  });
}

export const moments = estimator({
  name: 'moments',
  description: "Matches the model's first moments to the sample's, one for each parameter",
  hasErrors: true,
  criterion(bench) {
    demand(bench, 'moments', 'complete');
    const { model, sample } = bench;
    const s = model.size;
    const n = sample.size;
    const { orders, centre: median, unit } = matchedPowers(bench);
    const features = momentFeatures(bench, orders, median, unit);
    const [means, row] = [new Float64Array(s), new Float64Array(s)];
    const [covariance, factor] = [new Float64Array(s * s), new Float64Array(s * s)];
    const whitened = Array.from({ length: s + 1 }, () => new Float64Array(s));
    const jet = newJet(s);
    const product = (a: number, b: number): number =>
      n * whitened[a].reduce((sum, value, j) => sum + value * whitened[b][j], 0);
    return {
      anySupport: true,
      equations: true,
      load() {
        means.fill(0);
        covariance.fill(0);
        for (let k = 0; k < n; k++) {
          for (let j = 0; j < s; j++)
            means[j] += (row[j] = pow((sample.values[k] - median) / unit, orders[j]) - means[j]) / (k + 1);
          for (let j = 0; j < s; j++)
            for (let i = 0; i < s; i++) covariance[j * s + i] += (row[j] * row[i] * k) / (k + 1) / n;
        }
        // With too few distinct values V is singular. Any weights give the same root.
        if (cholesky(covariance, s, factor, 1e-12)) return;
        for (let j = 0; j < s * s; j++) factor[j] = Number(j % (s + 1) === 0);
      },
      objective(eta) {
        const found = features(eta);
        whitened.forEach((vector, part) => {
          for (let j = 0; j < s; j++) vector[j] = found[j * (s + 1) + part] - (part === 0 ? means[j] : 0);
          forwardSolve(factor, s, vector);
        });
        jet[0] = product(0, 0) / 2;
        for (let a = 1, k = s + 1; a <= s; a++) {
          jet[a] = product(0, a);
          for (let b = 1; b <= a; b++) jet[k++] = product(a, b);
        }
        return jet;
      },
    };
  },
});
