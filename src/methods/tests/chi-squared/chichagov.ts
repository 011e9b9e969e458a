/**
 * Chichagov's test with unbiased estimates of the cell probabilities (Voinov, Nikulin and Balakrishnan 2013, chapter 5), for
 * a one-parameter family whose sufficient statistic T(X) is gamma with a known shape w. Given the total S, T / S is
 * Beta(w, (n - 1) w), and the cells are equiprobable under that law. T is read off the score, of which it is a linear function.
 */
import { wholeNumber } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { gradient } from '../../../formula/differentiate.ts';
import { exp } from '../../../numeric/elementary.ts';
import { lbeta } from '../../../numeric/gamma.ts';
import { incompleteBeta } from '../../../numeric/incomplete-beta.ts';
import { log1pExp, logistic } from '../../../numeric/log-scale.ts';
import { findRoot } from '../../../numeric/roots.ts';
import { insideSupport } from '../../fitting/support.ts';
import { demand, type Workbench } from '../../workbench.ts';
import { fitOf, wholeModel, withModel } from '../fitted.ts';
import { chiSquaredLaw } from '../statistic.ts';
import { test } from '../test.ts';
import { anchorPoint } from './geometry.ts';
import { countCells } from './grouping.ts';

/** The shape w, and the function that gives T, in units of its scale at the true parameter, for some values. */
function sufficientStatistic(bench: Workbench): { shape: number; of: (x: Float64Array) => Float64Array } | undefined {
  const { model, anchor } = bench;
  if (model.size !== 1) return undefined;
  const kernel = model.kernel('scores', ({ x, logPdf, free }) => ({ inputs: [x], columns: gradient(logPdf, free) }));
  const eta = anchorPoint(bench);
  const scores = (x: Float64Array, count: number = x.length, at: Float64Array = eta): Float64Array => {
    kernel.load([x], count);
    return model.run(kernel, at).columns[0].slice(0, count);
  };
  const moments = anchor.expectation(3, (x, count) => {
    const u = scores(x, count);
    return [
      u.map((value) => value * value),
      u.map((value) => value * value * value),
      u.map((value) => value * value * value * value),
    ];
  });
  moments.integrate();
  const [second, third, fourth] = moments.values;
  // A gamma law has the squared skewness 4 / w and the kurtosis 3 + 6 / w.
  const shape = (4 * second * second * second) / (third * third);
  const points = anchor.quantiles(Float64Array.of(0.07, 0.3, 0.6, 0.9));
  const [here, there] = [scores(points), scores(points, 4, Float64Array.of(eta[0] + 0.3))];
  const slope = (k: number): number => (there[k] - there[0]) / (here[k] - here[0]);
  const isLinear = [2, 3].every((k) => Math.abs(slope(k) / slope(1) - 1) < 1e-7);
  if (!isLinear || !(shape < 1e8 && Math.abs(fourth / (second * second) - 3 - 6 / shape) < 1e-6)) return undefined;
  const scale = Math.sign(third) * Math.sqrt(shape / second);
  return { shape, of: (x) => scores(x).map((u) => shape + scale * u) };
}

function betaLogitQuantile(p: number, a: number, b: number): number {
  const out = new Float64Array(6);
  const excess = (logit: number): number => {
    incompleteBeta(logit, a, b, out);
    return exp(out[0]) - p;
  };
  let [low, high] = [-700, 700];
  while (high - low > 0.01)
    [low, high] = excess((low + high) / 2) < 0 ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return findRoot(excess, low, excess(low), high, excess(high), 1e-13);
}

export const chichagov = test({
  name: 'chichagov',
  description:
    'X2 corrected for unbiased estimates of the cell probabilities, where a sufficient statistic is gamma; cells - 1',
  arguments: [
    {
      name: 'cells',
      description: 'how many, equiprobable for that statistic',
      rule: wholeNumber(2, LIMITS.chiSquaredCells),
    },
  ],
  critical: ['asymptotic'],
  statistic(plain, args) {
    const bench = withModel(plain, 'chichagov');
    const { values, size: n } = bench.sample;
    const r = args.cells as number;
    if (bench.model.family.counts)
      throw new InputError('chichagov needs a continuous law. For counts, use bolshev_mirvaliev.');
    demand(bench, 'chichagov', 'complete', 'continuous', 'fixed support');
    const sufficient = n > 1 ? sufficientStatistic(bench) : undefined;
    if (!sufficient)
      throw new InputError(
        'chichagov needs two values or more, and one estimated parameter with a sufficient statistic that is gamma, as the scale of a gamma or Weibull law of known shape has.',
      );
    const { shape: w } = sufficient;
    const rest = (n - 1) * w;
    const logits = Float64Array.from({ length: r - 1 }, (_, j) => betaLogitQuantile((j + 1) / r, w, rest));
    // The Beta(w + 1, (n - 1) w) density at the edges gives the estimate of E[(T - E T) 1(cell)] / sd(T).
    const heights = [
      0,
      ...logits.map((u) => exp(-w * log1pExp(-u) - (rest - 1) * log1pExp(u) - lbeta(w + 1, rest))),
      0,
    ];
    const slopes = heights.slice(1).map((height, j) => (heights[j] - height) / (n * Math.sqrt(w)));
    const left = slopes.reduce((sum, slope) => sum - r * slope * slope, 1);
    if (!(left > 1e-9)) throw new InputError(`a sample of ${n} is too small for chichagov with ${r} cells.`);
    const [counts, cellOf, inside] = [new Float64Array(r), [...slopes.keys()], insideSupport(bench)];
    return {
      compute() {
        if (!inside()) return 'outside_support';
        const t = sufficient.of(values);
        const total = t.reduce((sum, value) => sum + value);
        countCells(
          t,
          logits.map((u) => total * logistic(u)),
          cellOf,
          counts,
        );
        const shift = counts.reduce((sum, count, j) => sum + r * count * slopes[j], 0);
        return counts.reduce((sum, count) => sum + (r * count * count) / n, -n) + (shift * shift) / (n * left);
      },
      law: () => chiSquaredLaw(r - 1),
      nullData: wholeModel(bench, fitOf(bench, {})),
      proportional: true,
    };
  },
});
