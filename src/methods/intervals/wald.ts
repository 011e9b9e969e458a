import { qnorm } from '../../numeric/normal.ts';
import { targetsOf } from '../estimators/mle.ts';
import { maximumLikelihood } from '../likelihood.ts';
import type { Method } from '../method.ts';
import { LEVEL } from './level.ts';

export const wald: Method = {
  name: 'wald',
  description: 'Estimate +- z * standard error, on the natural scale, from the observed information',
  arguments: [LEVEL],
  prepare(bench, args) {
    const targets = targetsOf(bench);
    const fitted = maximumLikelihood(bench);
    const z = -qnorm((1 - (args.level as number)) / 2);
    return {
      targets,
      run(out, at) {
        const fit = fitted();
        for (let i = 0; i < targets.length; i++) {
          const estimate = fit.estimate(i);
          const margin = z * fit.standardError(i, estimate);
          out[at + 2 * i] = estimate - margin;
          out[at + 2 * i + 1] = estimate + margin;
        }
        return fit.status;
      },
    };
  },
};
