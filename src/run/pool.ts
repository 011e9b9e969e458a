/** Runs batches on worker threads, and hands the blocks back in order, however the threads finish. */
import { Piscina } from 'piscina';
import type { Block, Task } from './job.ts';
import { type Batch, effortOf } from './plan.ts';

/** Blocks are sized to take about this long. Their size changes no result. */
const BLOCK_MILLISECONDS = 60;
const FIRST_BLOCK = 4;
/** The most fields in a block, which bounds the memory in flight. */
const BLOCK_FIELDS = 1 << 19;
/** Tasks in flight for each worker. */
const WINDOW = 4;

export interface Done extends Block {
  readonly batch: Batch;
  readonly first: number;
  readonly count: number;
}

export async function* runBatches(batches: readonly Batch[], workers: number): AsyncGenerator<Done> {
  const pool = new Piscina<Task, Block>({
    filename: new URL('../run/worker.js', import.meta.url).href,
    minThreads: workers,
    maxThreads: workers,
    maxQueue: WINDOW * workers,
    recordTiming: false,
  });
  let budget = 0;
  const pending: Promise<Done>[] = [];
  const submit = (batch: Batch, first: number, count: number): void => {
    const done = pool.run({ job: batch.job, first, count }).then((block) => {
      const effort = count * effortOf(batch);
      budget = Math.min(4 * Math.max(budget, effort), (effort * BLOCK_MILLISECONDS) / block.milliseconds);
      return { ...block, batch, first, count };
    });
    // A failure is raised when its turn comes.
    done.catch(() => {});
    pending.push(done);
  };
  try {
    for (const batch of batches) {
      for (let first = 1; first <= batch.replications;) {
        if (pending.length === WINDOW * workers) yield await (pending.shift() as Promise<Done>);
        const wanted = budget === 0 ? FIRST_BLOCK : Math.min(budget / effortOf(batch), BLOCK_FIELDS / batch.job.width);
        const count = Math.min(Math.ceil(wanted), batch.replications - first + 1);
        submit(batch, first, count);
        first += count;
      }
    }
    for (const done of pending) yield await done;
  } finally {
    await pool.destroy();
  }
}
