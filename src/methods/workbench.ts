/** What the methods of one cell have in common: the model, the sample, and the work that they share. */
import { cached } from '../common/cache.ts';
import { Distribution } from '../distributions/distribution.ts';
import { sortInto } from '../numeric/sort.ts';
import type { Sample } from '../sampling/sample.ts';
import type { Model } from './model.ts';

export class Workbench {
  readonly model: Model;
  readonly sample: Sample;
  /** The model at the cell's true or pseudo-true parameters. */
  readonly anchor: Distribution;
  /** The same as a point. Fits start here. */
  readonly start: Float64Array;
  private readonly tools = new Map<string, unknown>();

  constructor(model: Model, sample: Sample, theta: readonly number[]) {
    this.model = model;
    this.sample = sample;
    this.anchor = new Distribution(model.family, theta);
    this.start = model.toFree(theta);
  }

  /** Something that is made once for the cell, by whichever method first asks for it under this key. */
  once<T>(key: string, make: () => T): T {
    return cached(this.tools, key, make) as T;
  }

  /** Something that is computed once for each sample. `prepare` runs once for the cell, and gives the computation. */
  shared<T>(key: string, prepare: () => () => T): () => T {
    return this.once(key, () => {
      const compute = prepare();
      let serial = -1;
      let result: T;
      return () => {
        if (serial !== this.sample.serial) result = compute();
        serial = this.sample.serial;
        return result;
      };
    });
  }
}

/** The sample in rising order. */
export function sortedValues(bench: Workbench): () => Float64Array {
  return bench.shared('sorted', () => {
    const { values } = bench.sample;
    const sorted = new Float64Array(values.length);
    return () => {
      sortInto(values, values.length, sorted);
      return sorted;
    };
  });
}

/** Whether every value lies strictly inside the model's support. */
export function insideSupport(bench: Workbench): () => boolean {
  return bench.shared('inside', () => {
    const { values } = bench.sample;
    const { low, high } = bench.anchor.support;
    return () => {
      for (let k = 0; k < values.length; k++) if (!(values[k] > low && values[k] < high)) return false;
      return true;
    };
  });
}
