/** The frame of the chi-squared tests: their arguments, their degrees of freedom and their p-value. */
import { wholeNumber } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { chiSquaredSurvival } from '../../numeric/incomplete-gamma.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import type { Method } from '../method.ts';
import type { Status } from '../status.ts';
import { demand, type Workbench } from '../workbench.ts';
import { anchorGeometry } from './cell-geometry.ts';
import { nullRuns, P_VALUE, referenceArguments, STATISTIC } from './test.ts';

export interface ChiSquaredTest {
  readonly name: string;
  readonly description: string;
  /** `rank` counts the parameters that the cell probabilities determine; mostly it is all the estimated ones. */
  readonly df: (cells: number, rank: number) => number;
  /** The statistic of a sample whose maximum likelihood fit succeeded, or why there is none. */
  readonly statistic: (bench: Workbench, cells: number) => () => number | Status;
}

const CELLS = {
  name: 'cells',
  description: 'the number of cells, equiprobable under the fitted law',
  rule: wholeNumber(2, LIMITS.chiSquaredCells),
};

export function chiSquaredTest({ name, description, df: degrees, statistic }: ChiSquaredTest): Method {
  return {
    name,
    description,
    arguments: [CELLS, ...referenceArguments('asymptotic', 'simulated')],
    prepare(bench, args) {
      demand(bench, name, 'complete', 'continuous', 'fixed support');
      const cells = args.cells as number;
      const df = degrees(cells, anchorGeometry(bench, cells).rank);
      const { size } = bench.model;
      if (df < 1) {
        const remedy = size === 0 ? 'It needs a model with an estimated parameter' : `Use at least ${size + 2} cells`;
        throw new InputError(
          `with ${cells} cells and ${size} estimated parameters ${name} has no degrees of freedom. ${remedy}.`,
        );
      }
      const asymptotic = nullRuns(args) === undefined;
      const fitted = maximumLikelihood(bench);
      const compute = statistic(bench, cells);
      return {
        targets: [''],
        df: asymptotic ? df : undefined,
        run(out, at) {
          const { status } = fitted();
          const value = status === 'ok' ? compute() : status;
          if (typeof value === 'string') return value;
          out[at + STATISTIC] = value;
          if (asymptotic) out[at + P_VALUE] = chiSquaredSurvival(value, df);
          return 'ok';
        },
      };
    },
  };
}
