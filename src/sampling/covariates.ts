/** The covariates of a design, as columns of numbers. A categorical one has a column that indicates each level. */
import type { Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { Distribution } from '../distributions/distribution.ts';
import { Stream, streamKey } from '../random/stream.ts';

export type Table = ReadonlyMap<string, Float64Array>;

export interface Covariate {
  readonly name: string;
  /** Names it among all others: part of the description of the data. */
  readonly text: string;
  /** One of these three gives the values. A list is repeated to fill the sample. */
  readonly law?: Resolved;
  readonly chances?: readonly number[];
  readonly values?: readonly number[];
  /** For a categorical one, whose values are places in this list. */
  readonly levels?: readonly string[];
  /** Set if it is drawn once for all replicates. */
  readonly fixed?: true;
}

/** A level's name has only what a name in a formula may have. */
const indicatorName = (name: string, level: string): string => `${name}_${level.replace(/[^\p{L}\p{N}_.]+/gu, '_')}`;

type Named = Pick<Covariate, 'name' | 'levels'>;

export const columnsOf = ({ name, levels }: Named): string[] =>
  levels?.map((level) => indicatorName(name, level)) ?? [name];

export const newTable = (covariates: readonly Named[], rows: number): Table =>
  new Map(covariates.flatMap(columnsOf).map((name) => [name, new Float64Array(rows)]));

export function writeCovariate(covariate: Named, values: ArrayLike<number>, table: Table): void {
  columnsOf(covariate).forEach((name, level) => {
    const column = table.get(name) as Float64Array;
    for (let k = 0; k < column.length; k++) {
      const value = values[k % values.length];
      column[k] = covariate.levels ? Number(value === level) : value;
    }
  });
}

/** Turns uniforms into values. */
function inverterOf({ law, chances = [] }: Covariate, catalogue: Catalogue): (u: Float64Array) => Float64Array {
  const distribution = law && Distribution.of(law, catalogue);
  if (distribution) return (u) => distribution.quantiles(u);
  return (u) =>
    u.map((p) => {
      let level = 0;
      for (let left = p - chances[0]; left > 0 && level < chances.length - 1; left -= chances[level]) level++;
      return level;
    });
}

export interface CovariateMaker {
  /** Fills in those that are the same in every replicate. */
  readonly prepare: (table: Table) => void;
  readonly draw: (stream: Stream, table: Table) => void;
  /** Fills a table of any length, with the uniforms that `spread` gives for each covariate that is drawn anew. */
  readonly represent: (table: Table, spread: (covariate: number) => Float64Array) => void;
}

/** What is held fixed depends on the seed, its own definition and the size alone, so cells share it. */
export function covariateMaker(
  covariates: readonly Covariate[],
  size: number,
  seed: number,
  catalogue: Catalogue,
): CovariateMaker {
  const u = new Float64Array(size);
  const parts = covariates.map((covariate) => {
    const invert = inverterOf(covariate, catalogue);
    if (!covariate.fixed) return { covariate, invert, values: covariate.values?.slice(0, size) };
    new Stream().open(streamKey(seed, `${covariate.name} = ${covariate.text}, size = ${size}`, 'covariate'), 1).fill(u);
    return { covariate, invert, values: invert(u) };
  });
  return {
    prepare: (table) => parts.forEach(({ covariate, values }) => values && writeCovariate(covariate, values, table)),
    draw(stream, table) {
      for (const { covariate, invert, values } of parts) {
        if (values) continue;
        stream.fill(u);
        writeCovariate(covariate, invert(u), table);
      }
    },
    represent: (table, spread) =>
      parts.forEach(({ covariate, invert, values }, k) =>
        writeCovariate(
          covariate,
          values ? Float64Array.from(u, (_, row) => values[row % values.length]) : invert(spread(k)),
          table,
        ),
      ),
  };
}
