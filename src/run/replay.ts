/** One replicate alone, and the list of those that failed. */
import { InputError } from '../common/errors.ts';
import { Catalogue } from '../distributions/catalogue.ts';
import { Experiment } from '../methods/experiment.ts';
import { dataOf } from '../methods/own/method.ts';
import { type Status, STATUS_NAMES } from '../methods/status.ts';
import { P_VALUE } from '../methods/tests/reference.ts';
import { replicateParts } from '../results/folder.ts';
import { FIELDS, type Kind } from '../results/kinds.ts';
import type { Manifest } from '../results/manifest.ts';
import { type Row, rowReader } from '../results/rows.ts';
import type { Level } from '../results/summary.ts';
import type { Cell, Study } from '../spec/study.ts';
import { blocksOf } from './blocks.ts';
import { prepareJob } from './job.ts';
import { NullLaws } from './null-law.ts';
import { type PlannedSeries, planStudy } from './plan.ts';
import type { Computer } from './pool.ts';

export interface Stored {
  readonly folder: string;
  readonly manifest: Manifest;
}

export interface Replay {
  /** As the user's code would get it; undefined if none could be drawn. */
  readonly data: unknown;
  readonly results: readonly { kind: Kind; method: string; target: string; status: Status; fields: number[] }[];
  readonly thrown: readonly string[];
  /** Undefined unless the replicate is stored. */
  readonly equalsStored?: boolean;
}

function visitRows({ folder, manifest }: Stored, visit: (row: Readonly<Row>) => void): void {
  const read = rowReader(manifest, 'sample');
  for (const columns of replicateParts(folder, manifest)) read(columns, visit);
}

/** By kind, label and target. */
function storedRows(
  stored: Stored,
  levels: readonly Level[],
  wanted: number,
): Map<string, Pick<Row, 'status' | 'fields'>> {
  const found = new Map<string, Pick<Row, 'status' | 'fields'>>();
  visitRows(stored, ({ series: { cell, method, target }, replicate, status, fields }) => {
    if (replicate === wanted && cell.levels.every((level, k) => level === levels[k]))
      found.set(JSON.stringify([method.kind, method.label, target]), { status, fields: [...fields] });
  });
  return found;
}

/** It is computed anew. Only a p-value from simulated null samples is taken from `stored`, where it is there. */
export async function replay(
  study: Study,
  cell: Cell,
  replicate: number,
  computer: Computer,
  stored?: Stored,
): Promise<Replay> {
  const plan = planStudy({ ...study, cells: [cell], precision: undefined });
  const { batch } = plan.series[0];
  const { job } = batch;
  const { values, statuses, thrown } = prepareJob(job)(replicate, 1);
  const rows = stored ? storedRows(stored, cell.levels, replicate) : new Map<string, never>();
  const rowOf = ({ kind, method, target }: PlannedSeries): Pick<Row, 'status' | 'fields'> | undefined =>
    rows.get(JSON.stringify([kind, method, target]));

  const simulated = plan.series.filter(({ reference }) => reference);
  if (simulated.every(rowOf))
    for (const series of simulated) values[series.offset + P_VALUE] = rowOf(series)?.fields[P_VALUE] ?? NaN;
  else {
    const laws = new NullLaws(plan);
    const nulls = plan.batches.filter(({ purpose }) => purpose === 'null');
    for await (const block of blocksOf(nulls, { computer, needs: ({ keys }) => [...keys.keys()] }))
      laws.apply(block.batch, block.values);
    laws.apply(batch, values);
  }
  const results = plan.series.map(({ kind, method, target, analysis, offset }) => {
    const fields = [...values.subarray(offset, offset + FIELDS[kind].length)];
    return { kind, method, target, status: STATUS_NAMES[statuses[analysis]], fields };
  });
  const same = plan.series.every((series, k) => {
    const row = rowOf(series);
    return row?.status === results[k].status && row.fields.every((field, j) => Object.is(field, results[k].fields[j]));
  });
  const experiment = new Experiment(job.data, new Catalogue(job.families), job.streamKey, job.seed);
  const drawn = experiment.drawer(cell.setting)(replicate) === 'ok';
  // Charts have no one sample: their data are what they plotted, up to the signal.
  const charts = cell.methods
    .filter(({ kind }) => kind === 'chart')
    .map((method) => {
      const { run, trace } = experiment.prepare(method);
      run(new Float64Array(job.width), 0);
      return [method.label, trace?.()] as const;
    });
  return {
    data:
      charts.length === cell.methods.length
        ? Object.fromEntries(charts)
        : drawn
          ? dataOf(experiment.sample)
          : undefined,
    results,
    thrown,
    equalsStored: rows.size > 0 ? same : undefined,
  };
}

export interface Failure {
  readonly levels: readonly Level[];
  readonly replicate: number;
  readonly method: string;
  readonly status: string;
}

/** Calls `visit` once for each replicate of a method that did not end as `ok`. */
export function visitFailures(stored: Stored, visit: (failure: Failure) => void): void {
  const { manifest, folder } = stored;
  if (manifest.parts.length === 0 && manifest.counts.samples > 0)
    throw new InputError(
      `${folder} holds no replicates${manifest.partial ? ' yet. Let its run finish, or stop it with Ctrl-C' : ''}.`,
    );
  if (manifest.troubles.length === 0) return;
  let last: { method: unknown; replicate: number } | undefined;
  visitRows(stored, ({ series: { cell, method }, replicate, status }) => {
    if (status === 'ok' || (last?.method === method && last.replicate === replicate)) return;
    last = { method, replicate };
    visit({ levels: cell.levels, replicate, method: method.label, status });
  });
}
