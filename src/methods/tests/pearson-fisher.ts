/** Pearson's sum, minimised over the parameters with the cells frozen where the raw-data fit put them. */
import { div, ifLess, lag, sub, total } from '../../formula/build.ts';
import { secondOrder } from '../../formula/differentiate.ts';
import { column } from '../../formula/expression.ts';
import { Newton } from '../../numeric/newton.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import { isOptimum } from '../fitting/search.ts';
import { grouping } from './cells.ts';
import { chiSquaredTest } from './chi-squared.ts';

/** A row is a cell: x is its upper end, unless it is the last. Its weight is N^2 / 2n, so X2 = 2 sum(weight / p) - n. */
const [WEIGHT, IS_LAST] = [column('weight'), column('is last')];

export const pearsonFisher = chiSquaredTest({
  name: 'pearson_fisher',
  description: "Pearson-Fisher: Pearson's sum minimised over the parameters; cells - 1 - parameters",
  df: (cells, rank) => cells - 1 - rank,
  statistic(bench, r) {
    const { model } = bench;
    const n = bench.sample.values.length;
    const fitted = maximumLikelihood(bench);
    const grouped = grouping(bench, r);
    const kernel = model.kernel('pearson', ({ x, cdf, free }) => {
      const below = ifLess(0, IS_LAST, 1, cdf);
      const term = ifLess(0, WEIGHT, div(WEIGHT, sub(below, lag(below))), 0);
      return { inputs: [x, WEIGHT, IS_LAST], values: secondOrder(total(term), free) };
    });
    const [ends, weights] = [new Float64Array(r), new Float64Array(r)];
    const inputs = [ends, weights, new Float64Array(r).fill(1, r - 1)];
    const objective = (eta: Float64Array): Float64Array => model.run(kernel, eta).values;
    const newton = new Newton(model.logarithmic);
    return () => {
      const { edges, counts } = grouped();
      for (let j = 0; j < r; j++) {
        ends[j] = edges[Math.min(j, r - 2)];
        weights[j] = (counts[j] * counts[j]) / (2 * n);
      }
      kernel.load(inputs, r);
      // The statistic is the infimum, so it counts even when it is reached at a boundary or along a ridge.
      const outcome = newton.minimise(objective, fitted().eta);
      if (isOptimum(outcome)) return Math.max(0, 2 * newton.value - n);
      return outcome === 'not_finite' ? outcome : 'no_convergence';
    };
  },
});
