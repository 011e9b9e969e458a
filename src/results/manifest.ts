/** `manifest.json`: what was run, by what, and what came of it. docs/results.md describes the format. */
import type { Kind } from './kinds.ts';
import type { Presentation } from './presentation.ts';
import type { Part } from './replicates.ts';
import type { Factor, Level } from './summary.ts';

/** Goes up when a reader of the last format could misread a folder. Every earlier format must still open. */
export const FORMAT_VERSION = 1;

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
  }[];
}

/** The resolved spec: all that decides the numbers. */
export interface StoredSpec {
  readonly seed: number;
  readonly replications: number;
  readonly distributions: Readonly<Record<string, unknown>>;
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

export interface Manifest extends Presentation {
  readonly formatVersion: number;
  readonly versions: { readonly simstudy: string; readonly node: string };
  /** The way from the results folder to the spec file, if it has printed values beside it. */
  readonly specPath?: string;
  readonly spec: StoredSpec;
  readonly counts: Record<'cells' | 'samples' | 'nullSamples' | 'summaryRows' | 'replicateRows', number>;
  /** `quick` is in references only: see run/reference.ts. */
  readonly digests: { readonly summary: string; readonly quick?: Readonly<Record<string, string>> };
  readonly parts: readonly Part[];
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

/** What running `next` in place of `stored` would lose; undefined if `next` gives every stored number again. */
export function whatIsLost(stored: StoredSpec, next: StoredSpec): string | undefined {
  if (stored.seed !== next.seed) return `its seed is ${stored.seed}, not ${next.seed}`;
  for (const [name, formulas] of Object.entries(stored.distributions)) {
    if (JSON.stringify(formulas) !== JSON.stringify(next.distributions[name])) return `it defines ${name} differently`;
  }
  const results = ({ cells }: StoredSpec): string[] =>
    cells.flatMap(({ data, model, methods, truth, targets }) =>
      methods.flatMap(({ kind, call, alpha }) =>
        (
          alpha?.map((level) => `at level ${level}`) ??
          Object.keys(truth).map((target) => `for ${targets?.[target] ?? target}`)
        ).map((target) => `the ${kind} ${call} ${target}, with the model ${model}, on ${data}`),
      ),
    );
  const kept = new Set(results(next));
  const missing = results(stored).find((result) => !kept.has(result));
  if (missing !== undefined) return `it has ${missing}, and this run has not`;
  return stored.replications > next.replications
    ? `it has ${stored.replications} replications, not ${next.replications}`
    : undefined;
}
