/** The frame of the estimators: each is a criterion to minimise. */
import { type ArgumentSpec, oneOf } from '../../common/entry.ts';
import type { Resolved } from '../../common/resolved.ts';
import type { Fit } from '../fitting/fit.ts';
import { type Criterion, fitter } from '../fitting/fitter.ts';
import type { Method } from '../method.ts';
import { targetNames } from '../targets/targets.ts';
import type { Workbench } from '../workbench.ts';

interface Recipe {
  readonly name: string;
  readonly description: string;
  /** Whether the criterion's inverse Hessian is the estimator's covariance, so that it has standard errors. */
  readonly hasErrors: boolean;
  /** Runs once for a cell. If the estimator does not apply there, it throws an InputError that says why. */
  readonly criterion: (bench: Workbench) => Criterion;
}

export type Estimator = Method & Recipe;

const START: ArgumentSpec = {
  name: 'start',
  description: 'where fits begin: at the true values, or at many points, keeping the best end',
  rule: oneOf('truth', 'search'),
  default: 'truth',
};

/** The estimator's fit of each sample, made once however many methods use it. */
export function fitBy(
  bench: Workbench,
  { name, criterion, hasErrors }: Recipe,
  args: Resolved['arguments'] = {},
): () => Fit {
  const search = args.start === 'search';
  return bench.shared(`fit ${name} ${search}`, () => fitter(bench, criterion(bench), { search, hasErrors }));
}

export function estimator(recipe: Recipe): Estimator {
  return {
    ...recipe,
    arguments: [START],
    prepare(bench, args) {
      const targets = targetNames(bench);
      const fitted = fitBy(bench, recipe, args);
      return {
        targets,
        run(out, at) {
          const { status, estimates, errors } = fitted();
          for (let t = 0; t < estimates.length; t++) {
            out[at + 2 * t] = estimates[t];
            out[at + 2 * t + 1] = errors[t];
          }
          return status;
        },
      };
    },
  };
}
