/** The frame of models for a whole table. Each is an estimator and an interval of one name, which share their fit. */
import type { Entry } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import type { Resolved } from '../../common/resolved.ts';
import type { NamedTable } from '../../sampling/source.ts';
import { LEVEL, normalLimit, WIDTH } from '../intervals/interval.ts';
import type { DataMethod, RowResults } from '../method.ts';
import type { Status } from '../status.ts';
import type { Bench } from '../workbench.ts';

export type Args = Resolved['arguments'];

export interface TableFit {
  readonly status: Status;
  /** For the parameters, and then for the summaries. A failed fit has none. */
  readonly estimates?: ArrayLike<number>;
  readonly errors?: ArrayLike<number>;
  /** By default the estimate plus and minus z errors. */
  readonly limits?: (parameter: number, level: number) => readonly number[];
  readonly rows?: () => RowResults;
}

export interface Fitting {
  readonly parameters: readonly string[];
  /** Measures of the whole fit. They have no interval and no true value. */
  readonly summaries: readonly string[];
  /** The true values that the source does not name. */
  readonly truth?: Readonly<Record<string, number>>;
  readonly fit: () => TableFit;
}

export interface TableModel extends Entry {
  /** The source that makes its data. */
  readonly source: string;
  /** Runs once for a cell. Only the responses change from then on. */
  readonly prepare: (table: NamedTable, args: Args, bench: Bench) => Fitting;
}

function fittingOf(model: TableModel, bench: Bench, given: Args): Fitting {
  // An interval's level does not change the fit, which the estimator and every interval share.
  const args = Object.fromEntries(Object.entries(given).filter(([name]) => name !== 'level'));
  const { table } = bench;
  if (!table)
    throw new InputError(`${model.name} needs a table, from the source ${model.source} or from "fit" with no model.`);
  const key = `${model.name} ${JSON.stringify(args)}`;
  return bench.once(key, () => {
    const fitting = model.prepare(table, args, bench);
    return { ...fitting, fit: bench.shared(`fit ${key}`, () => fitting.fit) };
  });
}

export const asEstimator = (model: TableModel): DataMethod => ({
  ...model,
  needsNoModel: true,
  prepare(bench, args) {
    const { parameters, summaries, truth, fit } = fittingOf(model, bench, args);
    return {
      targets: [...parameters, ...summaries],
      summaries,
      truth: { ...Object.fromEntries(summaries.map((name) => [name, NaN])), ...truth },
      rows: () => fit().rows?.(),
      run(out, at) {
        const { status, estimates = [], errors = [] } = fit();
        for (let t = 0; t < estimates.length; t++) out.set([estimates[t], errors[t] ?? NaN], at + 2 * t);
        return status;
      },
    };
  },
});

export const asInterval = (model: TableModel, description: string): DataMethod => ({
  ...model,
  description,
  arguments: [...model.arguments.map((argument) => ({ ...argument, common: true as const })), LEVEL],
  needsNoModel: true,
  prepare(bench, args) {
    const [{ parameters, truth, fit }, z] = [fittingOf(model, bench, args), normalLimit(args)];
    return {
      targets: parameters,
      truth,
      run(out, at) {
        const { status, estimates, errors = [], limits } = fit();
        for (let t = 0; estimates && t < parameters.length; t++) {
          const ends = limits?.(t, args.level as number) ?? [-z, z].map((reach) => estimates[t] + reach * errors[t]);
          out.set([estimates[t], ...ends], at + WIDTH * t);
        }
        return status;
      },
    };
  },
});
