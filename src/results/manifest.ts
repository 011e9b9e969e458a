/** `manifest.json`: what was run, by what, and what came of it. docs/results.md describes the format. */
import type { Kind } from './kinds.ts';
import type { Precision } from './precision.ts';
import type { Presentation } from './presentation.ts';
import type { Part } from './replicates.ts';
import type { Factor, Level } from './summary.ts';

/**
 * Goes up when a reader of the last format could misread a folder. Every earlier format must still open. A folder states
 * the lowest format that describes it: 2 if it is partial or a shard, or its cells differ in their replications.
 */
export const FORMAT_VERSION = 2;

export interface StoredCell {
  readonly levels: readonly Level[];
  readonly data: string;
  readonly model: string;
  /** The formulas of the spec's targets, if it has any. */
  readonly targets?: Readonly<Record<string, string>>;
  /** Null where a target has no true value. */
  readonly truth: Readonly<Record<string, number | null>>;
  /** The Cramer-Rao variance of each target at this sample size, where the model is regular and right. */
  readonly informationBound?: Readonly<Record<string, number>>;
  /** Set if the model holds the generating law, so that a rejection rate is a size. */
  readonly nullHolds?: true;
  readonly methods: readonly {
    readonly kind: Kind;
    readonly label: string;
    readonly call: string;
    readonly alpha?: readonly number[];
    readonly level?: number;
    /** Whether a test's null hypothesis holds, where `nullHolds` does not say. */
    readonly hypothesis?: 'true' | 'false' | 'unknown';
  }[];
}

/** The resolved spec: all that decides the numbers. */
export interface StoredSpec {
  readonly seed: number;
  /** With `precision`, the most that a cell may have. */
  readonly replications: number;
  readonly precision?: Precision;
  /** Those that the spec asks for, of the measures that are computed only then. */
  readonly optionalMeasures?: readonly string[];
  readonly distributions: Readonly<Record<string, unknown>>;
  /** For each name that the user's code supplies: a hash of that code, and the seconds that one call may take. */
  readonly code?: Readonly<Record<string, { readonly digest: string; readonly timeLimit: number }>>;
  readonly factors: readonly Factor[];
  readonly cells: readonly StoredCell[];
}

/** How often one method of one cell ended other than `ok`, by reason. */
export interface Trouble {
  /** An index into the spec's cells. */
  readonly cell: number;
  readonly method: string;
  readonly counts: Readonly<Record<string, number>>;
}

/** One of `count` shares of a study's work, numbered from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Manifest extends Presentation {
  readonly formatVersion: number;
  readonly versions: { readonly simstudy: string; readonly node: string };
  /** The way from the results folder to the spec file, if it has printed values or code beside it. */
  readonly specPath?: string;
  /** Set while the run is unfinished: its replicates over all cells, so far and at most. */
  readonly partial?: { readonly done: number; readonly planned: number };
  /** A finished shard carries its study, in a form that only `merge` of the same version reads. */
  readonly shard?: Shard & { readonly study?: string };
  /** Set unless every cell has the spec's replications. */
  readonly cellReplications?: readonly number[];
  readonly spec: StoredSpec;
  readonly counts: Record<'cells' | 'samples' | 'nullSamples' | 'summaryRows' | 'replicateRows', number>;
  /** `quick` is in references only: see run/reference.ts. */
  readonly digests: { readonly summary: string; readonly quick?: Readonly<Record<string, string>> };
  readonly parts: readonly Part[];
  readonly nullParts?: readonly Part[];
  readonly troubles: readonly Trouble[];
  readonly warnings: readonly string[];
}

/** A function that finds the cell with the levels of a row. */
export function cellFinder(cells: readonly StoredCell[]): (levels: readonly Level[]) => StoredCell | undefined {
  const byLevels = new Map(cells.map((cell) => [JSON.stringify(cell.levels), cell]));
  return (levels) => byLevels.get(JSON.stringify(levels));
}

/** The confidence level of the cell's interval with this label. */
export const nominalLevel = (cell: StoredCell | undefined, method: string): number | undefined =>
  cell?.methods.find(({ kind, label }) => kind === 'interval' && label === method)?.level;

/** How many replicates each cell has. */
export const replicationsByCell = ({
  cellReplications,
  spec,
}: Pick<Manifest, 'cellReplications' | 'spec'>): readonly number[] =>
  cellReplications ?? spec.cells.map(() => spec.replications);

export function presentationOf(manifest: Manifest): Presentation {
  const { name, description, source, shown, tables, published, designReplications } = manifest;
  return { name, description, source, shown, tables, published, designReplications };
}
