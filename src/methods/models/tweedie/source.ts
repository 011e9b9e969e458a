/** Clusters of Tweedie values over time, whose means are scaled by a latent AR(1) process. */
import { type ArgumentSpec, between, FINITE_RULE, type NumberRule, wholeNumber } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { exp, log, polynomial, pow } from '../../../numeric/elementary.ts';
import { tweedieVariate } from '../../../random/variates.ts';
import { type Source, tableMaker } from '../../../sampling/source.ts';

const numberRule = (allowed: string, accepts: NumberRule['accepts']): NumberRule => ({
  type: 'number',
  allowed,
  accepts,
});
const VARIANCE = numberRule('0 or more', (value) => value >= 0 && value < Infinity);
const LATENT_POWER = numberRule('2 or 3', (value) => value === 2 || value === 3);

const power = (name: string, description: string, rule: NumberRule): ArgumentSpec => ({
  name,
  description,
  rule,
  default: 2,
});

/** The process runs until its start has this weight. */
const FORGOTTEN = 1e-12;

export const tweedieClusters: Source = {
  name: 'tweedie_clusters',
  description: 'The columns y, x, cluster and time, for `size` clusters',
  arguments: [
    { name: 'times', description: 'the values in a cluster', rule: wholeNumber(2, LIMITS.clusterSize) },
    {
      name: 'beta',
      description: 'the coefficients of 1, x, x^2, .. in the log of the mean',
      rule: { type: 'list', item: FINITE_RULE, options: [] },
    },
    { name: 'reach', description: 'x runs evenly from minus this to this', rule: between(0, Infinity), default: 1 },
    { name: 'sigma2', description: "the variance of a cluster's level", rule: VARIANCE },
    { name: 'omega2', description: 'that of the innovations', rule: VARIANCE },
    { name: 'rho2', description: 'the dispersion of the values', rule: between(0, Infinity) },
    {
      name: 'alpha',
      description: 'the autoregression',
      rule: numberRule('from 0 to 0.99', (value) => value >= 0 && value <= 0.99),
    },
    power('r1', 'the Tweedie power of the level', LATENT_POWER),
    power('r2', 'that of the innovations', LATENT_POWER),
    power(
      'r3',
      'that of the values',
      numberRule('from 1 to 2, or 3', (value) => (value >= 1 && value <= 2) || value === 3),
    ),
  ],
  prepare(args, clusters) {
    const { times, reach, sigma2, omega2, rho2, alpha, r1, r2, r3 } = args as Record<string, number>;
    const [beta, rows] = [args.beta as readonly number[], clusters * times];
    if (rows > LIMITS.sampleSize)
      throw new InputError(`${clusters} clusters of ${times} are more values than a sample may have.`);
    const y = new Float64Array(rows).fill(NaN);
    const [time, cluster] = [y.map((_, row) => 1 + (row % times)), y.map((_, row) => 1 + Math.floor(row / times))];
    const x = time.map((t) => reach * ((2 * (t - 1)) / (times - 1) - 1));
    const means = x.slice(0, times).map((at) => exp(polynomial(beta, at)));
    const variances = means.map((mean) => rho2 * pow(mean, r3));
    if (!variances.every((value) => value > 0 && value < Infinity))
      throw new InputError('these coefficients give a mean that overflows.');
    const runIn = Math.ceil(log(FORGOTTEN) / log(alpha));
    const truth = {
      ...Object.fromEntries(beta.map((value, k) => [`beta${k}`, value])),
      sigma2,
      omega2,
      rho2,
      alpha,
      r3,
    };
    return tableMaker({ columns: new Map(Object.entries({ y, x, cluster, time })) }, truth, (stream) => {
      for (let first = 0; first < rows; first += times) {
        const level = tweedieVariate(stream, r1, 1, sigma2);
        for (let t = -runIn, latent = level; t < times; t++) {
          latent = alpha * latent + tweedieVariate(stream, r2, level * (1 - alpha), omega2 * level);
          if (t >= 0) y[first + t] = tweedieVariate(stream, r3, means[t] * latent, variances[t] * latent);
        }
      }
    });
  },
};
