/** Groups a study's cells by their data, so that a sample is drawn once and an analysis of it is done once. */
import { cached } from '../common/cache.ts';
import { printResolved } from '../common/resolved.ts';
import { Catalogue } from '../distributions/catalogue.ts';
import { analysisKey, type AnalysisSpec, samplesKey } from '../methods/experiment.ts';
import { argumentsOf } from '../methods/registry.ts';
import { nullRuns } from '../methods/tests/test.ts';
import { streamKey } from '../random/stream.ts';
import { FIELDS } from '../results/kinds.ts';
import type { Series } from '../results/replicates.ts';
import { type Data, describeData } from '../sampling/design.ts';
import type { Cell, CellMethod, Study } from '../spec/study.ts';
import type { Job } from './job.ts';

export interface Batch {
  readonly job: Job;
  readonly replications: number;
  /** A null batch gives the reference laws of tests with simulated critical values, and is not stored. */
  readonly purpose: 'sample' | 'null';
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
  /** For an estimator: where the estimate of plain `mle` is, if the cell has one. */
  readonly baseline?: number;
}

export interface Plan {
  readonly study: Study;
  /** Null batches come first. */
  readonly batches: readonly Batch[];
  /** In the order of the summary. */
  readonly series: readonly PlannedSeries[];
}

/** The model at the cell's (pseudo-)true parameters, as data. */
function nullData({ data, setting }: Cell, catalogue: Catalogue): Data {
  return { ...data, distribution: catalogue.withValues(setting.model, setting.theta) };
}

export function planStudy(study: Study): Plan {
  type Draft = Batch & { job: { analyses: Job['analyses'][number][]; width: number }; places: Map<string, number> };
  const catalogue = new Catalogue(study.families);
  const drafts = new Map<string, Draft>();

  const slot = (data: Data, purpose: Batch['purpose'], replications: number, method: CellMethod): Slot => {
    const { kind, call, setting }: AnalysisSpec = method;
    const subject = describeData(data);
    const batch = cached(drafts, `${replications} ${purpose} ${samplesKey(data, setting)}`, (): Draft => {
      const job = {
        id: drafts.size,
        streamKey: streamKey(study.seed, subject, purpose),
        families: study.families,
        data,
        analyses: [],
        width: 0,
      };
      return { job, replications, purpose, places: new Map() };
    });
    const { job } = batch;
    const analysis = cached(batch.places, analysisKey(method), () => {
      const offset = job.width;
      job.width += method.targets.length * FIELDS[kind].length;
      return job.analyses.push({ kind, call, setting, offset }) - 1;
    });
    return { batch, analysis };
  };

  const series = study.cells.flatMap((cell, index) => {
    const slots = cell.methods.map((method) => slot(cell.data, 'sample', study.replications, method));
    const offsets = slots.map(({ batch, analysis }) => batch.job.analyses[analysis].offset);
    const mle = cell.methods.findIndex(({ kind, call }) => kind === 'estimator' && printResolved(call) === 'mle');
    return cell.methods.flatMap((method, m) => {
      const { kind, label, targets } = method;
      const runs = nullRuns(argumentsOf(method));
      const reference = runs === undefined ? undefined : slot(nullData(cell, catalogue), 'null', runs, method);
      return targets.map((target, k) => {
        const shift = k * FIELDS[kind].length;
        const baseline = kind === 'estimator' && mle >= 0 ? offsets[mle] + shift : undefined;
        return {
          ...slots[m],
          cell: index,
          levels: cell.levels,
          method: label,
          target,
          kind,
          offset: offsets[m] + shift,
          reference,
          baseline,
        };
      });
    });
  });
  const batches = [...drafts.values()].toSorted((a, b) => Number(b.purpose === 'null') - Number(a.purpose === 'null'));
  return { study, batches, series };
}

export function countSamples({ batches }: Plan, purpose: Batch['purpose']): number {
  return batches.reduce((sum, batch) => sum + (batch.purpose === purpose ? batch.replications : 0), 0);
}

/** A rough measure of the work in one replicate, for progress and for sizing blocks. */
export const effortOf = ({ job }: Batch): number => (job.data.size + 20) * (2 + Math.sqrt(job.analyses.length));

export const describeBatch = ({ job }: Batch): string =>
  `${printResolved(job.data.distribution)} with n = ${job.data.size}`;
