/** The performance measures. Each comes with its Monte Carlo standard error. */
import { type Measure, type Measured, orderStatistic, proportion, root } from './moments.ts';
import { CHAIN_MEASURES, RISK_MEASURES } from './posteriors.ts';
import { CHART_MEASURES } from './run-lengths.ts';
import type { EstimateTally, IntervalTally, SampleTally, TestTally } from './tallies.ts';

/** A measure that needs the target's true value. */
function againstTruth<T extends { truth: number }>(compute: Measure<T>['compute']): Measure<T>['compute'] {
  return (tally) => (Number.isFinite(tally.truth) ? compute(tally) : undefined);
}

function bias({ estimates, truth }: EstimateTally, unit: number = 1): Measured {
  const { value, mcse, used } = estimates.mean();
  return { value: (value - truth) / unit, mcse: mcse / Math.abs(unit), used };
}

/** The error is read off the order statistics that bound a 95% interval, so it needs no density. */
function median({ ranked }: EstimateTally): Measured {
  const Z = 1.96;
  const middle = (ranked.count - 1) / 2;
  const reach = Math.min(middle, Math.ceil((Z * Math.sqrt(ranked.count)) / 2));
  const mcse = ((ranked.at(middle + reach) - ranked.at(middle - reach)) * Math.sqrt(ranked.count)) / (4 * reach);
  return { value: ranked.at(middle), mcse, used: ranked.count };
}

const lessOne = (ratio: Measured): Measured => ({ ...ratio, value: ratio.value - 1 });

function errorOfModelErrors({ modelToEmpirical }: EstimateTally): Measured {
  const { value, mcse, used } = modelToEmpirical.ratio();
  // The empirical variance takes the divisor n - 1, as the sd does.
  return lessOne(root({ value: (value * (used - 1)) / used, mcse, used }));
}

const estimator: readonly Measure<EstimateTally>[] = [
  { name: 'mean', description: 'mean estimate', compute: ({ estimates }) => estimates.mean() },
  { name: 'median', description: 'median estimate, counting those that ran off to infinity', compute: median },
  {
    name: 'bias',
    description: 'mean estimate minus the truth',
    loss: true,
    compute: againstTruth((tally) => bias(tally)),
  },
  {
    name: 'rel_bias',
    description: 'bias divided by the truth; left out where the truth is 0',
    loss: true,
    compute: againstTruth((tally) => (tally.truth === 0 ? undefined : bias(tally, tally.truth))),
  },
  {
    name: 'abs_bias',
    description: 'the absolute value of the bias',
    loss: true,
    compute: againstTruth((tally) => ({ ...bias(tally), value: Math.abs(bias(tally).value) })),
  },
  {
    name: 'variance',
    description: 'variance of the estimates',
    loss: true,
    compute: ({ estimates }) => estimates.variance(),
  },
  { name: 'sd', description: 'its square root', loss: true, compute: ({ estimates }) => root(estimates.variance()) },
  {
    name: 'mse',
    description: 'mean squared error',
    loss: true,
    compute: againstTruth(({ squaredErrors }) => squaredErrors.mean()),
  },
  {
    name: 'rmse',
    description: 'its square root',
    loss: true,
    compute: againstTruth(({ squaredErrors }) => root(squaredErrors.mean())),
  },
  {
    name: 'mae',
    description: 'mean absolute error',
    loss: true,
    compute: againstTruth(({ absoluteErrors }) => absoluteErrors.mean()),
  },
  {
    name: 'model_se',
    description: 'root mean square of the standard errors that the fits report',
    compute: ({ modelVariances }) => modelVariances && root(modelVariances.mean()),
  },
  {
    name: 'rel_se_error',
    description: 'model_se / sd - 1, over the fits that report one',
    compute: (tally) => tally.modelVariances && errorOfModelErrors(tally),
  },
  {
    name: 'rel_precision',
    description:
      'variance of mle / variance - 1, on the replicates where both have an estimate; needs mle in the study',
    compute: ({ referenceToOwn }) => referenceToOwn && lessOne(referenceToOwn.ratio()),
  },
  { name: 'skewness', description: 'of the estimates', optional: true, compute: ({ shape }) => shape?.moment(3) },
  {
    name: 'excess_kurtosis',
    description: 'their kurtosis less 3',
    optional: true,
    compute: ({ shape }) => shape && { ...shape.moment(4), value: shape.moment(4).value - 3 },
  },
];

