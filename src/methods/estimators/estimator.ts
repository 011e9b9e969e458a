/** The frame of the estimators. Most are a criterion to minimise. */
import { type ArgumentSpec, type Entry, oneOf, withDefaults } from '../../common/entry.ts';
import type { Resolved } from '../../common/resolved.ts';
import type { Fit } from '../fitting/fit.ts';
import { type Criterion, fitter } from '../fitting/fitter.ts';
import { summed } from '../fitting/terms.ts';
import type { Method } from '../method.ts';
import { targetNames } from '../targets/targets.ts';
import { demandForm, type Workbench } from '../workbench.ts';

interface Traits extends Pick<Entry, 'name' | 'description' | 'takes'> {
  /** Whether it has standard errors. Those of a criterion come from its inverse Hessian. */
  readonly hasErrors: boolean;
  /** Set if in large samples it differs from maximum likelihood by less than its error. */
  readonly efficient?: true;
}

/** Each of these runs once for a cell. If the estimator does not apply there, it throws an InputError that says why. */
export interface ByCriterion extends Traits {
  readonly criterion: (bench: Workbench) => Criterion;
}

export interface ByFit extends Traits, Entry {
  readonly fit: (bench: Workbench, args: Resolved['arguments']) => () => Fit;
}

export type Estimator = Method & ByFit;

const START: ArgumentSpec = {
  name: 'start',
  description: 'where fits begin: at the true values, or at many points, keeping the best end',
  rule: oneOf('truth', 'search'),
  default: 'truth',
};

/** The estimator's fit of each sample, made once however many methods use it. */
export function fitBy(bench: Workbench, recipe: ByFit, given: Resolved['arguments'] = {}): () => Fit {
  demandForm(bench, recipe);
  const args = withDefaults(recipe, { name: recipe.name, arguments: given });
  return bench.shared(`fit ${recipe.name} ${JSON.stringify(args)}`, () => recipe.fit(bench, args));
}

export function fittingEstimator(recipe: ByFit): Estimator {
  return {
    ...recipe,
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

/** An estimator that minimises a criterion. */
export function estimator(recipe: ByCriterion): Estimator & ByCriterion {
  const { hasErrors } = recipe;
  // Several samples add their criteria.
  const criterion = (bench: Workbench): Criterion => {
    const parts = bench.groups?.map(recipe.criterion);
    if (!parts) return recipe.criterion(bench);
    const curvatures = parts.flatMap(({ curvature }) => curvature ?? []);
    return {
      ...parts[0],
      load: () => parts.forEach(({ load }) => load()),
      objective: summed(parts.map(({ objective }) => objective)),
      curvature: curvatures.length === parts.length ? summed(curvatures) : undefined,
    };
  };
  const fit: ByFit['fit'] = (bench, { start }) =>
    fitter(bench, criterion(bench), { search: start === 'search', hasErrors });
  return { ...recipe, ...fittingEstimator({ ...recipe, arguments: [START], fit }), criterion };
}
