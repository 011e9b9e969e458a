/** Refitting resamples of a replicate's data. */
import { Stream, streamKey } from '../../random/stream.ts';
import { complete } from '../../sampling/design.ts';
import type { Sample } from '../../sampling/sample.ts';
import type { Fit } from '../fitting/fit.ts';
import type { Workbench } from '../workbench.ts';

export type FitOn = (bench: Workbench) => () => Fit;

/** For each target, a value for each resample; NaN where its fit failed. */
export interface Refits {
  readonly estimates: readonly Float64Array[];
  readonly errors: readonly Float64Array[];
}

/** Fits `count` samples that `fill` puts on a second bench. They start from the replicate's own fit, if it is a proper one. */
function refitter(
  bench: Workbench,
  fitOn: FitOn,
  second: Workbench,
  count: number,
  fill: (k: number, fit: Fit) => void,
): () => Refits {
  const [original, refit] = [fitOn(bench), fitOn(second)];
  let refits: Refits | undefined;
  return () => {
    const fit = original();
    const columns = (): Float64Array[] => Array.from(fit.estimates, () => new Float64Array(count));
    refits ??= { estimates: columns(), errors: columns() };
    second.start.set(fit.status === 'ok' ? fit.eta : bench.start);
    for (let k = 0; k < count; k++) {
      fill(k, fit);
      const { estimates, errors } = refit();
      for (let t = 0; t < estimates.length; t++) {
        refits.estimates[t][k] = estimates[t];
        refits.errors[t][k] = errors[t];
      }
    }
    return refits;
  };
}

/** A function that adds unit k of the bench's sample to another. */
function copierOf(bench: Workbench): () => (k: number, into: Sample) => void {
  return bench.shared('units', () => {
    const { sample } = bench;
    const [from, to] = [new Float64Array(sample.size), new Float64Array(sample.size)];
    return () => {
      sample.units(from, to);
      const rows = sample.covariates && sample.unitRows();
      return (k, into) => into.add(from[k], to[k], 1, rows?.[k]);
    };
  });
}

/** Draws units with replacement, within each group. */
function resampler(bench: Workbench, second: Workbench): (stream: Stream) => void {
  const parts = bench.groups?.map((group, g) => resampler(group, second.groups?.[g] as Workbench));
  if (parts) return (stream) => (parts.forEach((part) => part(stream)), second.sample.collect());
  const [copier, picks] = [copierOf(bench), new Float64Array(bench.sample.size)];
  return (stream) => {
    const copy = copier();
    stream.fill(picks);
    second.sample.clear();
    for (const pick of picks) copy(Math.floor(pick * picks.length), second.sample);
  };
}

/**
 * Bootstrap refits, shared by all types and levels of interval. `name` identifies the estimator. The stream depends on
 * the kind of resampling alone, so estimators are compared on the same random numbers.
 */
export function bootstrapRefits(
  bench: Workbench,
  name: string,
  fitOn: FitOn,
  parametric: boolean,
  count: number,
): () => Refits {
  return bench.shared(`bootstrap ${name} ${parametric} ${count}`, () => {
    const { sample, anchor, options } = bench;
    const second = bench.another(sample.size);
    const key = streamKey(0, bench.streamKey, parametric ? 'parametric bootstrap' : 'nonparametric bootstrap');
    const stream = new Stream();
    const resample = resampler(bench, second);
    const draw = options.design?.draw ?? complete;
    return refitter(bench, fitOn, second, count, (k, fit) => {
      if (k === 0) stream.open(key, sample.replicate);
      if (parametric) draw(stream, anchor, fit.theta, second.sample);
      else resample(stream);
    });
  });
}

/** Refits with each unit left out in turn. */
export function jackknifeRefits(bench: Workbench, name: string, fitOn: FitOn): () => Refits {
  return bench.shared(`jackknife ${name}`, () => {
    const { size } = bench.sample;
    const second = bench.another(size - 1);
    const copier = copierOf(bench);
    return refitter(bench, fitOn, second, size, (leftOut) => {
      const copy = copier();
      second.sample.clear();
      for (let k = 0; k < size; k++) if (k !== leftOut) copy(k, second.sample);
    });
  });
}
