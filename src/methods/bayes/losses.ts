/** Loss functions of an estimate d of t: the estimate with the least posterior risk, and that risk. */
import type { Entry, NumberRule } from '../../common/entry.ts';
import type { Resolved } from '../../common/resolved.ts';
import { rankQuantile } from '../../numeric/descriptive.ts';
import { exp, log, pow } from '../../numeric/elementary.ts';
import type { Marginal } from './marginal.ts';

export interface Loss extends Entry {
  readonly needsQuantiles?: true;
  readonly decide: (posterior: Marginal, args: Resolved['arguments']) => readonly [estimate: number, risk: number];
}

const NOT_ZERO: NumberRule = {
  type: 'number',
  allowed: 'a number but 0',
  accepts: (value) => value !== 0 && Number.isFinite(value),
};

/** NaN unless the target is positive. */
const moment = ({ expect, low }: Marginal, order: number): number => (low >= 0 ? expect((t) => pow(t, order)) : NaN);

export const LOSSES: readonly Loss[] = [
  {
    name: 'squared',
    description: '(d - t)^2: the mean',
    arguments: [],
    decide: ({ mean, variance }) => [mean, variance],
  },
  {
    name: 'absolute',
    description: 'abs(d - t): the median',
    arguments: [],
    needsQuantiles: true,
    decide({ sorted, expect }) {
      const median = rankQuantile(sorted(), 0.5);
      return [median, expect((t) => Math.abs(t - median))];
    },
  },
  {
    name: 'linex',
    description: 'exp(c (d - t)) - c (d - t) - 1',
    arguments: [{ name: 'c', description: 'if positive, too high an estimate costs more', rule: NOT_ZERO }],
    decide({ expect, mean, low, high }, args) {
      const c = args.c as number;
      const origin = c > 0 ? low : high;
      const estimate = origin - log(expect((t) => exp(-c * (t - origin)))) / c;
      return [estimate, c * (mean - estimate)];
    },
  },
  {
    name: 'entropy',
    description: 'General entropy, (d / t)^q - q log(d / t) - 1',
    arguments: [{ name: 'q', description: 'if positive, too high an estimate costs more', rule: NOT_ZERO, default: 1 }],
    decide(posterior, args) {
      const q = args.q as number;
      const logEstimate = -log(moment(posterior, -q)) / q;
      return [exp(logEstimate), q * (posterior.expect(log) - logEstimate)];
    },
  },
  {
    name: 'precautionary',
    description: '(d - t)^2 / d',
    arguments: [],
    decide({ mean, variance, low }) {
      const estimate = low >= 0 ? Math.sqrt(mean * mean + variance) : NaN;
      return [estimate, 2 * (estimate - mean)];
    },
  },
  {
    name: 'weighted_squared',
    description: '(d - t)^2 / t',
    arguments: [],
    decide(posterior) {
      const estimate = 1 / moment(posterior, -1);
      return [estimate, posterior.mean - estimate];
    },
  },
  {
    name: 'modified_squared',
    description: '(1 - d / t)^2',
    arguments: [],
    decide(posterior) {
      const [first, second] = [moment(posterior, -1), moment(posterior, -2)];
      return [first / second, 1 - (first * first) / second];
    },
  },
  {
    name: 'k_loss',
    description: 'd / t + t / d - 2',
    arguments: [],
    decide(posterior) {
      const inverse = moment(posterior, -1);
      return [Math.sqrt(posterior.mean / inverse), 2 * (Math.sqrt(posterior.mean * inverse) - 1)];
    },
  },
];
