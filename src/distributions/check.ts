/** Checks that a typed formula is a distribution at the parameter values in use, and says where it is not. */
import { InputError } from '../common/errors.ts';
import { brief, grouped } from '../common/text.ts';
import { evaluate } from '../formula/evaluate.ts';
import type { Expr } from '../formula/expression.ts';
import { exp } from '../numeric/elementary.ts';
import { MAX_TERMS } from '../numeric/series.ts';
import { cdfFault } from './check-cdf.ts';
import { Distribution } from './distribution.ts';
import type { Atoms } from './family.ts';
import { fromFree } from './free-scale.ts';
import { kernelsOf } from './kernels.ts';
import { baseValues } from './linked-solver.ts';

function quantileFault(distribution: Distribution): string | undefined {
  const p = Float64Array.of(0.5, 0.25, 0.75, 0.1, 0.9, 0.01, 0.99);
  const x = distribution.quantiles(p);
  const { low, high } = distribution.support;
  const found = distribution.logs(x).logCdf.map(exp);
  // A quantile that rounds to an end of the support, or next to one, says nothing about the formula.
  const resolved = (k: number): boolean =>
    k === 0 || !(Math.min(Math.abs(x[k] - low), Math.abs(high - x[k])) <= 1e-9 * Math.abs(x[k]));
  const k = p.findIndex((value, index) => resolved(index) && !(Math.abs(found[index] - value) < 1e-6));
  if (k < 0) return undefined;
  return `the quantile does not invert the cdf: at ${p[k]} it gives x = ${brief(x[k])}, where the cdf is ${brief(found[k])}.`;
}

/** Where both were typed, the density must be the slope of the cdf. Papers misprint one of them often enough. */
function slopeFault(distribution: Distribution): string | undefined {
  for (const p of [0.1, 0.4, 0.7, 0.95]) {
    const [from, x, to] = distribution.quantiles(Float64Array.of(p - 1e-5, p, p + 1e-5));
    const [slope, density] = [2e-5 / (to - from), exp(distribution.logs([x]).logPdf[0])];
    if (slope < Infinity && !(Math.abs(density / slope - 1) < 1e-3)) {
      return `the pdf is not the slope of the cdf: at x = ${brief(x)} it is ${brief(density)}, and the slope is ${brief(slope)}.`;
    }
  }
  return undefined;
}

/** A density or mass function must be a non-negative number all over the support, with a finite total. */
function termsFault({ family, theta, support }: Distribution, logTotal: number): string | undefined {
  const key = family.typed?.[0] ?? 'pmf';
  const inside = Float64Array.from({ length: 200 }, (_, k) =>
    family.counts ? Math.ceil(support.low) + k : fromFree(support, (k % 2 === 0 ? k : -k) / 25),
  );
  const points = inside.filter((x) => x <= support.high);
  const { scalars, law } = kernelsOf(family);
  const values = new Map(scalars.map((variable, k) => [variable, theta[k]]));
  const bad = points.find((x) => Number.isNaN(evaluate(law.logTerm as Expr, values.set(law.x, x))));
  if (bad !== undefined) return `the ${key} is negative or not a number at x = ${brief(bad)}. Check the support.`;
  return Number.isFinite(logTotal)
    ? undefined
    : `the ${key} has no finite, positive total over the support, or its tail is too long to sum.`;
}

function countFault(distribution: Distribution): string | undefined {
  const total = distribution.mean(() => 1);
  if (Math.abs(total - 1) < 1e-8) return undefined;
  const first = Array.from({ length: 200 }, (_, k) => k);
  const negative = distribution.logs(first).logPdf.findIndex(Number.isNaN);
  if (negative >= 0) return `the probability of x = ${negative} is negative or not a number.`;
  if (!Number.isNaN(total)) return `the probabilities add up to ${brief(total)}, not to 1.`;
  const beyond = exp(distribution.logs([MAX_TERMS / 2]).logSurvival[0]);
  return `P(X > ${grouped(MAX_TERMS / 2)}) is ${brief(beyond)}. A law of counts must have died out by there.`;
}

function massFault(distribution: Distribution): string | undefined {
  const { points } = distribution.family.atoms as Atoms;
  const masses = Array.from(distribution.logs(points).logPdf, exp);
  const proper = masses.every((mass) => mass > 0) && masses.reduce((sum, mass) => sum + mass) < 1;
  return proper
    ? undefined
    : `the point masses must be positive and add up to less than 1, found ${masses.map(brief).join(', ')}.`;
}

/** Throws an InputError unless the distribution is a proper one. Built-in formulas are trusted. May return a warning. */
export function checkDistribution(distribution: Distribution): string | undefined {
  const { family, theta, support } = distribution;
  const { atoms, typed, counts, link } = family;
  if (link) return checkDistribution(new Distribution(link.base, baseValues(link, theta)));
  const warning =
    atoms && checkDistribution(new Distribution(atoms.rest, theta.slice(0, atoms.rest.parameters.length)));
  let fault = family.conflict?.(theta) ?? (atoms && massFault(distribution));
  if (!(support.low < support.high))
    fault ??= `the support from ${brief(support.low)} to ${brief(support.high)} is empty.`;
  const { law, scalars, quantile } = kernelsOf(family);
  const logTotal =
    typed && law.logTotal ? evaluate(law.logTotal, new Map(scalars.map((variable, k) => [variable, theta[k]]))) : 0;
  if (typed && law.logTerm) fault ??= termsFault(distribution, logTotal);
  if (counts) {
    fault ??= countFault(distribution);
  } else if (typed) {
    fault ??= cdfFault(distribution) ?? (quantile && quantileFault(distribution));
    if (typed.length > 1) fault ??= slopeFault(distribution);
  }
  if (fault !== undefined) throw new InputError(fault);
  return Math.abs(logTotal) > 1e-6
    ? `the ${typed?.[0]} of ${family.name} does not add up to 1, and is divided by its total.`
    : warning;
}
