/** What a run will cost, from a short trial on this machine. */
import { bytesPerRow } from '../results/replicates.ts';
import { prepareJob } from './job.ts';
import { type Batch, effortOf, type Plan, sizeOf } from './plan.ts';

/** So many batches are tried, for about this long in all. */
const TRIALS = 8;
const TRIAL_MILLISECONDS = 700;
const WARM_UP_MILLISECONDS = 400;

/** Blocks double in size, and the last is timed: by then the engine has optimised the code. */
function millisecondsPerReplicate(batch: Batch, budget: number): number {
  const run = prepareJob(batch.job);
  for (let count = 1, spent = 0; ; count *= 2) {
    const { milliseconds, count: done } = run(count, count, undefined, budget);
    spent += milliseconds;
    if (spent > budget && (count > 1 || spent > 2000)) return milliseconds / done;
  }
}

export function estimateCost({ study, batches, series }: Plan): { cpuSeconds: number; bytes: number } {
  const trials = Math.min(TRIALS, batches.length);
  const budget = TRIAL_MILLISECONDS / trials;
  millisecondsPerReplicate(batches[batches.length - 1], WARM_UP_MILLISECONDS);
  let milliseconds = 0;
  for (let k = 0; k < trials; k++) {
    const group = batches.slice(
      Math.floor((k * batches.length) / trials),
      Math.floor(((k + 1) * batches.length) / trials),
    );
    const tried = group[group.length >> 1];
    const effort = group.reduce((sum, batch) => sum + sizeOf(batch) * effortOf(batch), 0);
    milliseconds += (effort * millisecondsPerReplicate(tried, budget)) / effortOf(tried);
  }
  return {
    cpuSeconds: milliseconds / 1000,
    bytes: series.length * study.replications * bytesPerRow(study.factors, series),
  };
}
