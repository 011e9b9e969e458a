/** The data of one replicate. One object serves all replicates of a cell: it is drawn anew in place. */

import type { Table } from './covariates.ts';

/** Censored units, as rows of equal ones. Each is known to lie in (from, to]; a row of one side uses only that end. */
class Censored {
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly weights: Float64Array;
  /** With covariates, the row of the table that each belongs to. */
  readonly rows: number[] = [];
  count = 0;

  constructor(capacity: number) {
    [this.from, this.to, this.weights] = [0, 1, 2].map(() => new Float64Array(capacity));
  }

  add(from: number, to: number, weight: number, row?: number): void {
    const last = this.count - 1;
    if (row !== undefined) this.rows[this.count] = row;
    if (row === undefined && last >= 0 && this.from[last] === from && this.to[last] === to)
      this.weights[last] += weight;
    else if (weight > 0) {
      this.from[this.count] = from;
      this.to[this.count] = to;
      this.weights[this.count++] = weight;
    }
  }
}

export class Sample {
  /** The number of units. */
  readonly size: number;
  readonly isCensored: boolean;
  /** What a source made. If that is `size` numbers, they are in `values` too; otherwise `events` is 0. */
  held: unknown;
  /** The first `events` are the values that were seen exactly. In a complete sample that is all. */
  readonly values: Float64Array;
  events: number;
  readonly right: Censored;
  readonly left: Censored;
  readonly interval: Censored;
  /** If set, the row of this table that each exact value belongs to. */
  readonly covariates?: Table;
  readonly rows: number[] = [];
  /** For several samples: each by its name. This one then holds only their number of events. */
  groups?: ReadonlyMap<string, Sample>;
  /** The replicate's number, and how many of its samples a redraw rule threw away. */
  replicate = 1;
  redraws = 0;
  /** Goes up with each draw, so that work done on the last sample is not taken for this one's. */
  serial = 0;
  private added = 0;

  constructor(size: number, censored: boolean = false, covariates?: Table) {
    this.covariates = covariates;
    this.size = this.events = size;
    this.isCensored = censored;
    this.values = new Float64Array(size);
    [this.right, this.left, this.interval] = [0, 1, 2].map(() => new Censored(censored ? size : 0));
  }

  /** Starts a new sample. `values` may still be used to draw into. */
  clear(): void {
    this.added = this.events = this.right.count = this.left.count = this.interval.count = 0;
    this.serial++;
  }

  /** Says that `values` holds every unit, in order. */
  complete(): void {
    this.events = this.size;
    if (this.covariates) for (let k = 0; k < this.size; k++) this.rows[k] = k;
  }

  /** To be called once its groups have been filled. */
  collect(): void {
    this.clear();
    for (const { events } of this.groups?.values() ?? []) this.events += events;
  }

  /** An empty one of the same form, on the same covariates. */
  another(size: number, censored: boolean = this.isCensored): Sample {
    if (!this.groups) return new Sample(size, censored, this.covariates);
    return sampleOfGroups([...this.groups].map(([name, group]) => [name, group.another(group.size)]));
  }

  /** Evenly spaced units, about so many or so many of each group; itself if it has no more. */
  thinned(count: number): Sample {
    const { groups, size, isCensored, covariates } = this;
    if (size <= count) return this;
    if (groups) return sampleOfGroups([...groups].map(([name, group]) => [name, group.thinned(count)]));
    const [from, to, rows] = [new Float64Array(size), new Float64Array(size), this.unitRows()];
    this.units(from, to);
    const picks = Array.from({ length: count }, (_, k) => Math.floor(((k + 0.5) * size) / count));
    const table =
      covariates &&
      new Map([...covariates].map(([name, all]) => [name, Float64Array.from(picks, (k) => all[rows[k]])]));
    const few = new Sample(count, isCensored, table);
    few.clear();
    for (const k of picks) few.add(from[k], to[k]);
    return few;
  }

  hold(data: unknown): void {
    this.clear();
    this.held = data;
    const items = (Array.isArray(data) || ArrayBuffer.isView(data) ? data : []) as readonly unknown[];
    if (items.length !== this.size || !items.every((item) => typeof item === 'number')) return;
    this.values.set(items);
    this.events = this.size;
  }

  /** Adds units that are known to lie in (from, to], or to equal them where they are equal. By default they come in the order of the covariates. */
  add(from: number, to: number, weight: number = 1, row: number = this.added++): void {
    const own = this.covariates && row;
    if (from !== to)
      return (to === Infinity ? this.right : from === -Infinity ? this.left : this.interval).add(from, to, weight, own);
    if (own !== undefined) this.rows[this.events] = own;
    this.values[this.events++] = from;
  }

  /** Writes each unit's bounds, as `add` takes them. With covariates they are in the order of `unitRows`. */
  units(from: Float64Array, to: Float64Array): void {
    let unit = this.events;
    from.set(this.values);
    to.set(this.values);
    for (const rows of [this.right, this.left, this.interval]) {
      for (let k = 0; k < rows.count; unit += rows.weights[k++]) {
        from.fill(rows.from[k], unit, unit + rows.weights[k]);
        to.fill(rows.to[k], unit, unit + rows.weights[k]);
      }
    }
  }

  unitRows(): number[] {
    const censored = [this.right, this.left, this.interval].flatMap(({ rows, count }) => rows.slice(0, count));
    return [...this.rows.slice(0, this.events), ...censored];
  }

  /** The exact values, then a finite bound of each censored row: enough to guess a fit's start from. */
  rough(): Float64Array {
    const { right, left, interval, groups } = this;
    const parts = groups
      ? [...groups.values()].map((group) => group.rough())
      : [
          this.values.subarray(0, this.events),
          right.from.subarray(0, right.count),
          left.to.subarray(0, left.count),
          interval.to.subarray(0, interval.count),
        ];
    return Float64Array.from(parts.flatMap((part) => Array.from(part)));
  }
}

export function sampleOf(values: ArrayLike<number>): Sample {
  const sample = new Sample(values.length);
  sample.values.set(values);
  return sample;
}

export function sampleOfGroups(groups: readonly (readonly [string, Sample])[]): Sample {
  const sample = new Sample(groups.reduce((sum, [, { size }]) => sum + size, 0));
  sample.groups = new Map(groups);
  sample.collect();
  return sample;
}
