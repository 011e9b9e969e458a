/** Turns the stored replicates of a results folder into checkpoints, so that a run computes only what they lack. */
import { setImmediate } from 'node:timers/promises';
import { groupBy } from '../common/cache.ts';
import { VERSION } from '../common/version.ts';
import { STATUS_NAMES } from '../methods/status.ts';
import { decodeColumns } from '../results/arrow.ts';
import { partBytes, partsOf, type Purpose } from '../results/folder.ts';
import { type Origin, seriesKey } from '../results/identity.ts';
import type { Journal, Layout, Rows } from '../results/journal.ts';
import { FIELDS } from '../results/kinds.ts';
import type { Manifest } from '../results/manifest.ts';
import { type Row, rowReader, type StoredSeries } from '../results/rows.ts';
import { type Plan, samplesName } from './plan.ts';

/** A checkpoint is closed once it has this many values. */
const VALUES = 1 << 17;
const CODES = new Map<string, number>(STATUS_NAMES.map((name, code) => [name, code]));

type Keep = (layout: Layout, first: number, rows: Rows) => void;

/** Gathers rows into blocks of consecutive replicates that have the same series. */
class Packer {
  private readonly keep: Keep;
  private readonly origin: Origin;
  private readonly purpose: Purpose;
  private block = {
    series: [] as StoredSeries[],
    first: 0,
    count: 0,
    values: [] as number[],
    statuses: [] as number[],
  };
  /** The replicate that is being read. Its values follow the block's. */
  private series: StoredSeries[] = [];
  private replicate = 0;
  private values = 0;

  constructor(keep: Keep, origin: Origin, purpose: Purpose) {
    this.keep = keep;
    this.origin = origin;
    this.purpose = purpose;
  }

  add({ series, replicate, status, fields }: Row): void {
    if (replicate !== this.replicate || series.cell.data !== this.series[0]?.cell.data) this.endReplicate();
    this.replicate = replicate;
    this.series.push(series);
    this.values += fields.length;
    for (const value of fields) this.block.values.push(value);
    this.block.statuses.push(CODES.get(status) as number);
  }

  private endReplicate(): void {
    const { block, series } = this;
    if (series.length === 0) return;
    const continues =
      this.replicate === block.first + block.count &&
      block.values.length < VALUES &&
      series.length === block.series.length &&
      series.every((each, k) => each === block.series[k]);
    if (continues) block.count++;
    else {
      const [values, statuses] = [block.values.splice(-this.values), block.statuses.splice(-series.length)];
      this.store();
      this.block = { series, first: this.replicate, count: 1, values, statuses };
    }
    [this.series, this.values] = [[], 0];
  }

  private store(): void {
    const { series, first, count, values, statuses } = this.block;
    if (count === 0) return;
    let width = 0;
    const places = series.map(({ cell, method, target }, k) => {
      const offset = width;
      width += FIELDS[method.kind].length;
      return [seriesKey(this.origin, cell, method, target), [offset, k]] as const;
    });
    const samples = samplesName(this.purpose, series[0].cell.data);
    const layout = { samples, width, statuses: series.length, series: Object.fromEntries(places) };
    this.keep(layout, first, { values: new Float64Array(values), statuses: new Uint8Array(statuses) });
  }

  finish(): void {
    this.endReplicate();
    this.store();
  }
}

/** Damaged parts are passed over, and so are the results of another version, whose numbers may differ. */
export async function unpack(
  folder: string,
  manifest: Manifest,
  journal: Journal,
  plan: Plan,
  signal?: AbortSignal,
): Promise<void> {
  if (manifest.versions.simstudy !== VERSION) return;
  const batches = groupBy(plan.batches, ({ samples }) => samples);
  const keep: Keep = (layout, first, rows) => {
    const last = first + rows.statuses.length / layout.statuses - 1;
    const wanted = batches.get(layout.samples)?.some((batch) => batch.first <= last && batch.last >= first);
    if (wanted && !journal.covers(layout, first, last)) journal.append(layout, first, rows, true);
  };
  for (const purpose of ['null', 'sample'] as const) {
    const packer = new Packer(keep, { ...manifest.spec, version: VERSION }, purpose);
    const read = rowReader(manifest, purpose);
    // The replicate that a lost part cut through is left out: its rows cannot all be told apart.
    let cut: number | 'next' | undefined;
    for (const part of partsOf(manifest, purpose)) {
      await setImmediate();
      signal?.throwIfAborted();
      const bytes = partBytes(folder, purpose, part);
      if (!bytes) cut = 'next';
      else
        read(decodeColumns(bytes), (row) => {
          if (cut === 'next') cut = row.replicate;
          if (cut === row.replicate) return;
          cut = undefined;
          packer.add(row);
        });
    }
    packer.finish();
  }
}
