/** Minimum distance estimators. Each criterion is a sum over the ordered sample, with two constants for each rank. */
import { add, mul, neg, square, sub, total } from '../../formula/build.ts';
import type { Compiled } from '../../formula/compile/kernel.ts';
import { secondOrder } from '../../formula/differentiate.ts';
import { column, type Expr } from '../../formula/expression.ts';
import type { Symbols } from '../model.ts';
import { demand, type Workbench } from '../workbench.ts';
import { type Estimator, estimator } from './estimator.ts';
import { MEAN_RANKS, MIDPOINTS, placedValues, type Positions, WEIGHTED_MEAN_RANKS } from './positions.ts';

const [A, B] = [column('a'), column('b')];

export interface OrderedTerm {
  readonly term: (symbols: Symbols) => Expr;
  /** The constants A and B of each rank. */
  readonly constants: Positions;
}

/** The kernel `name` of a term's total, and the function that loads the current sample into it. */
export function loadOrdered(
  bench: Workbench,
  name: string,
  { term, constants }: OrderedTerm,
  outputs: (sum: Expr, free: readonly Expr[]) => Expr[],
): { kernel: Compiled; load: () => void } {
  const kernel = bench.model.kernel(name, (symbols) => ({
    inputs: [symbols.x, A, B],
    values: outputs(total(term(symbols)), symbols.free),
  }));
  const placed = placedValues(bench, constants);
  return { kernel, load: () => kernel.load(placed(), bench.sample.events) };
}

/** A2 + n. */
export const andersonDarlingTerm: OrderedTerm = {
  term: ({ logCdf, logSurvival }) => neg(add(mul(A, logCdf), mul(B, logSurvival))),
  constants: { complete: (i, n) => [(2 * i - 1) / n, (2 * (n - i) + 1) / n] },
};

const squares = (constants: Positions): OrderedTerm => ({
  term: ({ cdf }) => mul(B, square(sub(cdf, A))),
  constants,
});

function distance(name: string, description: string, kernelName: string, ordered: OrderedTerm): Estimator {
  return estimator({
    name,
    description,
    takes: ['groups'],
    hasErrors: false,
    criterion(bench) {
      demand(bench, `the estimator ${name}`, ordered.constants.censored ? 'right-censored' : 'complete', 'continuous');
      const { kernel, load } = loadOrdered(bench, kernelName, ordered, secondOrder);
      return { load, squares: kernelName === 'squares', objective: (eta) => bench.model.run(kernel, eta).values };
    },
  });
}

export const DISTANCES: readonly Estimator[] = [
  distance('ls', 'Least squares: the cdf against i / (n + 1)', 'squares', squares(MEAN_RANKS)),
  distance(
    'wls',
    'The same, weighted by the inverse variances (n + 1)^2 (n + 2) / (i (n - i + 1))',
    'squares',
    squares(WEIGHTED_MEAN_RANKS),
  ),
  distance('cvm', 'Least Cramer-von Mises distance: the cdf against (2i - 1) / 2n', 'squares', squares(MIDPOINTS)),
  distance('ad', 'Least Anderson-Darling distance', 'anderson-darling criterion', andersonDarlingTerm),
  distance('rtad', 'Least right-tail Anderson-Darling distance', 'right-tail criterion', {
    term: ({ cdf, logSurvival }) => neg(add(mul(A, cdf), mul(B, logSurvival))),
    constants: { complete: (i, n) => [2, (2 * (n - i) + 1) / n] },
  }),
];
