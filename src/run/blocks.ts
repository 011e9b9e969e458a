/** Hands out a run's replicates in order: from the checkpoints where they are there, and from the workers where not. */
import { setImmediate } from 'node:timers/promises';
import { type Checkpoint, type Journal, type Layout, readCheckpoint, type Rows } from '../results/journal.ts';
import { FIELDS } from '../results/kinds.ts';
import type { Block } from './job.ts';
import type { Batch } from './plan.ts';
import type { Computer } from './pool.ts';

/** The most fields in a block, which bounds the memory in flight. */
const BLOCK_FIELDS = 1 << 17;

export interface Done extends Rows {
  readonly batch: Batch;
  readonly first: number;
  readonly count: number;
  /** Set if any of it was computed now. */
  readonly computed?: Block;
}

/** Replicates that all lie in the same checkpoints. */
interface Stretch {
  readonly batch: Batch;
  readonly first: number;
  count: number;
  readonly checkpoints: readonly Checkpoint[];
  /** Once it is under way: the analyses that will be read, and the computing of the others. */
  started?: { stored: number[]; computing?: Promise<Block> };
}

function* stretches(batches: readonly Batch[], journal?: Journal): Generator<Stretch, undefined> {
  for (const batch of batches) {
    const ahead = journal?.checkpoints(batch.samples, batch.first, batch.last).toReversed() ?? [];
    let checkpoints: Checkpoint[] = [];
    for (let first = batch.first; first <= batch.last;) {
      checkpoints = checkpoints.filter(({ last }) => last >= first);
      while ((ahead.at(-1)?.first ?? Infinity) <= first) checkpoints.push(ahead.pop() as Checkpoint);
      const last = Math.min(batch.last, (ahead.at(-1)?.first ?? Infinity) - 1, ...checkpoints.map((each) => each.last));
      yield { batch, first, count: last - first + 1, checkpoints };
      first = last + 1;
    }
  }
}

const holderOf = ({ checkpoints }: Stretch, key: string): Checkpoint | undefined =>
  checkpoints.find(({ layout }) => key in layout.series);

function layoutOf({ job, samples, keys }: Batch, analyses: readonly number[]): Layout {
  const places = analyses.flatMap((a) => {
    const { kind, offset } = job.analyses[a];
    return keys[a].map((key, t) => [key, [offset + t * FIELDS[kind].length, a]] as const);
  });
  return { samples, width: job.width, statuses: job.analyses.length, series: Object.fromEntries(places) };
}

function copyStored(stretch: Stretch, analyses: readonly number[], { values, statuses }: Rows): void {
  const { batch, first, count } = stretch;
  const { width, statuses: statusWidth } = layoutOf(batch, []);
  const read = new Map<Checkpoint, Rows>();
  for (const a of analyses) {
    const { kind, offset } = batch.job.analyses[a];
    const fields = FIELDS[kind].length;
    batch.keys[a].forEach((key, t) => {
      const holder = holderOf(stretch, key) as Checkpoint;
      const from = read.get(holder) ?? readCheckpoint(holder, first, count);
      read.set(holder, from);
      const { layout } = holder;
      const [value, status] = layout.series[key];
      for (let k = 0; k < count; k++) {
        for (let j = 0; j < fields; j++)
          values[k * width + offset + t * fields + j] = from.values[k * layout.width + value + j];
        statuses[k * statusWidth + a] = from.statuses[k * layout.statuses + status];
      }
    });
  }
}

export interface Supply {
  readonly computer: Computer;
  readonly journal?: Journal;
  /** The analyses that are still wanted of a batch. */
  readonly needs: (batch: Batch) => readonly number[];
  /** Ends the blocks early. */
  readonly signal?: AbortSignal;
}

export async function* blocksOf(batches: readonly Batch[], supply: Supply): AsyncGenerator<Done> {
  const { computer, journal, needs, signal } = supply;
  const source = stretches(batches, journal);
  const queue: Stretch[] = [];
  let open = true;
  let interrupt = (): void => {};
  const onAbort = (): void => interrupt();

  /** Keeps the first `count` replicates in a stretch, and puts the others behind it. */
  const split = (k: number, stretch: Stretch, count: number): void => {
    if (count >= stretch.count) return;
    queue.splice(k, 0, { ...stretch, first: stretch.first + count, count: stretch.count - count, started: undefined });
    stretch.count = count;
  };

  const start = (k: number, needed: readonly number[]): void => {
    const stretch = queue[k];
    const { batch, first } = stretch;
    const stored = needed.filter((a) => batch.keys[a].every((key) => holderOf(stretch, key)));
    const missing = stored.length === 0 ? needed : needed.filter((a) => !stored.includes(a));
    const size = missing.length > 0 ? computer.blockSize(batch, missing.length) : Infinity;
    split(k + 1, stretch, Math.min(size, Math.ceil(BLOCK_FIELDS / batch.job.width)));
    stretch.started = { stored };
    if (missing.length === 0) return;
    // A block is saved as soon as it is there, not when its turn comes. A failure waits for its turn.
    stretch.started.computing = computer.compute(batch, first, stretch.count, missing).then((block) => {
      if (open) journal?.append(layoutOf(batch, missing), first, block);
      return block;
    });
    stretch.started.computing.catch(() => {});
  };

  const fillWindow = (): void => {
    for (let k = 0; k < computer.window;) {
      const stretch = queue[k] ?? source.next().value;
      if (!stretch) return;
      queue[k] = stretch;
      const needed = needs(stretch.batch);
      if (needed.length === 0) queue.splice(k, 1);
      else if (stretch.started) k++;
      else start(k++, needed);
    }
  };

  signal?.addEventListener('abort', onAbort);
  try {
    while (!signal?.aborted) {
      fillWindow();
      const stretch = queue.shift();
      if (!stretch?.started) return;
      const { batch, first, started } = stretch;
      const computed = await new Promise<Block | undefined>((resolve, reject) => {
        interrupt = () => resolve(undefined);
        (started.computing ?? setImmediate(undefined)).then(resolve, reject);
      });
      if (signal?.aborted) return;
      if (computed) split(0, stretch, computed.count);
      const { count } = stretch;
      const { values, statuses } = computed ?? {
        values: new Float64Array(count * batch.job.width).fill(NaN),
        statuses: new Uint8Array(count * batch.job.analyses.length),
      };
      copyStored(stretch, started.stored, { values, statuses });
      yield { batch, first, count, values, statuses, computed };
    }
  } finally {
    open = false;
    signal?.removeEventListener('abort', onAbort);
  }
}
