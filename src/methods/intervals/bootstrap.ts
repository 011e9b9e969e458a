/** Bootstrap intervals, as in Davison and Hinkley (1997), Bootstrap Methods and their Application, chapter 5. */
import { ANY_MODEL, oneOf, wholeNumber } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { printResolved } from '../../common/resolved.ts';
import { meanAndSd, rankQuantile } from '../../numeric/descriptive.ts';
import { pnorm, qnorm } from '../../numeric/normal.ts';
import { firstAtLeast, sortedNumbers } from '../../numeric/sort.ts';
import type { Method } from '../method.ts';
import { targetNames } from '../targets/targets.ts';
import { demandErrors, ESTIMATOR, estimatorOf, LEVEL, WIDTH } from './interval.ts';
import { bootstrapRefits, jackknifeRefits } from './resampling.ts';

/** A sixth of the skewness of the estimate, from the jackknife. */
function acceleration(leftOut: Float64Array): number {
  const values = leftOut.filter(Number.isFinite);
  const [mean, sd] = meanAndSd(values);
  const cubes = values.reduce(
    (sum, value) => sum + ((mean - value) / sd) * ((mean - value) / sd) * ((mean - value) / sd),
    0,
  );
  return sd > 0 ? cubes / (6 * values.length * Math.sqrt(values.length)) : 0;
}

interface Material {
  readonly estimate: number;
  readonly error: number;
  /** The resamples' estimates, or for the t interval their studentised errors. */
  readonly sorted: Float64Array;
  readonly leftOut?: Float64Array;
}

/** The limit that the truth should lie below with probability p. */
const LIMITS_OF: Readonly<Record<string, (material: Material, p: number) => number>> = {
  percentile: ({ sorted }, p) => rankQuantile(sorted, p),
  basic: ({ estimate, sorted }, p) => 2 * estimate - rankQuantile(sorted, 1 - p),
  t: ({ estimate, error, sorted }, p) => estimate - error * rankQuantile(sorted, 1 - p),
  bca({ estimate, sorted, leftOut }, p) {
    // A resample that ties with the estimate counts half.
    const below = firstAtLeast(sorted, estimate);
    const share = (below + Math.max(below, sorted.lastIndexOf(estimate) + 1)) / (2 * sorted.length);
    const bias = qnorm(Math.min(Math.max(share, 0.5 / sorted.length), 1 - 0.5 / sorted.length));
    const z = bias + qnorm(p);
    return rankQuantile(sorted, pnorm(bias + z / Math.max(0, 1 - acceleration(leftOut as Float64Array) * z)));
  },
};

export const bootstrap: Method = {
  name: 'bootstrap',
  description: 'Bootstrap interval. Failed resamples are left out; those that run off count as infinite',
  arguments: [
    {
      name: 'resamples',
      description: 'resamples of each replicate',
      rule: wholeNumber(19, LIMITS.resamples),
      default: 999,
    },
    {
      name: 'type',
      description: 'how the limits are found',
      rule: oneOf(...Object.keys(LIMITS_OF)),
      default: 'percentile',
    },
    {
      name: 'resampling',
      description: 'from the fitted model under the same censoring, or from the units',
      rule: oneOf('parametric', 'nonparametric'),
      default: 'parametric',
    },
    LEVEL,
    ESTIMATOR,
  ],
  takes: ANY_MODEL,
  prepare(bench, args) {
    const targets = targetNames(bench);
    const { estimator, fitOn } = estimatorOf(args);
    const [type, count, tail] = [args.type as string, args.resamples as number, (1 - (args.level as number)) / 2];
    const parametric = args.resampling === 'parametric';
    const scheme = bench.options.design?.scheme;
    if (type === 't') demandErrors(estimator, 'the bootstrap t');
    if (scheme && !scheme.independent && (!parametric || type === 'bca')) {
      throw new InputError(
        `under ${scheme.name} censoring the units are not independent, so ${parametric ? 'bca has no jackknife' : 'they cannot be resampled'}.`,
      );
    }
    if (type === 'bca' && bench.groups) throw new InputError('bca cannot take groups. Use another type.');
    if ((count + 1) * tail < 1 - 1e-9)
      throw new InputError(`${count} resamples are too few for level ${args.level as number}.`);
    const name = printResolved(args.estimator);
    const fitted = fitOn(bench);
    const resampled = bootstrapRefits(bench, name, fitOn, parametric, count);
    const jackknifed = type === 'bca' ? jackknifeRefits(bench, name, fitOn) : undefined;
    return {
      targets,
      run(out, at) {
        const fit = fitted();
        let { status } = fit;
        fit.estimates.forEach((estimate, t) => {
          out[at + WIDTH * t] = estimate;
          if (!Number.isFinite(estimate)) return;
          const { estimates, errors } = resampled();
          const values =
            type === 't' ? estimates[t].map((value, k) => (value - estimate) / errors[t][k]) : estimates[t];
          const material = {
            estimate,
            error: fit.errors[t],
            sorted: sortedNumbers(values),
            leftOut: jackknifed?.().estimates[t],
          };
          if (2 * material.sorted.length < count) status = 'few_resamples';
          else out.set([LIMITS_OF[type](material, tail), LIMITS_OF[type](material, 1 - tail)], at + WIDTH * t + 1);
        });
        return status;
      },
    };
  },
};
