/** The fit that a test of a model rests on. */
import { type ArgumentSpec } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import type { Fit } from '../fitting/fit.ts';
import { ESTIMATOR, estimatorOf } from '../intervals/interval.ts';
import { type Bench, Workbench } from '../workbench.ts';
import type { Args, NullModel } from './statistic.ts';

export const FIT_BY: ArgumentSpec = { ...ESTIMATOR, description: 'the estimator of the parameters' };

export function withModel(bench: Bench, name: string): Workbench {
  if (bench instanceof Workbench) return bench;
  const remedy = bench.columns ? `For normality in several dimensions, use radial(${name}(..))` : 'Add "model"';
  throw new InputError(`${name} tests a model of single values, and these data have none. ${remedy}.`);
}

/** A model with nothing to estimate needs no estimator. */
export const fitOf = (bench: Workbench, { estimator = ESTIMATOR.default }: Partial<Args>): (() => Fit) =>
  estimatorOf({ estimator: (bench.model.size > 0 ? estimator : ESTIMATOR.default) as Args[string] }).fitOn(bench);

/** The null hypothesis of a test of fit is the model itself. */
export const wholeModel = (bench: Workbench, fitted: () => Fit): NullModel => ({
  nearest: () => bench.anchor.theta,
  fitted: () => (fitted().status === 'ok' ? fitted().theta : fitted().status),
});
