/**
 * The unbiased estimator of least variance, where the cumulative hazard is a parameter times a known function. The total U
 * of that function over the units is then gamma. For the reliability see Pasha-Zanoosi, on the inverse Topp-Leone law.
 */
import { InputError } from '../../common/errors.ts';
import { exp as expOf, mul, sub } from '../../formula/build.ts';
import { derivative } from '../../formula/differentiate.ts';
import { vanishes } from '../../formula/generic.ts';
import { parse } from '../../formula/syntax.ts';
import { exp, log1p } from '../../numeric/elementary.ts';
import { Quadrature } from '../../numeric/quadrature.ts';
import type { Method } from '../method.ts';
import { readSystem } from '../targets/language.ts';
import { hazardRatio, type System } from '../targets/reliability.ts';
import type { Workbench } from '../workbench.ts';
import { maximumLikelihood } from './mle.ts';

/** The place of the one estimated parameter of a group. */
function multiplierOf({ model, options }: Workbench): number {
  const { logSurvival, free } = model.symbols;
  const used = free.filter((variable) => logSurvival.variables.includes(variable));
  const scheme = options.design?.scheme;
  const own = used.length === 1 && model.parameters[free.indexOf(used[0])].domain.low === 0;
  if (!own || model.family.counts || !vanishes(sub(derivative(logSurvival, used[0]), logSurvival)))
    throw new InputError(
      `umvue needs one estimated parameter that multiplies the cumulative hazard, unlike ${model.family.name}.`,
    );
  if (scheme && scheme.name !== 'type2' && scheme.name !== 'progressive')
    throw new InputError(`umvue needs a fixed number of failures, and cannot take ${scheme.name} censoring.`);
  return free.indexOf(used[0]);
}

/** From m strengths and n stresses whose totals are in the ratio V / U. Given its total, one unit's share is beta(1, m - 1). */
function unbiasedReliability({ s, k }: System): (m: number, n: number, ratio: number) => number {
  // P(at least s of k) = sum over j of weight_j S^j.
  const choose = (n: number, j: number): number => (j === 0 ? 1 : (choose(n - 1, j - 1) * n) / j);
  const powers = Array.from({ length: k - s + 1 }, (_, i) => s + i);
  const weights = powers.map((j) => (1 - 2 * ((j - s) % 2)) * choose(j - 1, s - 1) * choose(k, j));
  const state = { m: 0, n: 0, h: 0 };
  const column = new Float64Array(Quadrature.MAX_NODES);
  // E (1 - h T)^(m - 1), with T beta(1, n - 1) and h at most 1.
  const quadrature = new Quadrature(
    1,
    (p, _, nodes) => {
      for (let i = 0; i < nodes; i++)
        column[i] =
          (state.n - 1) *
          exp(
            (state.n - 2) * log1p(-Math.min(p[i], 1 - 1e-16)) +
              (state.m - 1) * log1p(-state.h * Math.min(p[i], 1 - 1e-16)),
          );
      return [column];
    },
    true,
  );
  const mean = (m: number, n: number, h: number): number => {
    Object.assign(state, { m, n, h });
    quadrature.integrate();
    return quadrature.values[0];
  };
  return (m, n, ratio) =>
    powers.reduce(
      (sum, j, i) => sum + weights[i] * (j * ratio < 1 ? mean(m, n, j * ratio) : 1 - mean(n, m, 1 / (j * ratio))),
      0,
    );
}

export const umvue: Method = {
  name: 'umvue',
  description:
    'The best unbiased estimate of a parameter that multiplies the cumulative hazard, and of a reliability between two such laws',
  arguments: [],
  takes: ['groups'],
  prepare(bench) {
    const { model, options, sample } = bench;
    const { free } = model.symbols;
    const parts = bench.groups ?? [bench];
    const places = parts.map(multiplierOf);
    const fitted = maximumLikelihood(bench);
    const failures = (i: number): number =>
      parts.reduce((sum, part, g) => sum + (places[g] === i ? part.sample.events : 0), 0);
    const names = [...(sample.groups?.keys() ?? [])];
    const systems = (options.targets ?? []).flatMap(([name, text]) => {
      const found = readSystem(parse(text), names);
      if (!found) return [];
      const [strength, stress] = [found.strength, found.stress].map((g) => parts[g]);
      const [a, b] = [places[found.strength], places[found.stress]];
      const ratio = hazardRatio(strength, stress);
      if (a === b || !ratio || !vanishes(sub(mul(ratio, expOf(sub(free[a], free[b]))), 1)))
        throw new InputError(`umvue of ${name} needs two groups of one family, each with a parameter of its own.`);
      return { name, a, b, estimate: unbiasedReliability(found.system) };
    });
    return {
      targets: [...model.parameters.map(({ name }) => name), ...systems.map(({ name }) => name)],
      run(out, at) {
        const { status, estimates } = fitted();
        if (status !== 'ok') return status;
        if (places.some((i) => failures(i) < 2)) return 'no_failures';
        for (let i = 0; i < model.size; i++) out[at + 2 * i] = (estimates[i] * (failures(i) - 1)) / failures(i);
        systems.forEach(({ a, b, estimate }, t) => {
          const [m, n] = [failures(a), failures(b)];
          out[at + 2 * (model.size + t)] = estimate(m, n, n / estimates[b] / (m / estimates[a]));
        });
        return 'ok';
      },
    };
  },
};
