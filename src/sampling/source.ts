/** A maker of data that are not independent draws from one family. */
import type { Entry } from '../common/entry.ts';
import type { Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import type { Stream } from '../random/stream.ts';
import type { Sample } from './sample.ts';

export interface Maker {
  /** Set if the data are a table of numbers. It is filled in place. */
  readonly columns?: readonly Float64Array[];
  /** Has the sample hold new data, or says why it could not. */
  readonly draw: (stream: Stream, sample: Sample) => 'ok' | 'error' | 'time_limit';
  /** The true values of the targets that it knows. */
  readonly truth: () => Readonly<Record<string, number>>;
}

export interface Source extends Entry {
  /** If the arguments do not go together, it throws an InputError that says why. */
  readonly prepare: (args: Resolved['arguments'], size: number, catalogue: Catalogue) => Maker;
}
