/** Groups a study's cells by their data, so that a sample is drawn once and an analysis of it is done once. */
import { cached } from '../common/cache.ts';
import { printResolved } from '../common/resolved.ts';
import { VERSION } from '../common/version.ts';
import { analysisKey, describeModel, samplesKey } from '../methods/experiment.ts';
import { argumentsOf } from '../methods/registry.ts';
import { nullRuns } from '../methods/tests/reference.ts';
import { streamKey } from '../random/stream.ts';
import type { Purpose } from '../results/folder.ts';
import { seriesKey, shortHash } from '../results/identity.ts';
import { FIELDS } from '../results/kinds.ts';
import type { Shard } from '../results/manifest.ts';
import type { Series } from '../results/replicates.ts';
import { type Data, describeData } from '../sampling/data.ts';
import { type CellMethod, type Study } from '../spec/study.ts';
import type { Job } from './job.ts';

export interface Batch {
  readonly job: Job;
  /** The replicates to do. A shard may have none. */
  readonly first: number;
  readonly last: number;
  /** A null batch gives the reference laws of tests with simulated critical values. */
  readonly purpose: Purpose;
  /** What its checkpoints are filed under: a name for the samples, and by analysis a key for each target. */
  readonly samples: string;
  readonly keys: readonly (readonly string[])[];
}

/** Where one analysis is found. */
export interface Slot {
  readonly batch: Batch;
  readonly analysis: number;
}

/** One cell's method and target, with where its fields come from. */
export interface PlannedSeries extends Series, Slot {
  readonly cell: number;
  readonly offset: number;
  /** Where a simulated test's null statistics come from. */
  readonly reference?: Slot;
  readonly facts?: CellMethod['facts'];
  /** For an estimator: where the estimate of plain `mle` is, if the cell has one. */
  readonly baseline?: number;
}

export interface Plan {
  readonly study: Study;
  readonly shard?: Shard;
  /** A null batch comes just before the first batch that needs it. */
  readonly batches: readonly Batch[];
  /** In the order of the summary. */
  readonly series: readonly PlannedSeries[];
}

type Draft = Omit<Batch, 'first' | 'last'> & {
  first: number;
  last: number;
  job: { analyses: Job['analyses'][number][]; width: number };
  keys: string[][];
  places: Map<string, number>;
  nulls: Set<Draft>;
};

export const samplesName = (purpose: Purpose, data: string): string => shortHash([purpose, data]);

export const sizeOf = ({ first, last }: Batch): number => last - first + 1;

/** A shard takes one stretch of every batch. Where cells decide when to stop it takes whole batches, with their null samples. */
function cutToShard(drafts: readonly Draft[], { index, count }: Shard, whole: boolean): void {
  const taken = drafts.filter(({ purpose }) => purpose === 'sample').filter((_, k) => k % count === index - 1);
  const kept = new Set(taken.flatMap((draft) => [draft, ...draft.nulls]));
  for (const draft of drafts) {
    const { last } = draft;
    if (whole) draft.last = kept.has(draft) ? last : 0;
    else [draft.first, draft.last] = [Math.floor(((index - 1) * last) / count) + 1, Math.floor((index * last) / count)];
  }
}

export function planStudy(study: Study, shard?: Shard): Plan {
  const origin = { version: VERSION, seed: study.seed, distributions: study.families, code: study.code };
  const drafts = new Map<string, Draft>();

  const slot = (data: Data, purpose: Purpose, last: number, method: CellMethod): Slot & { batch: Draft } => {
    const { kind, call, own, setting } = method;
    const subject = describeData(data);
    const batch = cached(drafts, `${last} ${purpose} ${samplesKey(data, setting)}`, (): Draft => {
      const job = {
        id: drafts.size,
        seed: study.seed,
        streamKey: streamKey(study.seed, subject, purpose),
        families: study.families,
        data,
        analyses: [],
        width: 0,
      };
      const samples = samplesName(purpose, subject);
      return { job, first: 1, last, purpose, samples, keys: [], places: new Map(), nulls: new Set() };
    });
    const { job } = batch;
    const analysis = cached(batch.places, analysisKey(method), () => {
      const cell = { data: subject, model: describeModel(setting), targets: Object.fromEntries(setting.targets ?? []) };
      batch.keys.push(
        method.targets.map((target) => seriesKey(origin, cell, { kind, call: printResolved(call) }, target)),
      );
      const offset = job.width;
      job.width += method.targets.length * FIELDS[kind].length;
      return job.analyses.push({ kind, call, own, setting, offset }) - 1;
    });
    return { batch, analysis };
  };

  const series = study.cells.flatMap((cell, index) => {
    const slots = cell.methods.map((method) => slot(cell.data, 'sample', study.replications, method));
    const offsets = slots.map(({ batch, analysis }) => batch.job.analyses[analysis].offset);
    const mle = cell.methods.findIndex(({ kind, call }) => kind === 'estimator' && printResolved(call) === 'mle');
    return cell.methods.flatMap((method, m) => {
      const { kind, label, targets } = method;
      const { reference: from } = method;
      const reference =
        from && slot(from.data, 'null', nullRuns(argumentsOf(method)) as number, { ...method, setting: from.setting });
      if (reference) slots[m].batch.nulls.add(reference.batch);
      return targets.map((target, k) => {
        const shift = k * FIELDS[kind].length;
        const place = mle >= 0 && kind === 'estimator' ? cell.methods[mle].targets.indexOf(target) : -1;
        return {
          ...slots[m],
          cell: index,
          levels: cell.levels,
          method: label,
          target,
          kind,
          offset: offsets[m] + shift,
          reference,
          facts: method.facts,
          baseline: place >= 0 ? offsets[mle] + place * FIELDS[kind].length : undefined,
        };
      });
    });
  });
  const all = [...drafts.values()];
  if (shard) cutToShard(all, shard, study.precision !== undefined);
  const batches = new Set(all.flatMap((draft) => (draft.purpose === 'sample' ? [...draft.nulls, draft] : [])));
  return { study, shard, batches: [...batches], series };
}

export function countSamples({ batches }: Plan, purpose: Purpose): number {
  return batches.reduce((sum, batch) => sum + (batch.purpose === purpose ? sizeOf(batch) : 0), 0);
}

/** A rough measure of the work in one replicate, for progress and for sizing blocks. */
export const effortOf = ({ job }: Batch, analyses: number = job.analyses.length): number =>
  (job.data.size + 20) * (2 + Math.sqrt(analyses));

export const describeBatch = ({ job }: Batch): string =>
  `${printResolved(job.data.distribution)} with n = ${job.data.size}`;
