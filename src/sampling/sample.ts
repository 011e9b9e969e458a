/** The data of one replicate. One object serves all replicates of a cell: it is drawn anew in place. */

/** Censored units, as rows of equal ones. Each is known to lie in (from, to]; a row of one side uses only that end. */
export class Censored {
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly weights: Float64Array;
  count = 0;

  constructor(capacity: number) {
    [this.from, this.to, this.weights] = [0, 1, 2].map(() => new Float64Array(capacity));
  }

  add(from: number, to: number, weight: number): void {
    const last = this.count - 1;
    if (last >= 0 && this.from[last] === from && this.to[last] === to) this.weights[last] += weight;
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
  /** The replicate's number, and how many of its samples a redraw rule threw away. */
  replicate = 1;
  redraws = 0;
  /** Goes up with each draw, so that work done on the last sample is not taken for this one's. */
  serial = 0;

  constructor(size: number, censored: boolean = false) {
    this.size = this.events = size;
    this.isCensored = censored;
    this.values = new Float64Array(size);
    [this.right, this.left, this.interval] = [0, 1, 2].map(() => new Censored(censored ? size : 0));
  }

  /** Starts a new sample. `values` may still be used to draw into. */
  clear(): void {
    this.events = this.right.count = this.left.count = this.interval.count = 0;
    this.serial++;
  }

  hold(data: unknown): void {
    this.clear();
    this.held = data;
    const items = (Array.isArray(data) || ArrayBuffer.isView(data) ? data : []) as readonly unknown[];
    if (items.length !== this.size || !items.every((item) => typeof item === 'number')) return;
    this.values.set(items);
    this.events = this.size;
  }

  /** Adds units that are known to lie in (from, to], or to equal them where they are equal. */
  add(from: number, to: number, weight: number = 1): void {
    if (from === to) this.values[this.events++] = from;
    else (to === Infinity ? this.right : from === -Infinity ? this.left : this.interval).add(from, to, weight);
  }

  /** Writes each unit's bounds, as `add` takes them. */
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

  /** The exact values, then a finite bound of each censored row: enough to guess a fit's start from. */
  rough(): Float64Array {
    const { right, left, interval } = this;
    const parts = [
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
