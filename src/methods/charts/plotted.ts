/** What a chart plots for a subgroup: its mean, or a target at the model's fit to that subgroup alone. */
import { InputError, within } from '../../common/errors.ts';
import { type ArgumentSpec } from '../../common/entry.ts';
import { type Fit, hasOptimum } from '../fitting/fit.ts';
import { ESTIMATOR, estimatorOf } from '../intervals/interval.ts';
import { formulaValue } from '../targets/targets.ts';
import type { BenchOptions, Workbench } from '../workbench.ts';
import type { Args } from './chart.ts';
import { meanSequences, type Process, Sequence, subgroupMeans, Subgroups } from './process.ts';

export const TARGET: ArgumentSpec = {
  name: 'target',
  description:
    "what is plotted: a formula in the parameters or in features of the law, such as quantile(0.1), at each subgroup's own fit",
  rule: { type: 'formula' },
};
export const FIT_BY: ArgumentSpec = { ...ESTIMATOR, description: 'the estimator, of phase I and of each subgroup' };

/** A function that fits `size` values, taken from `from` on. Every fit starts at the in-control parameters. */
export function fitterOf(
  bench: Workbench,
  args: Args,
  size: number,
  bounds: BenchOptions['bounds'] = bench.options.bounds,
): (values: Float64Array, from?: number) => Fit {
  if (size < bench.model.size || bench.model.size === 0)
    throw new InputError(
      `this chart fits ${bench.model.size} parameters to ${size} values. It needs a free parameter, and at least as many values.`,
    );
  const own = bench.another(size, { targets: undefined, bounds });
  const fitted = estimatorOf(args).fitOn(own);
  return (values, from = 0) => {
    const { sample } = own;
    sample.clear();
    for (let k = 0; k < size; k++) sample.values[k] = values[from + k];
    sample.events = size;
    return fitted();
  };
}

/** Subgroups are first reduced to `width` numbers each, which all targets share, and then to the plotted value. */
export interface Plotted {
  /** Equal for equal reductions, and for equal plotted values. */
  readonly reduction: string;
  readonly key: string;
  readonly width: number;
  /** Reduces whole subgroups, and writes from `at` on. A fit that fails gives NaN. */
  readonly reduce: (values: Float64Array, out: Float64Array, at: number) => void;
  readonly valueAt: (reduced: Float64Array, at: number) => number;
  readonly sequences: readonly Sequence[];
}

/** A fit that runs off is taken where it stopped, which is the target's limit if it has one. */
function reducer({ bench, size }: Process, args: Args): Plotted['reduce'] {
  return bench.once(`subgroup fits ${JSON.stringify(args.estimator)}`, () => {
    const fit = fitterOf(bench, args, size);
    const s = bench.model.size;
    return (values, out, at) => {
      for (let from = 0, k = at; from < values.length; from += size) {
        const found = fit(values, from);
        for (let i = 0; i < s; i++) out[k++] = hasOptimum(found) ? found.eta[i] : NaN;
      }
    };
  });
}

/** For each path its fits, made one at a time: they cost far more than the draws. */
function fitSequences(process: Process, reduction: string, reduce: Plotted['reduce']): Sequence[] {
  const { bench, size, paths } = process;
  return bench.once(`fit sequences ${reduction}`, () =>
    Array.from({ length: paths }, (_, path) => {
      const subgroups = new Subgroups(process, path);
      let waiting: Float64Array = new Float64Array(0);
      const restart = (): void => {
        subgroups.restart();
        waiting = waiting.subarray(0, 0);
      };
      return new Sequence(bench, restart, (sequence) => {
        if (waiting.length === 0) waiting = subgroups.next();
        const at = sequence.grow(bench.model.size);
        reduce(waiting.subarray(0, size), sequence.values, at);
        waiting = waiting.subarray(size);
      });
    }),
  );
}

export function plottedOf(process: Process, args: Args): Plotted {
  const { bench, size } = process;
  if (args.target === undefined) {
    const reduce: Plotted['reduce'] = (values, out, at) => subgroupMeans(values, size, out, at);
    return {
      reduction: 'mean',
      key: 'mean',
      width: 1,
      reduce,
      valueAt: (means, at) => means[at],
      sequences: meanSequences(process),
    };
  }
  const reduction = JSON.stringify(args.estimator);
  const key = `${args.target as string} by ${reduction}`;
  return bench.once(`plotted ${key}`, () => {
    const width = bench.model.size;
    const [reduce, eta] = [reducer(process, args), new Float64Array(width)];
    const target = within('the target', () => formulaValue(bench, args.target as string));
    const valueAt: Plotted['valueAt'] = (reduced, at) => {
      for (let i = 0; i < width; i++) eta[i] = reduced[at + i];
      return Number.isNaN(eta[0]) ? NaN : target(eta);
    };
    const sequences = fitSequences(process, reduction, reduce).map(
      (fits) =>
        new Sequence(
          bench,
          () => {},
          (sequence) => {
            const t = sequence.grow(1);
            sequence.values[t] = valueAt(fits.reach((t + 1) * width).values, t * width);
          },
        ),
    );
    return { reduction, key, width, reduce, valueAt, sequences };
  });
}

/** Whether any value that a chart has used is missing. */
export const hasGaps = ({ sequences }: Plotted, used: readonly number[]): boolean =>
  sequences.some(({ values }, path) => values.subarray(0, used[path]).includes(NaN));

/** The fit of all the replicate's phase I values together. */
export function pooledFit({ bench, phase1, subgroups, size }: Process, args: Args): (() => Fit) | undefined {
  return (
    phase1 &&
    bench.shared(`pooled fit ${JSON.stringify(args.estimator)}`, () => {
      const fit = fitterOf(bench, args, subgroups * size);
      return () => fit(phase1());
    })
  );
}