const interval: readonly Measure<IntervalTally>[] = [
  {
    name: 'coverage',
    description: 'share of intervals that hold the truth',
    compute: againstTruth(({ above, below, lowers }) => proportion(lowers.count - above - below, lowers.count)),
  },
  {
    name: 'noncoverage_left',
    description: 'share with the truth below the lower limit',
    compute: againstTruth(({ above, lowers }) => proportion(above, lowers.count)),
  },
  {
    name: 'noncoverage_right',
    description: 'share with the truth above the upper limit',
    compute: againstTruth(({ below, lowers }) => proportion(below, lowers.count)),
  },
  {
    name: 'be_coverage',
    description: 'bias-eliminated coverage: share that hold the mean estimate',
    compute({ estimates, lowers, uppers }) {
      const { value } = estimates.mean();
      return proportion(lowers.countBelow(value, true) - uppers.countBelow(value, false), lowers.count);
    },
  },
  { name: 'ci_length', description: 'mean length of the finite intervals', compute: ({ lengths }) => lengths.mean() },
];

const meanOf =
  (wanted: string): Measure<SampleTally>['compute'] =>
  ({ name, values }) =>
    name === wanted ? values.mean() : undefined;

const sample: readonly Measure<SampleTally>[] = [
  { name: 'censored_share', description: 'mean share of a sample that is censored', compute: meanOf('censored') },
  {
    name: 'redraws',
    description: 'mean number of samples that the redraw rule threw away for each one kept',
    compute: meanOf('redraws'),
  },
];

const known = (name: string, key: keyof TestTally['known'], description: string): Measure<TestTally> => ({
  name,
  description,
  optional: true,
  compute: (tally) => tally.known[key] && { ...tally.known[key](), used: tally.seen },
});

const test: readonly Measure<TestTally>[] = [
  {
    name: 'rejection',
    description: 'share of samples with p-value <= alpha: size or power',
    compute: (tally) => tally.rejection(),
  },
  {
    name: 'statistic_mean',
    description: 'mean of the statistic',
    optional: true,
    compute: ({ statistics }) => statistics?.moments.mean(),
  },
  {
    name: 'quantile',
    description: "the statistic's 1 - alpha quantile: the least value with at most that share above it",
    optional: true,
    compute({ statistics, alpha }) {
      const { ranked } = statistics ?? {};
      return (
        ranked &&
        orderStatistic((rank) => ranked.at(rank), ranked.count, Math.ceil((1 - alpha) * ranked.count - 1e-9) - 1)
      );
    },
  },
  known(
    'critical_value',
    'critical',
    'the value beyond which the test rejects, where that is the same in every sample',
  ),
  known('first_rejected', 'firstRejected', 'under an exact discrete law, the nearest value beyond that one'),
  known('noncentrality', 'noncentrality', "of a chi-squared statistic's limit law under the generating law"),
  known('asymptotic_power', 'power', 'the power by that noncentral law'),
];

export const MEASURES = {
  estimator,
  interval,
  test,
  chart: CHART_MEASURES,
  sample,
  risk: RISK_MEASURES,
  chain: CHAIN_MEASURES,
};

export const MEASURE_NAMES = Object.values(MEASURES).flatMap((measures) => measures.map(({ name }) => name));

/** The target of such a measure is the test's level. */
export const isOfTest = (measure: string): boolean => test.some(({ name }) => name === measure);
