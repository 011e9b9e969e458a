/** Running totals over the replicates of one chart, and the measures that come of them. */
import { type Measure, type Measured, Moments, orderStatistic, root } from './moments.ts';
import { SpreadRatio } from './spread-ratio.ts';
import type { Tally } from './tallies.ts';

/** The offsets of a chart's fields, as in kinds.ts. */
const [LENGTH, CAPPED, LOWER, , MEAN, SD, PATHS, ALARMS, WATCHED, LOWER_ERROR, , NEAR] = Array(12).keys();

export class ChartTally implements Tally {
  readonly means = new Moments();
  readonly capped = new Moments();
  readonly near = new Moments();
  readonly limits = [new Moments(), new Moments()];
  /** Of limits that all replicates share. */
  readonly limitErrors = [0, 0];
  /** Each is the variance of something over that of a constant 1: of all run lengths, and of their mean given phase I. */
  readonly overall = new SpreadRatio();
  readonly between = new SpreadRatio();
  readonly alarms = new SpreadRatio();
  watched = 0;
  /** How often each run length occurred. */
  private readonly counts = new Map<number, number>();

  add(fields: Float64Array, at: number): void {
    for (let side = 0; side < 2; side++) {
      if (Number.isFinite(fields[at + LOWER + side])) this.limits[side].add(fields[at + LOWER + side]);
      if (fields[at + LOWER_ERROR + side] > 0) this.limitErrors[side] = fields[at + LOWER_ERROR + side];
    }
    if (fields[at + WATCHED] > 0) {
      this.alarms.add(0, fields[at + ALARMS], 0, fields[at + WATCHED]);
      this.watched += fields[at + WATCHED];
    }
    if (!Number.isNaN(fields[at + CAPPED])) this.capped.add(fields[at + CAPPED]);
    const mean = fields[at + MEAN];
    const paths = fields[at + PATHS];
    if (Number.isNaN(mean)) return;
    const variance = paths > 1 ? fields[at + SD] * fields[at + SD] : 0;
    this.means.add(mean);
    this.near.add(fields[at + NEAR]);
    this.overall.add(mean, mean * mean + (variance * (paths - 1)) / paths, 0, 1);
    // Less the noise of a mean of so few runs, this is the square of the conditional ARL on average.
    if (paths > 1) this.between.add(mean, mean * mean - variance / paths, 0, 1);
    this.counts.set(fields[at + LENGTH], (this.counts.get(fields[at + LENGTH]) ?? 0) + 1);
  }

  /** With the error that shared limits add: it moves the chance of a signal, and so the run lengths in proportion. */
  withLimitError({ value, mcse, used }: Measured): Measured {
    const fromLimits = value * (this.near.mean().value || 0);
    return { value, mcse: Math.sqrt(mcse * mcse + fromLimits * fromLimits), used };
  }

  /** The least run length with at least this share at or below it. */
  quantile(share: number): Measured {
    const lengths = Float64Array.from(this.counts.keys()).sort();
    const at = (rank: number): number => {
      let left = rank;
      return lengths.find((length) => (left -= this.counts.get(length) as number) < 0) ?? NaN;
    };
    return this.withLimitError(orderStatistic(at, this.means.count, Math.ceil(share * this.means.count - 1e-9) - 1));
  }
}

/** The root of a variance whose squared mean was itself estimated, which takes that mean's own variance from it. */
function spread(ratio: SpreadRatio, { means }: ChartTally): Measured {
  const { value, mcse, used } = ratio.ratio();
  const error = means.mean().mcse;
  const variance = Math.max(0, value + error * error);
  // Near 0 the delta method fails, and the root of the variance's error is the honest one.
  const rooted = root({ value: variance, mcse, used });
  return { ...rooted, mcse: Math.min(rooted.mcse, Math.sqrt(mcse)) };
}

export const QUANTILES: Readonly<Record<string, number>> = {
  rl_q05: 0.05,
  rl_q25: 0.25,
  rl_median: 0.5,
  rl_q75: 0.75,
  rl_q95: 0.95,
};

const limitMeasures = ['lcl', 'ucl'].flatMap((name, side): Measure<ChartTally>[] => [
  {
    name,
    description: `mean ${side === 0 ? 'lower' : 'upper'} limit`,
    compute({ limits, limitErrors }) {
      const mean = limits[side].mean();
      return mean.used > 0 ? { ...mean, mcse: limitErrors[side] || mean.mcse } : undefined;
    },
  },
  {
    name: `${name}_sd`,
    description: 'its sd over phase I samples',
    compute: ({ limits }) => (limits[side].variance().value > 0 ? root(limits[side].variance()) : undefined),
  },
]);

export const CHART_MEASURES: readonly Measure<ChartTally>[] = [
  {
    name: 'arl',
    description: 'average run length, from the change on',
    compute: (tally) => tally.withLimitError(tally.means.mean()),
  },
  {
    name: 'sdrl',
    description: 'sd of the run length',
    compute: (tally) => tally.withLimitError(spread(tally.overall, tally)),
  },
  ...Object.entries(QUANTILES).map(([name, share]) => ({
    name,
    description: `its ${100 * share}% quantile`,
    compute: (tally: ChartTally) => tally.quantile(share),
  })),
  {
    name: 'sdarl',
    description: 'sd of the conditional ARL over phase I samples; needs several paths',
    compute: (tally) => (tally.between.ratio().used > 0 ? spread(tally.between, tally) : undefined),
  },
  {
    name: 'false_alarm_rate',
    description: 'signals for each subgroup in control, where the run has such subgroups',
    compute: (tally) => (tally.watched > 0 ? tally.withLimitError(tally.alarms.ratio()) : undefined),
  },
  {
    name: 'capped',
    description: 'share of the runs that reached the cap with no signal',
    compute: ({ capped }) => capped.mean(),
  },
  ...limitMeasures,
];
