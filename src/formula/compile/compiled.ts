/** What goes into the compiler and what comes out. */
import type { Expr } from '../expression.ts';

export interface KernelSource {
  readonly scalars: readonly Expr[];
  /** The column variables. */
  readonly inputs?: readonly Expr[];
  /** Results with one value: totals, and expressions of totals and scalars. */
  readonly values?: readonly Expr[];
  /** Results with a value in each row. */
  readonly columns?: readonly Expr[];
}

/** Use: `load` the data once; then set `scalars`, `run`, and read the results, as often as needed. Nothing is allocated. */
export interface Compiled {
  readonly scalars: Float64Array;
  readonly values: Float64Array;
  /** These may be longer than the data, and `load` may replace them. */
  readonly columns: readonly Float64Array[];
  /** Copies in the first `rows` values (at least one) of each input, and computes what depends on them alone. */
  load(inputs: readonly Float64Array[], rows: number): void;
  run(): void;
}

export type Compiler = (source: KernelSource) => Compiled;
