import { InputError } from '../../common/errors.ts';
import { maximumLikelihood } from '../likelihood.ts';
import type { Method } from '../method.ts';
import type { Workbench } from '../workbench.ts';

/** The names of what estimators and intervals report on. */
export function targetsOf({ model }: Workbench): string[] {
  if (model.size === 0) throw new InputError('every parameter of the model is fixed, so there is nothing to estimate.');
  return model.parameters.map(({ name }) => name);
}

export const mle: Method = {
  name: 'mle',
  description: 'Maximum likelihood, with standard errors from the observed information',
  arguments: [],
  prepare(bench) {
    const targets = targetsOf(bench);
    const fitted = maximumLikelihood(bench);
    return {
      targets,
      run(out, at) {
        const fit = fitted();
        for (let i = 0; i < targets.length; i++) {
          const estimate = (out[at + 2 * i] = fit.estimate(i));
          out[at + 2 * i + 1] = fit.standardError(i, estimate);
        }
        return fit.status;
      },
    };
  },
};
