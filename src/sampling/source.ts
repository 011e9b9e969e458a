/** A maker of data that are not independent draws from one family. */
import type { Entry } from '../common/entry.ts';
import type { Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import type { Stream } from '../random/stream.ts';
import type { Table } from './covariates.ts';
import type { Sample } from './sample.ts';

/** Columns with names, from a source or from a file. */
export interface NamedTable {
  readonly columns: Table;
  /** Of a file: the line that each row comes from. */
  readonly lines?: readonly number[];
  /** What a source knows: each row's mean, and the coefficients that are functions of the column r. */
  readonly mean?: Float64Array;
  readonly curves?: ReadonlyMap<string, (at: number) => number>;
}

export interface Maker {
  /** Set if the data are named columns. What is random in them is drawn in place. */
  readonly table?: NamedTable;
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

export function tableMaker(
  table: NamedTable,
  truth: Readonly<Record<string, number>>,
  fill: (stream: Stream) => void,
): Maker {
  const held = Object.fromEntries(table.columns);
  return {
    table,
    truth: () => truth,
    draw(stream, sample) {
      fill(stream);
      sample.hold(held);
      return 'ok';
    },
  };
}
