/** Pearson's sum, minimised over the parameters with the cells frozen where the raw-data fit put them. */
import { isContinuous } from '../../../distributions/family.ts';
import { div, ifLess, lag, sub, total } from '../../../formula/build.ts';
import { secondOrder } from '../../../formula/differentiate.ts';
import { column } from '../../../formula/expression.ts';
import { newJet, Newton, type Objective } from '../../../numeric/newton.ts';
import { isOptimum } from '../../fitting/search.ts';
import type { Status } from '../../status.ts';
import { chiSquaredTest } from './frame.ts';
import { CellGeometry, fineMetric } from './geometry.ts';
import { Grouping } from './grouping.ts';
import { orthogonalForm } from './nikulin.ts';
import type { Setup } from './setup.ts';

/** A function that takes in the sample, and gives sum(N^2 / 2np), which is (X2 + n) / 2. */
type Criterion = (setup: Setup) => () => Objective;

const [WEIGHT, IS_LAST] = [column('weight'), column('is last')];

/** Equiprobable cells are intervals inside the support, so the whole sum is one kernel. */
const overIntervals: Criterion = ({ bench: { model, sample }, partition: { cells: r }, grouped }) => {
  const kernel = model.kernel('pearson sum', ({ x, cdf, free }) => {
    const level = ifLess(0, IS_LAST, 1, cdf);
    const chance = sub(level, lag(level));
    const term = ifLess(0, WEIGHT, div(WEIGHT, ifLess(0, chance, chance, NaN)), 0);
    return { inputs: [x, WEIGHT, IS_LAST], values: secondOrder(total(term), free) };
  });
  const inputs = [0, 1, 2].map(() => new Float64Array(r));
  const [ends, weights, isLast] = inputs;
  const objective: Objective = (eta) => model.run(kernel, eta).values;
  isLast[r - 1] = 1;
  return () => {
    const { edges, counts } = grouped();
    for (let j = 0; j < r; j++) {
      ends[j] = edges[Math.min(j, r - 2)];
      weights[j] = (counts[j] * counts[j]) / (2 * sample.size);
    }
    kernel.load(inputs, r);
    return objective;
  };
};

/** A cell may be a union of intervals. */
const overAnyCells: Criterion = ({ bench: { model, sample }, partition: { cells: r }, grouped }) => {
  const s = model.size;
  const jet = newJet(s);
  const parts = new Float64Array(jet.length * r);
  const objective = (eta: Float64Array): Float64Array => {
    const grouping = grouped();
    grouping.chances(eta, 2, parts);
    jet.fill(0);
    for (let j = 0; j < r; j++) {
      const count = grouping.counts[j];
      if (count === 0) continue;
      const inverse = parts[j] > 0 ? 1 / parts[j] : NaN;
      const term = (count * count * inverse) / (2 * sample.size);
      const fall = term * inverse;
      jet[0] += term;
      for (let a = 1, k = s + 1; a <= s; a++) {
        jet[a] -= fall * parts[a * r + j];
        for (let b = 1; b <= a; b++, k++)
          jet[k] += fall * (2 * inverse * parts[a * r + j] * parts[b * r + j] - parts[k * r + j]);
      }
    }
    return jet;
  };
  return () => objective;
};

/** Leaves `newton` at the minimum. */
function minimiser(setup: Setup, newton: Newton): () => Status {
  const { partition, bench, fitted } = setup;
  const isPlain = !partition.edges && !bench.model.movingSupport && isContinuous(bench.model.family);
  const load = (isPlain ? overIntervals : overAnyCells)(setup);
  return () => {
    // The statistic is the infimum, so it counts even when it is reached at a boundary or along a ridge.
    const outcome = newton.minimise(load(), fitted().eta);
    return isOptimum(outcome) ? 'ok' : outcome === 'not_finite' ? outcome : 'no_convergence';
  };
}

export const pearsonFisher = chiSquaredTest({
  name: 'pearson_fisher',
  description: 'Pearson-Fisher: X2 minimised over the parameters; cells - 1 - parameters',
  estimator: 'any',
  df: (cells, rank) => cells - 1 - rank,
  statistic(setup) {
    const { model, sample } = setup.bench;
    const newton = new Newton(model.logarithmic);
    const minimise = minimiser(setup, newton);
    return () => {
      const status = minimise();
      return status === 'ok' ? Math.max(0, 2 * newton.value - sample.size) : status;
    };
  },
  form(setup) {
    const { bench, partition, grouped, rank } = setup;
    const newton = new Newton(bench.model.logarithmic);
    const [minimise, metric] = [minimiser(setup, newton), fineMetric(bench)];
    const frozen = new Grouping(bench, { ...partition, edges: new Float64Array(partition.cellOf.length - 1) });
    const geometry = new CellGeometry(bench.model.size, partition.cells);
    return () => {
      const status = minimise();
      if (status !== 'ok') return status;
      frozen.edges.set(grouped().edges);
      const { probabilities, residuals } = frozen.place(newton.point).count();
      return orthogonalForm(probabilities, geometry.compute(frozen, newton.point, metric), rank(), residuals);
    };
  },
});
