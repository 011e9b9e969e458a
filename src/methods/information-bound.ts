/** The Cramer-Rao bound of each target: the least variance of an unbiased estimate from a complete sample. */
import { forwardSolve } from '../numeric/linear-algebra.ts';
import { ExpectedInformation } from './information.ts';
import { targetsOf } from './targets/targets.ts';
import type { Workbench } from './workbench.ts';

/** Whether the model at its (pseudo-)true parameters is the generating law, under whatever name. */
export function holdsTruth({ anchor, options }: Workbench): boolean {
  const { lifetime = anchor, population } = options.design ?? {};
  if (population) return false;
  const points = lifetime.quantiles(Float64Array.of(0.01, 0.05, 0.3, 0.6, 0.95));
  const [own, other] = [anchor, lifetime].map((law) => law.logs(points).logCdf);
  return own.every((value, k) => Math.abs(value - other[k]) < 1e-3);
}

/**
 * For one observation; divide by n. Censoring only loses information, so the bound holds under it too. Empty unless the
 * model is regular and holds the generating law.
 */
export function informationBounds(bench: Workbench): Map<string, number> {
  const { model, anchor, options, start } = bench;
  if (model.size === 0 || model.movingSupport || options.design?.informative || !holdsTruth(bench)) return new Map();
  const information = new ExpectedInformation(model, anchor);
  if (information.compute(start, 1e-5) !== 'regular') return new Map();
  const slopes = new Float64Array(model.size);
  const bounds = targetsOf(bench).map(({ name, at }): [string, number] => {
    at(start, slopes);
    return [name, forwardSolve(information.factor, model.size, slopes)];
  });
  return new Map(bounds.filter(([, bound]) => Number.isFinite(bound)));
}
