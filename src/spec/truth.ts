/** How a model stands to the generating law: whether it can be fitted to its samples, and what its estimates aim at. */
import { InputError } from '../common/errors.ts';
import { brief } from '../common/text.ts';
import { Distribution } from '../distributions/distribution.ts';
import type { Model } from '../methods/model.ts';
import { pseudoTruth, type PseudoTruth } from '../methods/pseudo-true.ts';
import { exp, expm1, log1p } from '../numeric/elementary.ts';

export interface Standing extends PseudoTruth {
  readonly warning?: string;
}

/** The chance that a sample has a value outside the model's support. */
function chanceOutside(model: Distribution, generator: Distribution, size: number): number {
  const { logCdf, logSurvival } = generator.logs([model.support.low, model.support.high]);
  return -expm1(size * log1p(-Math.min(1, exp(logCdf[0]) + exp(logSurvival[1]))));
}

/** `check` throws if the model's formula is no distribution at the given parameters. */
export function standingOf(
  model: Model,
  generator: Distribution,
  size: number,
  check: (law: Distribution) => void,
): Standing {
  const { family } = model;
  if (family.unfittable)
    throw new InputError(
      `${family.name} can be sampled but not fitted: ${family.unfittable}. Name another family under "model".`,
    );
  const holdsTruth = family === generator.family && generator.theta.every((value, k) => model.allows(k, value));
  if (holdsTruth) return { theta: [...generator.theta], exists: true };

  const neutral = new Distribution(family, [...model.toNatural(new Float64Array(model.size))]);
  const outside = chanceOutside(neutral, generator, size);
  const { low, high } = neutral.support;
  const stray = `${brief(100 * outside)}% of the samples from ${generator.family.name} have a value outside the support of ${family.name}, ${low} to ${high}`;
  if (outside > 0.5) throw new InputError(`${stray}. Choose a model that covers the data.`);
  const found = model.size === 0 ? { theta: [...neutral.theta], exists: true } : pseudoTruth(model, generator);
  check(found ? new Distribution(family, found.theta) : neutral);
  if (!found)
    throw new InputError(`the likelihood of ${family.name} is not finite on data from ${generator.family.name}.`);
  return { ...found, warning: outside > 1e-6 ? `${stray}; these count as failed.` : undefined };
}
