/**
 * The checkpoints of an unfinished run: blocks of replicates, appended as they are computed. A record is five 32-bit
 * words (a checksum of the rest, the first replicate, the count, and the bytes of the next two), its layout as JSON, the
 * values and the statuses. Reading a file stops at the first record that fails its checksum.
 */
import { appendFileSync, closeSync, mkdirSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { cached } from '../common/cache.ts';
import { RunError } from '../common/errors.ts';

const HEAD_BYTES = 20;
const FILE_BYTES = 1 << 24;

export interface Layout {
  /** Names the sequence of samples. */
  readonly samples: string;
  /** The values and the statuses in one replicate. */
  readonly width: number;
  readonly statuses: number;
  /** By the key of a series: the places of its first value and of its status. */
  readonly series: Readonly<Record<string, readonly [number, number]>>;
}

/** Replicate by replicate. */
export interface Rows {
  readonly values: Float64Array<ArrayBuffer>;
  readonly statuses: Uint8Array<ArrayBuffer>;
}

export interface Checkpoint {
  readonly layout: Layout;
  readonly first: number;
  readonly last: number;
  readonly path: string;
  /** Where its values begin. */
  readonly position: number;
}

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

export class Journal {
  private readonly folder: string;
  private readonly bySamples = new Map<string, Checkpoint[]>();
  private readonly layouts = new Map<string, Layout>();
  /** Each run starts a file, so nothing is ever written behind a torn record. */
  private file = 0;
  private written = FILE_BYTES;

  constructor(folder: string) {
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder).filter((entry) => /^\d+\.bin$/.test(entry))) {
      this.file = Math.max(this.file, Number.parseInt(name, 10));
      this.scan(join(folder, name));
    }
  }

  private scan(path: string): void {
    const bytes = readFileSync(path);
    for (let at = 0; at + HEAD_BYTES <= bytes.length;) {
      const [sum, first, count, text, body] = [0, 4, 8, 12, 16].map((offset) => bytes.readUInt32LE(at + offset));
      const position = at + HEAD_BYTES + text;
      if (position + body > bytes.length || crc32(bytes.subarray(at + 4, position + body)) !== sum) return;
      this.index(bytes.toString('utf8', at + HEAD_BYTES, position), first, count, path, position);
      at = position + body;
    }
  }

  private index(text: string, first: number, count: number, path: string, position: number): void {
    const layout = cached(this.layouts, text, () => JSON.parse(text) as Layout);
    cached(this.bySamples, layout.samples, () => []).push({ layout, first, last: first + count - 1, path, position });
  }

  /** `readable` makes the block one of this run's checkpoints, as it will be for the next. */
  append(layout: Layout, first: number, { values, statuses }: Rows, readable: boolean = false): void {
    const text = JSON.stringify(layout);
    const count = statuses.length / layout.statuses;
    const parts = [Buffer.alloc(HEAD_BYTES), Buffer.from(text), bytesOf(values), statuses];
    const record = Buffer.concat(parts);
    const words = [first, count, parts[1].length, values.byteLength + statuses.length];
    words.forEach((word, k) => record.writeUInt32LE(word, 4 + 4 * k));
    record.writeUInt32LE(crc32(record.subarray(4)));
    if (this.written >= FILE_BYTES) [this.file, this.written] = [this.file + 1, 0];
    const [path, at] = [join(this.folder, `${String(this.file).padStart(6, '0')}.bin`), this.written];
    // If the write fails part way, the next one goes to a new file.
    this.written = FILE_BYTES;
    appendFileSync(path, record);
    this.written = at + record.length;
    if (readable) this.index(text, first, count, path, at + HEAD_BYTES + parts[1].length);
  }

  /** Those that reach into the replicates from `first` to `last`, by their first replicate. */
  checkpoints(samples: string, first: number, last: number): Checkpoint[] {
    return (this.bySamples.get(samples) ?? [])
      .filter((checkpoint) => checkpoint.last >= first && checkpoint.first <= last)
      .toSorted((a, b) => a.first - b.first);
  }

  /** Whether every series of the layout is there for all these replicates. */
  covers({ samples, series }: Layout, first: number, last: number): boolean {
    const checkpoints = this.checkpoints(samples, first, last);
    const reach = (key: string): number =>
      checkpoints.reduce(
        (end, next) => (next.first <= end + 1 && key in next.layout.series ? Math.max(end, next.last) : end),
        first - 1,
      );
    return Object.keys(series).every((key) => reach(key) >= last);
  }
}

/** Some of a checkpoint's replicates. */
export function readCheckpoint(checkpoint: Checkpoint, first: number, count: number): Rows {
  const { layout, path, position } = checkpoint;
  const [skipped, held] = [first - checkpoint.first, checkpoint.last - checkpoint.first + 1];
  const rows = { values: new Float64Array(count * layout.width), statuses: new Uint8Array(count * layout.statuses) };
  const descriptor = openSync(path, 'r');
  try {
    const read =
      readSync(descriptor, rows.values, { position: position + 8 * skipped * layout.width }) +
      readSync(descriptor, rows.statuses, { position: position + 8 * held * layout.width + skipped * layout.statuses });
    if (read < rows.values.byteLength + rows.statuses.length)
      throw new RunError(`${path} was cut short during the run. Run the same command again.`);
    return rows;
  } finally {
    closeSync(descriptor);
  }
}
