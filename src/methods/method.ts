/** The interface between a method and the runner. */
import type { Entry } from '../common/entry.ts';
import type { Resolved } from '../common/resolved.ts';
import type { Picture } from './charts/chart.ts';
import type { Status } from './status.ts';
import type { Bench, Workbench } from './workbench.ts';

/** The planner adds the last three: they describe the data, and the posterior risks and chains of Bayesian methods. */
export type MethodKind = 'estimator' | 'interval' | 'test' | 'chart' | 'sample' | 'risk' | 'chain';

export type Hypothesis = 'true' | 'false' | 'unknown';

/** What theory gives for a test at one level. */
export interface TestFacts {
  /** Values beyond it reject. */
  readonly critical?: number;
  /** Of a discrete law: the nearest value beyond that one. */
  readonly firstRejected?: number;
  readonly noncentrality?: number;
  readonly power?: number;
}

/** A function of one column, with its standard error, at each row. */
export interface RowCurve {
  readonly name: string;
  readonly against: string;
  readonly at: Float64Array;
  readonly estimates: Float64Array;
  readonly errors: Float64Array;
}

/** What a model of a table gives for each of its rows. */
export interface RowResults {
  readonly fitted?: Float64Array;
  /** Standardised. */
  readonly residual?: Float64Array;
  /** The prediction of what is not observed. */
  readonly latent?: Float64Array;
  readonly curves?: readonly RowCurve[];
}

export interface Analysis {
  /** What the method gives results for. A test has one target, with an empty name. */
  readonly targets: readonly string[];
  /**
   * Analyses the bench's current sample. For each target in turn it writes the fields of its kind (results/kinds.ts)
   * to `out`, from `at` on. They arrive as NaN, and a field that cannot be computed is left so.
   */
  readonly run: (out: Float64Array, at: number) => Status;
  /** A test's degrees of freedom, if its statistic is referred to the chi-squared law. */
  readonly df?: number;
  readonly warning?: string;
  /** The true values of targets that are the method's own. */
  readonly truth?: Readonly<Record<string, number>>;
  /** The targets that measure the whole fit. */
  readonly summaries?: readonly string[];
  readonly rows?: () => RowResults | undefined;
  /** Analyses that tell more of this one, and that the planner adds. */
  readonly companions?: readonly { readonly kind: 'risk' | 'chain'; readonly call: Resolved }[];
  readonly hypothesis?: Hypothesis;
  /** What a test's null samples come from: the model at these parameters, or the call of a source. Undefined if the spec must say. */
  readonly nullData?: () => readonly number[] | Resolved | undefined;
  /** What a chart plotted in its first path, when it last ran. */
  readonly trace?: () => Float64Array;
  /** What a chart draws for the first subgroups, whether or not they signal. */
  readonly picture?: (count: number) => Picture | Status;
  readonly facts?: (alpha: number, withPower: boolean) => TestFacts;
}

export interface Method extends Entry {
  /** Runs once for a cell. If the method does not apply there, it throws an InputError that says why. */
  readonly prepare: (bench: Workbench, args: Resolved['arguments']) => Analysis;
}

/** A method that may do without a model. It gets a Workbench where there is one. */
export interface DataMethod extends Entry {
  readonly needsNoModel: true;
  readonly prepare: (bench: Bench, args: Resolved['arguments']) => Analysis;
}
