/** The Shewhart, EWMA and CUSUM charts of subgroup means. Their limits are in standard deviations of such a mean. */
import { type ArgumentSpec, between, FINITE_RULE, oneOf } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { meanAndSd } from '../../numeric/descriptive.ts';
import { exp, pow } from '../../numeric/elementary.ts';
import { lgamma } from '../../numeric/gamma.ts';
import type { DataMethod } from '../method.ts';
import { type Args, chart, type Limits, onSides, outsideScan, type Picture, type Scanner } from './chart.ts';
import { meanSequences, type Process } from './process.ts';

const POSITIVE = between(0, Infinity);

const STANDARD: readonly ArgumentSpec[] = [
  {
    name: 'mean',
    description: 'the in-control mean, in place of that of phase I or of the in-control law',
    rule: FINITE_RULE,
    optional: true,
  },
  { name: 'sd', description: 'the same for the sd of one value', rule: POSITIVE, optional: true },
  {
    name: 'spread',
    description:
      "phase I's unbiased sd: pooled within the subgroups, or for single values from the moving range; or of all its values",
    rule: oneOf('within', 'overall'),
    default: 'within',
  },
];

/** The mean of a normal sample's sd over the true one, with this many degrees of freedom. */
const c4 = (df: number): number => Math.sqrt(2 / df) * exp(lgamma((df + 1) / 2) - lgamma(df / 2));

function estimatedSd(values: Float64Array, size: number, within: boolean): number {
  if (within && size === 1) {
    const ranges = values.reduce((sum, value, k) => (k > 0 ? sum + Math.abs(value - values[k - 1]) : 0), 0);
    return (ranges / (values.length - 1)) * (Math.sqrt(Math.PI) / 2);
  }
  const group = within ? size : values.length;
  let squares = 0;
  for (let from = 0; from < values.length; from += group) {
    const [, sd] = meanAndSd(values.subarray(from, from + group));
    squares += group * sd * sd;
  }
  const df = values.length - values.length / group;
  return Math.sqrt(squares / df) / c4(df);
}

/** The in-control mean, and the sd of a subgroup's mean. */
interface Standard {
  centre: number;
  unit: number;
}

/** A function that brings `standard` up to date for the replicate. */
function standardiser({ phase1, inControl, feature, size }: Process, args: Args, standard: Standard): () => void {
  const [mean, sd] = [args.mean, args.sd] as (number | undefined)[];
  if (phase1) {
    return () => {
      standard.centre = mean ?? meanAndSd(phase1())[0];
      standard.unit = (sd ?? estimatedSd(phase1(), size, args.spread === 'within')) / Math.sqrt(size);
    };
  }
  const known = (name: string): number => {
    const value = feature(name);
    if (Number.isFinite(value)) return value;
    throw new InputError(`${inControl.family.name} has no finite ${name} here. Give the chart "${name} =".`);
  };
  standard.centre = mean ?? known('mean');
  standard.unit = (sd ?? known('sd')) / Math.sqrt(size);
  return () => {};
}

/** `width` is how many units the limits lie from the centre. `scanOf` may read both, which change with the replicate. */
function meanChart(
  name: string,
  description: string,
  own: readonly ArgumentSpec[],
  width: (args: Args) => number,
  scanOf: (args: Args, standard: Standard, limits: () => Limits) => Scanner['scan'],
  redraw?: (args: Args, standard: Standard, plain: Picture) => Picture,
): DataMethod {
  return chart({
    name,
    description,
    arguments: [...own, ...STANDARD],
    scanner(process, args) {
      const standard = { centre: NaN, unit: NaN };
      const [update, units] = [standardiser(process, args, standard), width(args)];
      let limits: Limits;
      const unstated = args.mean === undefined && !process.phase1 && !process.isStated;
      return {
        sequences: meanSequences(process),
        limits() {
          update();
          const { centre, unit } = standard;
          return unit > 0 ? (limits = onSides(args, centre - units * unit, centre + units * unit)) : 'not_finite';
        },
        scan: scanOf(args, standard, () => limits),
        redraw: redraw && ((plain) => redraw(args, standard, plain)),
        warning: unstated
          ? `${name} takes its in-control mean from data.distribution, so no cell has a shift. Give it "mean =" and "sd =", or give data.in_control.`
          : undefined,
      };
    },
  });
}

