/**
 * Limits that are quantiles of the plotted value, simulated from the fitted or known in-control law (Burkhalter and Lio 2021;
 * Sales, Pinho, Medeiros and Bourguignon 2021).
 */
import { cached, lazy } from '../../common/cache.ts';
import { type ArgumentSpec, PROBABILITY_RULE, wholeNumber } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Family } from '../../distributions/family.ts';
import { sortedNumbers } from '../../numeric/sort.ts';
import { Stream, streamKey } from '../../random/stream.ts';
import { hasOptimum } from '../fitting/fit.ts';
import type { Status } from '../status.ts';
import { type Args, chart, type Limits, onSides, outsideScan } from './chart.ts';
import { FIT_BY, hasGaps, type Plotted, plottedOf, pooledFit, TARGET } from './plotted.ts';
import type { Draw, Process } from './process.ts';

export const RATE: ArgumentSpec = {
  name: 'rate',
  description: 'the wanted chance of a false alarm in one subgroup',
  rule: PROBABILITY_RULE,
  default: 0.0027,
};

/** The chance beyond each limit. */
export const tailRate = ({ rate, sides }: Args): number => (rate as number) / (sides === 'both' ? 2 : 1);

/** Values are drawn about this many at a time. */
const BATCH = 2048;

function reduceDraws(
  { size }: Process,
  { reduce, width }: Plotted,
  draw: Draw,
  stream: Stream,
  out: Float64Array,
): Float64Array {
  const [count, step] = [out.length / width, Math.ceil(BATCH / size)];
  const values = new Float64Array(step * size);
  for (let done = 0; done < count; done += step) {
    const chunk = values.subarray(0, Math.min(step, count - done) * size);
    draw(stream, chunk);
    reduce(chunk, out, done * width);
  }
  return out;
}

/** In rising order, less those that are missing. */
function orderedValues({ valueAt, width }: Plotted, reduced: Float64Array): Float64Array {
  const values = new Float64Array(reduced.length / width);
  for (let k = 0; k < values.length; k++) values[k] = valueAt(reduced, k * width);
  return sortedNumbers(values);
}

/** R's default quantile, of type 7. */
function quantile(sorted: Float64Array, p: number): number {
  const place = Math.min(1, Math.max(0, p)) * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below === above ? below : below + (place % 1) * (above - below);
}

type Found = (Limits & { lost: boolean }) | Status;

/** The error of a sample's quantile, from the slope between the order statistics two errors to each side. */
function quantileError(sorted: Float64Array, p: number): number {
  const spread = Math.sqrt((p * (1 - p)) / sorted.length);
  const [from, to] = [Math.max(0, p - 2 * spread), Math.min(1, p + 2 * spread)];
  return (spread * (quantile(sorted, to) - quantile(sorted, from))) / (to - from);
}

/** Each limit is the mean of its quantile over the rounds. */
function limitsFrom(args: Args, round: (k: number) => Float64Array): Found {
  const [p, resamples, repeats] = [tailRate(args), args.resamples as number, args.repeats as number];
  const [limits, errors] = [
    [0, 0],
    [0, 0],
  ];
  let lost = false;
  for (let k = 0; k < repeats; k++) {
    const sorted = round(k);
    if (2 * sorted.length < resamples) return 'few_resamples';
    lost ||= sorted.length < resamples;
    [p, 1 - p].forEach((level, side) => {
      limits[side] += quantile(sorted, level) / repeats;
      errors[side] += quantileError(sorted, level) / repeats / Math.sqrt(repeats);
    });
  }
  return { ...onSides(args, limits[0], limits[1]), errors, lost };
}

/** Cells that differ only in their shift have the same limits, which can take long to simulate. By the law's family and the model's. */
const knownLimits = new Map<Family, Map<Family, Map<string, Found>>>();

function limitMaker(process: Process, plotted: Plotted, args: Args): () => Found {
  const { bench, size } = process;
  const pooled = pooledFit(process, args);
  const room = (): Float64Array => new Float64Array((args.resamples as number) * plotted.width);
  const stream = new Stream();
  if (!pooled) {
    const key = streamKey(bench.seed, `${process.name}, size = ${size}`, 'chart limits');
    const round = (k: number): Float64Array =>
      orderedValues(plotted, reduceDraws(process, plotted, process.draws.inControl(), stream.open(key, k + 1), room()));
    const { model, anchor, options } = bench;
    const store = cached(
      cached(knownLimits, process.inControl.family, () => new Map()),
      model.family,
      () => new Map<string, Found>(),
    );
    const all = JSON.stringify([
      key,
      model.free,
      anchor.theta,
      options.bounds,
      plotted.key,
      args.rate,
      args.sides,
      args.resamples,
      args.repeats,
    ]);
    return lazy(() => cached(store, all, () => limitsFrom(args, round)));
  }
  // One round's draws and fits serve every target, and its ordered values every rate.
  const rounds = Array.from({ length: args.repeats as number }, (_, k) => {
    const name = `${JSON.stringify(args.estimator)} ${args.resamples as number} ${k}`;
    const reduced = bench.shared(`bootstrap ${plotted.reduction} ${name}`, () => {
      const [key, out] = [streamKey(0, bench.streamKey, `chart bootstrap ${k}`), room()];
      const draw: Draw = (from, x) => bench.anchor.solver.draw(from, pooled().theta, x);
      return () => reduceDraws(process, plotted, draw, stream.open(key, bench.sample.replicate), out);
    });
    return bench.shared(`ordered ${plotted.key} ${name}`, () => () => orderedValues(plotted, reduced()));
  });
  return () => {
    const found = hasOptimum(pooled()) ? limitsFrom(args, (k) => rounds[k]()) : pooled().status;
    // Their error is then part of the spread between the replicates.
    return typeof found === 'string' ? found : { ...found, errors: undefined };
  };
}

export const bootstrap = chart({
  name: 'bootstrap',
  description:
    'Limits at simulated quantiles of the plotted value, under the model as fitted to phase I, or else under the in-control law',
  arguments: [
    { ...TARGET, description: `${TARGET.description}; by default the subgroup's mean`, optional: true },
    RATE,
    FIT_BY,
    {
      name: 'resamples',
      description: 'the simulated subgroups',
      rule: wholeNumber(19, LIMITS.resamples),
      default: 10_000,
    },
    {
      name: 'repeats',
      description: 'how often that is done; each limit is the mean of its quantiles',
      rule: wholeNumber(1, LIMITS.resamples),
      default: 1,
    },
  ],
  scanner(process, args) {
    const [resamples, repeats] = [args.resamples as number, args.repeats as number];
    if (resamples * tailRate(args) < 1)
      throw new InputError(`${resamples} resamples are too few for the rate ${args.rate as number}.`);
    if (process.phase1 && resamples * repeats > LIMITS.resamples)
      throw new InputError(`with a phase I, resamples times repeats may be ${LIMITS.resamples} at most.`);
    const plotted = plottedOf(process, args);
    const make = limitMaker(process, plotted, args);
    let limits: Limits & { lost: boolean };
    return {
      sequences: plotted.sequences,
      limits() {
        const found = make();
        return typeof found === 'string' ? found : (limits = found);
      },
      scan: outsideScan(() => limits),
      lostFits: (used) => limits.lost || (args.target !== undefined && hasGaps(plotted, used)),
    };
  },
});
