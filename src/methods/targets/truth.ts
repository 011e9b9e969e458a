import { lazy } from '../../common/cache.ts';
import type { Distribution } from '../../distributions/distribution.ts';
import { constant } from '../../formula/expression.ts';
import { pow } from '../../numeric/elementary.ts';
import { targetFormula } from './language.ts';

/** A target's true value: features come from the generating law, and parameters as given. NaN if it has none. */
export function targetTruth(text: string, parameters: ReadonlyMap<string, number>, generator: Distribution): number {
  return targetFormula(text, new Map([...parameters].map(([name, value]) => [name, constant(value)])), {
    logs({ value }) {
      const { logPdf, logCdf, logSurvival } = generator.logs([value]);
      return { logPdf: constant(logPdf[0]), logCdf: constant(logCdf[0]), logSurvival: constant(logSurvival[0]) };
    },
    quantile: (p) => constant(generator.quantile(p)),
    moment: (order, centre) => constant(generator.mean((x) => pow(x - centre, order))),
    centre: lazy(() => generator.quantile(0.5)),
  }).value;
}
