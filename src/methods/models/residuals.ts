/** The residuals of a regression, as a method: a study then gives the law of each. */
import { oneOf } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { Stream, streamKey } from '../../random/stream.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import { hasOptimum } from '../fitting/fit.ts';
import type { Method } from '../method.ts';
import { RESIDUALS, Units } from '../residuals.ts';

export const residuals: Method = {
  name: 'residuals',
  description: "Each observation's residual at the maximum likelihood fit; the targets are 1, 2, ..",
  arguments: [
    { name: 'type', description: 'which residual', rule: oneOf(...Object.keys(RESIDUALS)), default: 'quantile' },
  ],
  takes: ['covariates'],
  prepare(bench, { type }) {
    const { sample } = bench;
    if (sample.size > LIMITS.smoothedRows)
      throw new InputError(`residuals takes up to ${LIMITS.smoothedRows} observations, since each is a target.`);
    const [fitted, key, stream] = [maximumLikelihood(bench), streamKey(0, bench.streamKey, 'residuals'), new Stream()];
    const units = bench.shared('residual parts', () => () => new Units(bench, fitted().eta, stream));
    const targets = Array.from(sample.values, (_, k) => String(k + 1));
    return {
      targets,
      truth: Object.fromEntries(targets.map((name) => [name, NaN])),
      run(out, at) {
        if (!hasOptimum(fitted())) return fitted().status;
        stream.open(key, sample.replicate);
        const rows = sample.covariates && sample.unitRows();
        RESIDUALS[type as string].of(units()).forEach((value, unit) => (out[at + 2 * (rows?.[unit] ?? unit)] = value));
        return fitted().status;
      },
    };
  },
};
