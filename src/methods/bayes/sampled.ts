/** From a sampler's draws to the targets' posteriors, the chains' diagnostics and the criteria of fit. */
import { toFree } from '../../distributions/free-scale.ts';
import { rowOf } from '../../distributions/linked-solver.ts';
import { scratch } from '../../distributions/solver.ts';
import { worstDiagnosis } from '../../numeric/chains.ts';
import { log } from '../../numeric/elementary.ts';
import { Stream, streamKey } from '../../random/stream.ts';
import { insideSupport } from '../fitting/support.ts';
import { formulaTabulator } from '../targets/targets.ts';
import { type Inference, type Marginal, marginalOf } from './marginal.ts';
import type { Posterior } from './posterior.ts';
import type { Args, Draws, Sampler } from './samplers/sampler.ts';

/** DIC, EAIC and EBIC (Spiegelhalter et al. 2002; Carlin and Louis 2001). The deviance is plugged in at the posterior means. */
function criteria(posterior: Posterior, { points, values, weights }: Draws, marginals: readonly Marginal[]): number[] {
  const { size, priors, bench } = posterior;
  const [objective, point] = [posterior.load(0), new Float64Array(size)];
  const deviances = new Float64Array(points[0].length);
  for (let k = 0; k < deviances.length; k++) {
    if (values && values[k] === values[k - 1]) deviances[k] = deviances[k - 1];
    else
      deviances[k] =
        2 * ((values?.[k] ?? objective(rowOf(points, k, point))[0]) - posterior.prior(rowOf(points, k, point)));
  }
  const { mean } = marginalOf(deviances, weights);
  priors.forEach(({ range }, i) => (point[i] = toFree(range, marginals[i].mean)));
  const atMeans = 2 * (objective(point)[0] - posterior.prior(point));
  return [2 * mean - atMeans, mean + 2 * size, mean + size * log(bench.sample.size)];
}

export function sampled(posterior: Posterior, sampler: Sampler, args: Args): () => Inference {
  const { bench, priors, size } = posterior;
  const draw = sampler.prepare(posterior, args);
  const [stream, key, inside] = [new Stream(), streamKey(0, bench.streamKey, 'posterior'), insideSupport(bench)];
  const formulas = [
    ...bench.model.parameters.map(({ name }) => name),
    ...(bench.options.targets ?? []).map(([, text]) => text),
  ];
  const tabulators = formulas.map((text) => formulaTabulator(bench, text));
  const reserve = scratch(formulas.length);
  return () => {
    const draws = inside() ? draw(stream.open(key, bench.sample.replicate)) : 'outside_support';
    if (typeof draws === 'string') return { status: draws };
    const { points, weights, chains, looksImproper = false } = draws;
    const count = points[0].length;
    const etas = points.map((own, i) => (priors[i].narrowed ? own.map((z) => posterior.toModel(i, z)) : own));
    const marginals = tabulators.map((tabulate, t) => {
      tabulate(etas, count, reserve(count)[t]);
      return marginalOf(reserve(count)[t], weights);
    });
    const worst = chains && worstDiagnosis(points, chains.count);
    const unmixed = Boolean(worst?.unmixed) || Boolean(chains?.diverged);
    return {
      status: looksImproper ? 'improper' : unmixed ? 'unmixed' : 'ok',
      marginals,
      // In the order of results/kinds.ts.
      diagnostics: [
        worst?.rhat ?? NaN,
        worst?.geweke ?? NaN,
        worst?.ess ?? NaN,
        chains?.acceptance ?? NaN,
        chains ? Number(unmixed) : NaN,
        Number(looksImproper),
      ],
      criteria: () => criteria(posterior, draws, marginals.slice(0, size)),
    };
  };
}
