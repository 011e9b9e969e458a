/**
 * Least squares of the ordered values against the quantiles at i / (n + 1). The quantiles q are found numerically at each
 * point. Their derivatives come from Chebyshev's step q - d - (f' / 2f) d^2, with d = (F(q) - p) / f(q): at the root it
 * has the first and second derivatives of the root itself.
 */
import { exp, mul, neg, square, sub, total } from '../../formula/build.ts';
import { derivative, secondOrder } from '../../formula/differentiate.ts';
import { column } from '../../formula/expression.ts';
import { meanAndSd } from '../../numeric/descriptive.ts';
import { demand } from '../workbench.ts';
import { estimator } from './estimator.ts';
import { MEAN_RANKS, placedValues } from './positions.ts';

const [VALUE, P, BEND] = [column('value'), column('p'), column('bend')];

export const percentile = estimator({
  name: 'percentile',
  description: 'Least squares of the ordered values against the quantiles at i / (n + 1)',
  hasErrors: false,
  criterion(bench) {
    demand(bench, 'percentile', 'right-censored', 'continuous');
    const { model, sample, anchor } = bench;
    const bends = model.kernel('density slope', ({ x, logPdf }) => ({
      inputs: [x],
      columns: [mul(0.5, derivative(logPdf, x))],
    }));
    const kernel = model.kernel('percentiles', ({ x, cdf, logPdf, free }) => {
      const d = mul(sub(cdf, P), exp(neg(logPdf)));
      return {
        inputs: [x, VALUE, P, BEND],
        values: secondOrder(total(square(sub(VALUE, sub(sub(x, d), mul(BEND, square(d)))))), free),
      };
    });
    const placed = placedValues(bench, MEAN_RANKS);
    const [q, quantiles] = [new Float64Array(sample.size), new Float64Array(sample.size)];
    const theta = Float64Array.from(anchor.theta);
    const jet = new Float64Array(kernel.values.length);
    let [sorted, p] = [] as readonly Float64Array[];
    let [n, unit] = [0, 1];
    return {
      anySupport: true,
      squares: true,
      load() {
        [sorted, p] = placed();
        n = sample.events;
        // In a complete sample the positions are symmetric, which gives their complements to the last digit.
        for (let k = 0; k < n; k++) q[k] = n === sample.size ? p[n - 1 - k] : 1 - p[k];
        unit = meanAndSd(sample.values.subarray(0, n))[1] || Math.abs(sorted[0]) || 1;
      },
      objective(eta) {
        anchor.solver.quantiles(model.toNatural(eta, theta), p, q, n, quantiles);
        bends.load([quantiles], n);
        kernel.load([quantiles, sorted, p, model.run(bends, eta).columns[0]], n);
        const { values } = model.run(kernel, eta);
        for (let k = 0; k < jet.length; k++) jet[k] = values[k] / unit / unit;
        return jet;
      },
    };
  },
});