const LIMIT: ArgumentSpec = {
  name: 'limit',
  description: 'in standard deviations of the plotted value',
  rule: POSITIVE,
  default: 3,
};

const shewhart = meanChart(
  'shewhart',
  'Signals when a mean is beyond a limit',
  [LIMIT],
  (args) => args.limit as number,
  (_, __, limits) => outsideScan(limits),
);

const ewma = meanChart(
  'ewma',
  'Signals when z = (1 - lambda) z + lambda * mean, begun at the in-control mean, is beyond a limit',
  [
    {
      name: 'lambda',
      description: 'the weight of the newest mean',
      rule: { type: 'number', allowed: 'above 0 and at most 1', accepts: (value) => value > 0 && value <= 1 },
    },
    LIMIT,
    {
      name: 'limits',
      description: "from z's sd in the long run, or from that at each time",
      rule: oneOf('fixed', 'varying'),
      default: 'fixed',
    },
  ],
  ({ lambda, limit }) => (limit as number) * Math.sqrt((lambda as number) / (2 - (lambda as number))),
  (args, standard, limits) => {
    const lambda = args.lambda as number;
    const keep = 1 - lambda;
    // z less the centre, and (1 - lambda)^(2t), by which the variance still falls short.
    const state = new Float64Array(2);
    return (values, from, to) => {
      const { centre } = standard;
      const lower = limits().lower - centre;
      const upper = limits().upper - centre;
      let z = from === 0 ? 0 : state[0];
      let short = from === 0 ? Number(args.limits === 'varying') : state[1];
      let t = from;
      for (; t < to && short > 1e-17; t++) {
        z = keep * z + lambda * (values[t] - centre);
        const share = Math.sqrt(1 - (short *= keep * keep));
        if (z < share * lower || z > share * upper) return t;
      }
      for (; t < to; t++) {
        z = keep * z + lambda * (values[t] - centre);
        if (z < lower || z > upper) return t;
      }
      state[0] = z;
      state[1] = short;
      return to;
    };
  },
  (args, { centre }, { lines: [means], lower, upper }) => {
    const keep = 1 - (args.lambda as number);
    const narrowed = (limit: number, t: number): number =>
      centre + (limit - centre) * (args.limits === 'varying' ? Math.sqrt(1 - pow(keep, 2 * t + 2)) : 1);
    let z = centre;
    return {
      lines: [means.map((mean) => (z = keep * z + (1 - keep) * mean))],
      lower: lower.map(narrowed),
      upper: upper.map(narrowed),
    };
  },
);

const cusum = meanChart(
  'cusum',
  'Signals when U = max(0, U + z - k) or its mirror image exceeds h, with z the standardised mean',
  [
    {
      name: 'k',
      description: 'the allowance',
      rule: { type: 'number', allowed: '0 or more', accepts: (value) => value >= 0 && value < Infinity },
    },
    { name: 'h', description: 'the limit', rule: POSITIVE },
    {
      name: 'head_start',
      description: 'the share of h at which the sums begin',
      rule: { type: 'number', allowed: 'from 0 to below 1', accepts: (value) => value >= 0 && value < 1 },
      default: 0,
    },
  ],
  ({ h }) => h as number,
  (args, standard, limits) => {
    const state = new Float64Array(2);
    return (values, from, to) => {
      const { centre, unit } = standard;
      const allowance = (args.k as number) * unit;
      const [lower, upper] = [centre - limits().lower, limits().upper - centre];
      if (from === 0) state.fill((args.head_start as number) * (args.h as number) * unit);
      let up = state[0];
      let down = state[1];
      for (let t = from; t < to; t++) {
        up += values[t] - centre - allowance;
        down += centre - values[t] - allowance;
        // max(0, sum), with no branch to mispredict.
        up = (up + Math.abs(up)) / 2;
        down = (down + Math.abs(down)) / 2;
        if (up > upper || down > lower) return t;
      }
      state[0] = up;
      state[1] = down;
      return to;
    };
  },
  (args, { centre, unit }, plain) => {
    const lines = [1, -1].map((side) => {
      let sum = (args.head_start as number) * (args.h as number) * unit;
      return plain.lines[0].map(
        (mean) => centre + side * (sum = Math.max(0, sum + side * (mean - centre) - (args.k as number) * unit)),
      );
    });
    return { ...plain, lines };
  },
);

export const CLASSICAL_CHARTS = [shewhart, ewma, cusum];
