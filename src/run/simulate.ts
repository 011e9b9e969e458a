/** Runs a study in memory, for its summary alone. */
import type { Results } from '../results/folder.ts';
import type { Study } from '../spec/study.ts';
import { blocksOf } from './blocks.ts';
import { Collector } from './collector.ts';
import { planStudy } from './plan.ts';
import { resultsOf } from './results.ts';
import type { RunOptions } from './run.ts';

export async function simulate(
  study: Study,
  options: Pick<RunOptions, 'computer' | 'signal' | 'onProgress'>,
): Promise<Results> {
  const plan = planStudy(study);
  const collector = new Collector(plan);
  for await (const block of blocksOf(plan.batches, { ...options, needs: collector.needs })) {
    collector.add(block);
    options.onProgress?.(collector.share, collector.share);
  }
  return resultsOf(plan, collector, '.', { parts: [] }, collector.isComplete);
}
