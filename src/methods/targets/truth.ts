import { cached, lazy } from '../../common/cache.ts';
import { Distribution } from '../../distributions/distribution.ts';
import type { Link } from '../../distributions/family.ts';
import { baseValues } from '../../distributions/linked-solver.ts';
import { constant } from '../../formula/expression.ts';
import { pow } from '../../numeric/elementary.ts';
import { covariateValues, type Features, groupIndex, targetFormula, type Where } from './language.ts';
import { trueReliability } from './reliability.ts';

function featuresOf(law: Distribution): Features {
  return {
    logs({ value }) {
      const { logPdf, logCdf, logSurvival } = law.logs([value]);
      return { logPdf: constant(logPdf[0]), logCdf: constant(logCdf[0]), logSurvival: constant(logSurvival[0]) };
    },
    quantile: (p) => constant(law.quantile(p)),
    moment: (order, centre) => constant(law.mean((x) => pow(x - centre, order))),
    centre: lazy(() => law.quantile(0.5)),
  };
}

/** A target's true value: features come from the generating law, or that of each group, and parameters as given. NaN if it has none. */
export function targetTruth(
  text: string,
  parameters: ReadonlyMap<string, number>,
  generator: Distribution | ReadonlyMap<string, Distribution>,
  covariates?: readonly string[],
): number {
  const [names, laws] =
    generator instanceof Distribution ? [[], [generator]] : [[...generator.keys()], [...generator.values()]];
  const lawAt = (where: Where): Distribution => {
    const law = laws[groupIndex(where, names)];
    const link = law.family.link as Link;
    return link
      ? new Distribution(link.base, baseValues(link, law.theta, covariateValues(where, link.covariates)))
      : law;
  };
  const known = new Map<string, Features>();
  return targetFormula(
    text,
    new Map([...parameters].map(([name, value]) => [name, constant(value)])),
    {
      at: (where) => cached(known, JSON.stringify(where), () => featuresOf(lawAt(where))),
      reliability: (strength, stress, system) => constant(trueReliability(lawAt(strength), lawAt(stress), system)),
    },
    covariates,
  ).value;
}
