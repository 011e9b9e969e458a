/** What the plots of a fit need: residuals, a simulated envelope, and expected frequencies. */
import { hasOptimum } from '../methods/fitting/fit.ts';
import { maximumLikelihood } from '../methods/estimators/mle.ts';
import { RESIDUALS, Units, unitLogs } from '../methods/residuals.ts';
import { Workbench } from '../methods/workbench.ts';
import { rankQuantile } from '../numeric/descriptive.ts';
import { exp } from '../numeric/elementary.ts';
import { Stream, streamKey } from '../random/stream.ts';
import type { Design } from '../sampling/design.ts';

const streamOf = ({ streamKey: key }: Workbench, purpose: string): Stream =>
  new Stream().open(streamKey(0, key, purpose), 1);

/** Each in the order of the file's rows. */
export function residualsOf(bench: Workbench, eta: Float64Array, names: readonly string[]): Float64Array[] {
  const [units, rows] = [new Units(bench, eta, streamOf(bench, 'residuals')), bench.sample.unitRows()];
  return names.map((name) => {
    const inOrder = new Float64Array(rows.length);
    (bench.model.size > 0 || name === 'quantile' ? RESIDUALS[name].of(units) : inOrder.map(() => NaN)).forEach(
      (value, unit) => (inOrder[rows[unit]] = value),
    );
    return inOrder;
  });
}

const SIMULATIONS = 99;

/** Atkinson's (1981) envelope: for each rank, the 2.5%, 50% and 97.5% points of the residuals of samples from the fit, each fitted again. */
export function envelopeOf(bench: Workbench, eta: Float64Array, residual: string): Float64Array[] | undefined {
  const { sample, anchor, model, options } = bench;
  const second = bench.another(sample.size, { targets: undefined });
  const [fitted, stream, theta] = [maximumLikelihood(second), streamOf(bench, 'envelope'), model.toNatural(eta)];
  const sorted = Array.from({ length: SIMULATIONS }, () => {
    (options.design as Design).draw(stream, anchor, theta, second.sample);
    return hasOptimum(fitted())
      ? RESIDUALS[residual].of(new Units(second, fitted().eta, stream)).toSorted()
      : undefined;
  }).filter((values): values is Float64Array<ArrayBuffer> => values !== undefined && !values.includes(NaN));
  if (2 * sorted.length < SIMULATIONS) return undefined;
  const ranks = Array.from(sample.values, (_, k) => Float64Array.from(sorted, (values) => values[k]).sort());
  return [0.025, 0.5, 0.975].map((p) => Float64Array.from(ranks, (values) => rankQuantile(values, p)));
}

/** So many units are averaged over. */
const UNITS = 500;

/** The mean over the units of their densities or probabilities, and of their survival functions, at each point. */
export function marginalCurves(
  whole: Workbench,
  eta: Float64Array,
  points: Float64Array,
): Record<'density' | 'survival', Float64Array> {
  const { model } = whole;
  const bench = new Workbench(model, whole.sample.thinned(model.columns.length > 0 ? UNITS : 1), whole.anchor.theta);
  const { size } = bench.sample;
  const [density, survival] = [points.slice(), points.slice()];
  points.forEach((point, k) => {
    const { logPdf, logSurvival } = unitLogs(bench, eta, new Float64Array(size).fill(point));
    [density[k], survival[k]] = [logPdf, logSurvival].map(
      (logs) => logs.reduce((sum, value) => sum + exp(value), 0) / size,
    );
  });
  return { density, survival };
}
