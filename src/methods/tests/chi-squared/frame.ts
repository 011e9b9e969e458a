/** The frame of the chi-squared tests: their arguments, their degrees of freedom, and their one-df components. */
import { type ArgumentSpec, FINITE_RULE, wholeNumber } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import type { Resolved } from '../../../common/resolved.ts';
import { cholesky, forwardSolve } from '../../../numeric/linear-algebra.ts';
import { estimatorOf } from '../../intervals/interval.ts';
import type { Status } from '../../status.ts';
import { demand } from '../../workbench.ts';
import { FIT_BY, wholeModel, withModel } from '../fitted.ts';
import { type Args, chiSquaredLaw, type ReferenceLaw } from '../statistic.ts';
import { type Test, test } from '../test.ts';
import { CELLS } from './partition.ts';
import { type Setup, setupOf } from './setup.ts';

/** Residuals, and their limit covariance row by row. The statistic is their quadratic form in its generalised inverse. */
export interface Form {
  readonly residuals: Float64Array;
  readonly covariance: Float64Array;
}

export interface ChiSquaredTest {
  readonly name: string;
  readonly description: string;
  /** The estimators that it can rest on. With `moments` it has no choice, and with `none` the model must have no free parameter. */
  readonly estimator: 'efficient' | 'any' | 'moments' | 'none';
  /** What `any` or `efficient` is unless the spec chooses. By default `mle`. */
  readonly usual?: string;
  /** `rank` counts the parameters that the cell probabilities determine; mostly it is all the estimated ones. */
  readonly df: (cells: number, rank: number) => number;
  /** Of a sample whose fit succeeded. */
  readonly statistic: (setup: Setup) => () => number | Status;
  /** Gives it components. */
  readonly form?: (setup: Setup) => () => Form | Status;
  /** By keyword, if its limit is no chi-squared law. */
  readonly laws?: Readonly<Record<string, (setup: Setup, df: number) => ReferenceLaw>>;
}

const PARTS: readonly ArgumentSpec[] = [
  {
    name: 'components',
    description: 'only these of its one-df components, which follow the order of the cells',
    rule: { type: 'list', item: wholeNumber(1, LIMITS.chiSquaredCells), options: [] },
    optional: true,
  },
  {
    name: 'contrast',
    description: "only the one-df test of the counts' sum with these weights",
    rule: { type: 'list', item: FINITE_RULE, options: [] },
    optional: true,
  },
];

/** The squares of L^-1 v, with L the Cholesky factor of the leading block of the covariance. */
function componentSum(form: () => Form | Status, chosen: readonly number[], r: number): () => number | Status {
  const size = Math.max(...chosen);
  const [block, factor, vector] = [size * size, size * size, size].map((length) => new Float64Array(length));
  return () => {
    const found = form();
    if (typeof found === 'string') return found;
    for (let i = 0; i < size; i++) block.set(found.covariance.subarray(i * r, i * r + size), i * size);
    if (!cholesky(block, size, factor, 1e-9)) return 'singular_information';
    vector.set(found.residuals.subarray(0, size));
    forwardSolve(factor, size, vector);
    return chosen.reduce((sum, k) => sum + vector[k - 1] * vector[k - 1], 0);
  };
}

function contrastOf({ grouped }: Setup, form: () => Form | Status, weights: readonly number[]): () => number | Status {
  return () => {
    const found = form();
    if (typeof found === 'string') return found;
    const a = grouped().probabilities.map((p, j) => weights[j] * Math.sqrt(p));
    const along = (vector: Float64Array, from: number): number =>
      a.reduce((sum, weight, j) => sum + weight * vector[from + j], 0);
    const [value, variance] = [
      along(found.residuals, 0),
      a.reduce((sum, weight, i) => sum + weight * along(found.covariance, i * a.length), 0),
    ];
    return variance > 1e-9 * along(a, 0) ? (value * value) / variance : 'singular_information';
  };
}

/** The statistic that the arguments ask for, with its degrees of freedom. */
function chosenPart(
  { name, statistic, form }: ChiSquaredTest,
  setup: Setup,
  args: Args,
  df: number,
): { part: () => number | Status; df: number } {
  const [components, contrast] = [args.components, args.contrast] as (readonly number[] | undefined)[];
  const r = setup.partition.cells;
  if (!form || !(components ?? contrast)) return { part: statistic(setup), df };
  if (components && contrast) throw new InputError('give "components" or "contrast", not both.');
  if (contrast && (contrast.length !== r || contrast.every((weight) => weight === contrast[0])))
    throw new InputError(`"contrast" needs a weight for each of the ${r} cells, and not all equal.`);
  if (components?.some((k, place) => k > df || components.indexOf(k) < place))
    throw new InputError(`${name} has the components 1 to ${df} here, and each can be named once.`);
  return components
    ? { part: componentSum(form(setup), components, r), df: components.length }
    : { part: contrastOf(setup, form(setup), contrast as readonly number[]), df: 1 };
}

export function chiSquaredTest(recipe: ChiSquaredTest): Test {
  const { name, description, estimator: allowed, usual = allowed === 'moments' ? allowed : 'mle', laws } = recipe;
  const byDefault: Resolved = { name: usual, arguments: {} };
  const choice = allowed === 'efficient' || allowed === 'any' ? [{ ...FIT_BY, default: byDefault }] : [];
  return test({
    name,
    description,
    arguments: [CELLS, ...choice, ...(recipe.form ? PARTS : [])],
    critical: Object.keys(laws ?? { asymptotic: 0 }),
    statistic(plain, args) {
      const bench = withModel(plain, name);
      const { size, family } = bench.model;
      demand(bench, name, 'complete');
      if (!family.counts && !family.atoms) demand(bench, name, 'continuous');
      if (allowed === 'none' && size > 0)
        throw new InputError(
          `${name} needs a model with no estimated parameter. Use pearson_fisher, nrr or pearson_plugin.`,
        );
      const estimator = (args.estimator as Resolved | undefined) ?? byDefault;
      if (allowed === 'efficient' && !estimatorOf({ estimator }).estimator.efficient)
        throw new InputError(
          `${name} needs an estimator as efficient as mle, and ${estimator.name} is not. Use singh, dn or hrm.`,
        );
      const setup = setupOf(bench, { cells: args.cells, estimator });
      const {
        fitted,
        partition: { cells },
      } = setup;
      const { part, df } = chosenPart(recipe, setup, args, recipe.df(cells, setup.rank()));
      if (df < 1 && !laws) {
        const remedy =
          setup.rank() === 0
            ? 'It needs an estimated parameter that moves the cell probabilities'
            : `Use at least ${size + 2} cells`;
        throw new InputError(
          `with ${cells} cells and ${size} estimated parameters ${name} has no degrees of freedom. ${remedy}.`,
        );
      }
      return {
        compute() {
          const { status } = fitted();
          return status === 'ok' ? part() : status;
        },
        law: (keyword) => laws?.[keyword](setup, df) ?? chiSquaredLaw(df),
        nullData: wholeModel(bench, fitted),
        proportional: true,
      };
    },
  });
}
