/** The parts of a spec that decide how results are shown and judged, and change no number. */

/** From a column to the values that it may have, as text. All columns must match. */
export type Selection = Readonly<Record<string, readonly string[]>>;

/** Numbers match by value, so 0.50 selects 0.5. */
export function sameLevel(a: string | number, b: string | number): boolean {
  const [x, y] = [a, b].map((value) => (value === '' ? NaN : Number(value)));
  return String(a) === String(b) || (Number.isFinite(x) && Math.abs(x - y) <= 1e-9 * Math.abs(x));
}

export function selects(selection: Selection, valueOf: (column: string) => string | number | undefined): boolean {
  return Object.entries(selection).every(([column, allowed]) =>
    allowed.some((value) => sameLevel(value, valueOf(column) ?? '')),
  );
}

export interface Layout {
  readonly name: string;
  readonly caption: string;
  /** Factors, and `method`, `target` and `measure`. Columns nest from the outside in. */
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** Its lists also give the order. */
  readonly where: Selection;
  /** By measure; the key '' is for all others. Without one, the digits follow the Monte Carlo error. */
  readonly digits: Readonly<Record<string, number>>;
  readonly errors: boolean;
  readonly best: boolean;
}

export interface Published {
  readonly source: string;
  /** How the study reads the source, where agreement depends on that. */
  readonly note?: string;
  readonly replications: number;
  /** Whether the source cuts digits off instead of rounding. */
  readonly truncated: boolean;
  /** The factors, or `target`, that a printed value is the mean over. */
  readonly pooled?: readonly string[];
  /** Each CSV file's name and text. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** The rows of the files that belong to this study. */
  readonly where?: Selection;
  /** From a printed measure to its formula in one of ours. */
  readonly measures: Readonly<Record<string, string>>;
  readonly known: readonly { readonly where: Selection; readonly reason: string }[];
}

export interface Presentation {
  readonly name: string;
  readonly description: string;
  /** The spec file as it was read. */
  readonly source: string;
  /** The measures that the default tables show, if the spec chose them. */
  readonly shown?: readonly string[];
  readonly tables?: readonly Layout[];
  readonly published?: Published;
  /** The replications that the spec itself asks for. A run may have fewer. */
  readonly designReplications: number;
}
