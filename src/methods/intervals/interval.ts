/** What the intervals share. For each target they write the estimate, the lower limit and the upper limit. */
import { type ArgumentSpec, PROBABILITY_RULE } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { requireEntry } from '../../common/names.ts';
import type { Resolved } from '../../common/resolved.ts';
import { qnorm } from '../../numeric/normal.ts';
import { type Estimator, fitBy } from '../estimators/estimator.ts';
import { ESTIMATORS } from '../estimators/index.ts';
import type { Fit } from '../fitting/fit.ts';
import type { Workbench } from '../workbench.ts';

export const WIDTH = 3;

export const LEVEL: ArgumentSpec = {
  name: 'level',
  description: "the confidence level; the spec's `level` replaces the default",
  rule: PROBABILITY_RULE,
  default: 0.95,
};

export const ESTIMATOR: ArgumentSpec = {
  name: 'estimator',
  description: 'the estimator that the interval is built on',
  rule: { type: 'estimator' },
  default: { name: 'mle', arguments: {} },
};

export const normalLimit = (args: Resolved['arguments']): number => -qnorm((1 - (args.level as number)) / 2);

export function estimatorOf(args: Resolved['arguments']): {
  estimator: Estimator;
  fitOn: (bench: Workbench) => () => Fit;
} {
  const call = args.estimator as Resolved;
  const estimator = requireEntry('estimator', call.name, ESTIMATORS);
  return { estimator, fitOn: (bench) => fitBy(bench, estimator, call.arguments) };
}

export function demandErrors({ name, hasErrors }: Estimator, interval: string): void {
  if (!hasErrors)
    throw new InputError(
      `${interval} needs standard errors, and ${name} has none. Use bootstrap(estimator = ${name}).`,
    );
}
