/** The data of one replicate. */
import { printResolved, type Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { Distribution } from '../distributions/distribution.ts';
import type { Stream } from '../random/stream.ts';

/** A spec's `data` block with everything evaluated. */
export interface Data {
  readonly distribution: Resolved;
  readonly size: number;
}

/** Equal text means equal samples: the streams are keyed by it. Changing its form moves every seeded number. */
export function describeData({ distribution, size }: Data): string {
  return `${printResolved(distribution)}, size = ${size}`;
}

/** One object serves all replicates of a cell: it is drawn anew in place. */
export interface Sample {
  readonly values: Float64Array;
  /** Goes up with each draw, so that work done on the last sample is not taken for this one's. */
  serial: number;
}

export function sampleOf(values: ArrayLike<number>): Sample {
  return { values: Float64Array.from(values), serial: 0 };
}

export interface Sampler {
  readonly sample: Sample;
  readonly draw: (stream: Stream) => void;
}

export function samplerOf(data: Data, catalogue: Catalogue): Sampler {
  const distribution = Distribution.of(data.distribution, catalogue);
  const sample = { values: new Float64Array(data.size), serial: 0 };
  return {
    sample,
    draw(stream) {
      distribution.draw(stream, sample.values);
      sample.serial++;
    },
  };
}
