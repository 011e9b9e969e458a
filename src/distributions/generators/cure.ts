/** Laws under which some units never fail. Their survival function levels off at the cure fraction. */
import { InputError } from '../../common/errors.ts';
import { add, apply, div, mul, neg, sub } from '../../formula/build.ts';
import { logOf, stabilise } from '../../formula/stabilise.ts';
import { expm1, log, log1p } from '../../numeric/elementary.ts';
import { continuousSolver, solverFrom } from '../continuous.ts';
import type { Named } from '../definition.ts';
import { type Family, isContinuous, type Law } from '../family.ts';
import { type Generator, wrap } from '../generator.ts';
import type { Quantiles } from '../inversion.ts';
import { scratch } from '../solver.ts';

interface Recipe extends Omit<Generator, 'bases' | 'apply'> {
  readonly logs: (base: Law, own: Named) => Pick<Law, 'logPdf' | 'logSurvival'>;
  /** The base's cdf where the whole survival function is exp(logSurvival); 1 or more for a cured unit. */
  readonly baseCdf: (logSurvival: number, own: readonly number[]) => number;
}

function withCure({ logs, baseCdf, ...signature }: Recipe): Generator {
  const solverOf =
    (base: Family): Family['solver'] =>
    (anchor) => {
      const size = base.parameters.length;
      const [inner, reserve] = [continuousSolver(base, anchor.slice(0, size)), scratch(3)];
      const quantiles: Quantiles = (theta, p, q, count, x) => {
        const [below, above, found] = reserve(count);
        const own = Array.from(theta).slice(size);
        for (let k = 0; k < count; k++) {
          found[k] = baseCdf(p[k] < 0.5 ? log1p(-p[k]) : log(q[k]), own);
          below[k] = found[k] < 1 ? found[k] : 0.5;
          above[k] = 1 - below[k];
        }
        inner.quantiles(theta, below, above, count, x);
        for (let k = 0; k < count; k++) if (found[k] >= 1) x[k] = Infinity;
      };
      return solverFrom(quantiles);
    };
  return {
    ...signature,
    bases: ['base'],
    apply([base]) {
      if (!isContinuous(base) || base.improper)
        throw new InputError(`${signature.name} needs a continuous law of lifetimes, unlike ${base.name}.`);
      const family = wrap(signature, base, (inner, own) => {
        const { logPdf, logSurvival } = logs(inner, own);
        const { x, lower, upper } = inner;
        const tails = { cdf: neg(apply('expm1', logSurvival)), logCdf: apply('log1mExp', logSurvival) };
        return { x, lower, upper, logPdf: stabilise(logPdf), logSurvival, ...tails };
      });
      return { ...family, improper: true, solver: solverOf(base) };
    },
  };
}

export const mixtureCure = withCure({
  name: 'mixture_cure',
  description: 'A share of the units never fails',
  parameters: { cured: 'unit' },
  formula: 'F = (1 - cured) G',
  logs: (base, { cured }) => ({
    logPdf: add(logOf(stabilise(sub(1, cured))), base.logPdf),
    logSurvival: apply('log1p', neg(mul(stabilise(sub(1, cured)), base.cdf))),
  }),
  baseCdf: (logSurvival, [cured]) => -expm1(logSurvival) / (1 - cured),
});

/** Rodrigues, Calsavara, Bertolli, Peres and Tomazella (2021), Chilean Journal of Statistics 12(1). */
export const negativeBinomialCure = withCure({
  name: 'negative_binomial_cure',
  description:
    'The first of N latent times, or never if N = 0; N has the mean theta and the variance theta + eta theta^2',
  parameters: { theta: 'positive', eta: 'positive' },
  formula: 'F = 1 - (1 + eta theta G)^(-1 / eta)',
  logs(base, { theta, eta }) {
    const growth = apply('log1p', mul(mul(eta, theta), base.cdf));
    const logSurvival = neg(div(growth, eta));
    return { logPdf: add(add(logOf(stabilise(theta)), base.logPdf), sub(logSurvival, growth)), logSurvival };
  },
  baseCdf: (logSurvival, [theta, eta]) => expm1(-eta * logSurvival) / (eta * theta),
});
