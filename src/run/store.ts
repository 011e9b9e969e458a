/** Writes the replicates of a run, and those of its null samples, as Arrow parts. */
import { lazy } from '../common/cache.ts';
import { printResolved } from '../common/resolved.ts';
import { describeModel } from '../methods/experiment.ts';
import { STATUS_NAMES } from '../methods/status.ts';
import type { Purpose } from '../results/folder.ts';
import type { Manifest } from '../results/manifest.ts';
import { ReplicateWriter } from '../results/replicates.ts';
import { NULL_FACTORS } from '../results/rows.ts';
import { describeData } from '../sampling/data.ts';
import type { Store } from './collector.ts';
import type { Batch, Plan } from './plan.ts';

export type Parts = Pick<Manifest, 'parts' | 'nullParts'>;

export function partStore(plan: Plan, folderOf: (purpose: Purpose) => string): { store: Store; finish: () => Parts } {
  const nullPlaces = new Map<Batch, number[]>();
  let place = 0;
  const nullSeries = plan.batches
    .filter(({ purpose }) => purpose === 'null')
    .flatMap((batch) => {
      const { analyses, data } = batch.job;
      nullPlaces.set(
        batch,
        analyses.map(() => place++),
      );
      return analyses.map(({ kind, call, setting, offset }, analysis) => {
        const levels = [describeData(data), describeModel(setting)];
        return { levels, method: printResolved(call), target: '', kind, offset, analysis };
      });
    });
  const writers = {
    sample: lazy(() => new ReplicateWriter(folderOf('sample'), plan.study.factors, plan.series, STATUS_NAMES)),
    null: lazy(() => new ReplicateWriter(folderOf('null'), NULL_FACTORS, nullSeries, STATUS_NAMES)),
  };
  return {
    store(batch, first, { values, statuses }, going) {
      const { width, analyses } = batch.job;
      const writer = writers[batch.purpose]();
      const [places, series] =
        batch.purpose === 'null' ? [nullPlaces.get(batch) ?? [], nullSeries] : [going, plan.series];
      for (let k = 0; k * width < values.length; k++) {
        for (const index of places) {
          const { analysis, offset } = series[index];
          writer.append(index, first + k, statuses[k * analyses.length + analysis], values, k * width + offset);
        }
      }
    },
    finish: () => ({
      parts: writers.sample().finish(),
      ...(nullSeries.length > 0 && { nullParts: writers.null().finish() }),
    }),
  };
}
