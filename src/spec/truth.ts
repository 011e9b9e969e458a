/** How a model stands to the generating law: whether it can be fitted to its samples, and what its estimates aim at. */
import { InputError } from '../common/errors.ts';
import { brief } from '../common/text.ts';
import { Distribution } from '../distributions/distribution.ts';
import { ExpectedInformation } from '../methods/information.ts';
import type { Model } from '../methods/model.ts';
import { neutralMember, pseudoTruth, type PseudoTruth } from '../methods/pseudo-true.ts';
import { exp, expm1, log1p } from '../numeric/elementary.ts';
import type { Generating } from '../sampling/design.ts';
import { Sample } from '../sampling/sample.ts';

export interface Standing extends PseudoTruth {
  readonly warnings: readonly string[];
}

/** The chance that a value is one that the model cannot give. */
function chanceOutside(model: Distribution, generator: Distribution): number {
  const { family } = generator;
  if (model.family.counts || family.counts)
    return model.family.counts && !family.counts ? 1 : generator.mean((x) => Number(!model.allows(x)));
  const { low, high } = model.support;
  const { logCdf, logSurvival } = generator.logs([low, high]);
  // The tail up to the lower end has counted the point masses there, whether or not the model has them too.
  return (family.atoms?.points ?? []).reduce(
    (chance, point) => {
      const counted = point <= low || point > high;
      return chance + (Number(!model.allows(point)) - Number(counted)) * exp(generator.logs([point]).logPdf[0]);
    },
    exp(logCdf[0]) + exp(logSurvival[1]),
  );
}

/** A warning if some parameters cannot be told apart at `theta`, even from complete samples. */
export function identifiability(model: Model, theta: readonly number[], design?: Generating): string[] {
  if (model.movingSupport || model.family.improper) return [];
  const rows = design?.typical && [...design.typical.values()][0].length;
  const sample = rows ? new Sample(Math.min(rows, 500), false, design.typical) : design?.newSample();
  sample?.complete();
  const information = new ExpectedInformation(model, new Distribution(model.family, theta), sample);
  if (information.compute(model.toFree(theta)) !== 'singular') return [];
  const names = information.confounded();
  const fault =
    names.length > 1
      ? `${names.join(' and ')} cannot be told apart`
      : `the data say nothing about ${names[0] ?? 'a parameter'}`;
  return [
    `the information matrix of ${model.family.name} is singular at the truth: ${fault}. Hold one fixed in "model", or add a target that is identified.`,
  ];
}

/** `check` throws if the model's formula is no distribution at the given parameters. */
export function standingOf(
  model: Model,
  generator: Distribution,
  size: number,
  check: (law: Distribution) => void,
): Standing {
  const { family } = model;
  const holdsTruth = family === generator.family && generator.theta.every((value, k) => model.allows(k, value));
  if (holdsTruth) return { theta: [...generator.theta], exists: true, warnings: [] };

  const neutral = neutralMember(model);
  const outside = model.movingSupport
    ? 0
    : -expm1(size * log1p(-Math.min(1, Math.max(0, chanceOutside(neutral, generator)))));
  const support = `${family.counts ? 'the counts ' : ''}${neutral.support.low} to ${neutral.support.high}`;
  const stray = `${brief(100 * outside)}% of the samples from ${generator.family.name} have a value outside the support of ${family.name}, ${support}`;
  if (outside > 0.5) throw new InputError(`${stray}. Choose a model that covers the data.`);
  const found = model.size === 0 ? { theta: [...neutral.theta], exists: true } : pseudoTruth(model, generator);
  if (found || !model.movingSupport) check(found ? new Distribution(family, found.theta) : neutral);
  if (!found)
    throw new InputError(`the likelihood of ${family.name} is not finite on data from ${generator.family.name}.`);
  return { ...found, warnings: outside > 1e-6 ? [`${stray}; these count as failed.`] : [] };
}
