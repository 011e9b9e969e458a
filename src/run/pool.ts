/** The worker threads, and the size of the blocks that they are given. */
import { Piscina } from 'piscina';
import { cached } from '../common/cache.ts';
import { RunError } from '../common/errors.ts';
import { grouped } from '../common/text.ts';
import type { Block, Job, Task } from './job.ts';
import { type Batch, describeBatch, effortOf } from './plan.ts';

/** Blocks are sized to take about this long. Their size changes no result. */
const BLOCK_MILLISECONDS = 60;
const FIRST_BLOCK = 4;
/** Tasks in flight for each worker. */
const WINDOW = 4;
/** A block whose worker dies is tried this often in all. */
const ATTEMPTS = 3;

/** What computes the replicates that are not stored. */
export interface Computer {
  /** How many blocks may be under way at once. */
  readonly window: number;
  blockSize(batch: Batch, analyses: number): number;
  /** The block may end early. */
  compute(batch: Batch, first: number, count: number, wanted: readonly number[]): Promise<Block>;
}

class Pool implements Computer {
  readonly window: number;
  private readonly workers: number;
  private threads?: Piscina<Task, Block | { fault: string }>;
  private readonly tickets = new Map<Job, number>();
  /** The effort that fits in a block. */
  private budget = 0;
  private closed = false;

  constructor(workers: number) {
    this.workers = workers;
    this.window = WINDOW * workers;
  }

  blockSize(batch: Batch, analyses: number): number {
    return this.budget === 0 ? FIRST_BLOCK : Math.ceil(this.budget / effortOf(batch, analyses));
  }

  async compute(batch: Batch, first: number, count: number, wanted: readonly number[]): Promise<Block> {
    const ticket = cached(this.tickets, batch.job, () => this.tickets.size);
    const place = `replicates ${grouped(first)} to ${grouped(first + count - 1)} of ${describeBatch(batch)}`;
    const block = await this.attempt({ ticket, job: batch.job, first, count, wanted }, place);
    if ('fault' in block) throw new RunError(block.fault);
    const effort = block.count * effortOf(batch, wanted.length);
    this.budget = Math.min(4 * Math.max(this.budget, effort), (effort * BLOCK_MILLISECONDS) / block.milliseconds);
    return block;
  }

  /** piscina puts a new thread in the place of one that dies. */
  start(): NonNullable<Pool['threads']> {
    return (this.threads ??= new Piscina({
      filename: new URL('../run/worker.js', import.meta.url).href,
      minThreads: this.workers,
      maxThreads: this.workers,
      recordTiming: false,
      // A worker that dies while idle has lost nothing.
    }).on('error', () => {}));
  }

  private async attempt(task: Task, place: string): Promise<Block | { fault: string }> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.start().run(task);
      } catch (error) {
        if (this.closed || attempt === ATTEMPTS)
          throw new RunError(`a worker crashed ${attempt} times on ${place}: ${(error as Error).message}`, {
            cause: error,
          });
      }
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.threads?.destroy();
  }
}

/** The threads start when they are first needed. With `early` they start at once, and load while the caller does other work. */
export async function withPool<T>(
  workers: number,
  work: (pool: Computer) => Promise<T>,
  early: boolean = false,
): Promise<T> {
  const pool = new Pool(workers);
  try {
    if (early) pool.start();
    return await work(pool);
  } finally {
    await pool.close();
  }
}
