/** What a test supplies: its statistic, and the laws that it can be judged by. test.ts makes a method of that. */
import type { ArgumentSpec, Entry } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import type { Resolved } from '../../common/resolved.ts';
import { chiSquaredSurvival } from '../../numeric/incomplete-gamma.ts';
import { pnorm } from '../../numeric/normal.ts';
import type { Hypothesis } from '../method.ts';
import type { Status } from '../status.ts';
import type { Bench } from '../workbench.ts';

export type Args = Resolved['arguments'];
export type Tail = 'upper' | 'lower' | 'both';

export interface ReferenceLaw {
  /** P(T >= t). */
  readonly survival: (t: number) => number;
  /** P(T <= t), where that is not 1 - survival. */
  readonly cdf?: (t: number) => number;
  /** Set for a chi-squared law. */
  readonly df?: number;
  /** For a discrete law: its values in rising order. */
  readonly values?: ArrayLike<number>;
  /** Set if it is another law for each sample. It is then that of the sample whose statistic was computed last. */
  readonly varies?: true;
  /** For the user, if it is known not to be the statistic's law. */
  readonly warning?: string;
}

export const chiSquaredLaw = (df: number): ReferenceLaw => ({ df, survival: (t) => chiSquaredSurvival(t, df) });
export const NORMAL_LAW: ReferenceLaw = { survival: (t) => pnorm(-t), cdf: pnorm };

/** The parameters of the model under the null hypothesis: those nearest to the generating law, and those fitted to the sample. */
export interface NullModel {
  readonly nearest: () => readonly number[];
  readonly fitted: () => ArrayLike<number> | Status;
}

export interface Statistic {
  /** Of the bench's current sample, or why there is none. */
  readonly compute: () => number | Status;
  /** The law that one of the recipe's keywords names. If that does not hold here, it throws an InputError that says why. */
  readonly law: (keyword: string) => ReferenceLaw;
  /** Where null samples come from: the model, or the call of a source. Without it the spec must say. */
  readonly nullData?: NullModel | Resolved;
  /** Whether its null hypothesis holds in the model nearest to the generating law, if that is not just the model. */
  readonly hypothesis?: Hypothesis;
  /** Set if under a fixed alternative it grows in proportion to the sample size, and its law does not. */
  readonly proportional?: true;
}

export interface TestRecipe {
  readonly name: string;
  readonly description: string;
  readonly arguments: readonly ArgumentSpec[];
  /** Those that follow `critical`, which is then the one that may go unnamed. */
  readonly later?: readonly ArgumentSpec[];
  readonly unnamed?: number;
  readonly takes?: Entry['takes'];
  /** The keywords of `critical`, the default first. `simulated` and `bootstrap` are added where they are missing. */
  readonly critical: readonly string[];
  /** Which values reject unless the spec says otherwise; by default the upper ones. */
  readonly tail?: Tail;
  /** Runs once for a cell. If the test does not apply there, it throws an InputError that says why. */
  readonly statistic: (bench: Bench, args: Args) => Statistic;
}

export const naively = (law: ReferenceLaw, name: string): ReferenceLaw => ({
  ...law,
  warning: `${name} with critical = naive ignores how the parameters were estimated, so it does not have its nominal level.`,
});

/** The columns of a sample that is a table. */
export function tableOf({ columns }: Bench, name: string, example: string): readonly Float64Array[] {
  if (columns) return columns;
  throw new InputError(`${name} needs data with several columns, such as ${example}.`);
}
