/** What the chi-squared tests with the same cells and the same estimator share in each sample. */
import { lazy } from '../../../common/cache.ts';
import { InputError } from '../../../common/errors.ts';
import type { Fit } from '../../fitting/fit.ts';
import type { Workbench } from '../../workbench.ts';
import { fitOf } from '../fitted.ts';
import type { Args } from '../statistic.ts';
import {
  anchorGeometry,
  anchorPoint,
  CellGeometry,
  constantGeometry,
  fineMetric,
  informationOf,
  LOST,
} from './geometry.ts';
import { Grouping } from './grouping.ts';
import { type Partition, partitionOf } from './partition.ts';

export interface Setup {
  readonly bench: Workbench;
  /** Names the estimator. */
  readonly by: string;
  readonly partition: Partition;
  readonly fitted: () => Fit;
  /** The sample in the cells at its fit, which must have succeeded. */
  readonly grouped: () => Grouping;
  /** How many parameters the cell probabilities determine at the (pseudo-)true ones. */
  readonly rank: () => number;
  /** Each of these is called once, and gives a function of the sample. Of the first, only the span of the loadings has a meaning. */
  readonly span: () => () => CellGeometry;
  /** An InputError unless the model is regular. With `exactly`, the axes are those at the fit. */
  readonly geometry: (exactly?: boolean) => () => CellGeometry | undefined;
}

export function setupOf(bench: Workbench, { cells, estimator }: Args): Setup {
  const [by, key] = [JSON.stringify(estimator), JSON.stringify([cells, estimator])];
  return bench.once(`chi-squared ${key}`, () => {
    const partition = partitionOf(bench, cells);
    const fitted = fitOf(bench, { estimator });
    const fresh = (): CellGeometry => new CellGeometry(bench.model.size, partition.cells);
    const grouped = bench.shared(`grouping ${key}`, () => {
      const grouping = new Grouping(bench, partition);
      return () => grouping.place(fitted().eta, fitted().theta).count();
    });
    const rank = lazy(() => {
      const [regular, eta] = [anchorGeometry(bench, partition), anchorPoint(bench)];
      return (
        typeof regular === 'string'
          ? fresh().compute(new Grouping(bench, partition).place(eta), eta, fineMetric(bench))
          : regular
      ).rank;
    });
    const span: Setup['span'] = () =>
      bench.shared(`span ${key}`, () => {
        const constant = constantGeometry(bench, partition);
        if (constant) return () => constant;
        const isRegular =
          typeof anchorGeometry(bench, partition) !== 'string' &&
          informationOf(bench).compute(anchorPoint(bench)) === 'regular';
        const [geometry, factor] = [fresh(), isRegular ? informationOf(bench).factor.slice() : fineMetric(bench)];
        return () => geometry.compute(grouped(), fitted().eta, factor);
      });
    const geometry: Setup['geometry'] = (exactly) => {
      const anchor = anchorGeometry(bench, partition);
      if (typeof anchor === 'string')
        throw new InputError(`the test needs a regular model, but at the true parameters ${anchor}.`);
      if (!exactly && constantGeometry(bench, partition)) return () => anchor;
      const factor = informationAtFit({ bench, by, fitted });
      return bench.shared(`geometry ${key}`, () => {
        const own = fresh();
        return () => {
          const found = factor();
          return found && own.compute(grouped(), fitted().eta, found).shares.every((share) => share < 1 - LOST)
            ? own
            : undefined;
        };
      });
    };
    return { bench, by, partition, fitted, grouped, rank, span, geometry };
  });
}

/** The Cholesky factor of J at a fit; undefined where that fails. */
export function informationAtFit({
  bench,
  by,
  fitted,
}: Pick<Setup, 'bench' | 'by' | 'fitted'>): () => Float64Array | undefined {
  return bench.shared(`information at ${by}`, () => {
    const information = informationOf(bench);
    const factor = information.factor.slice();
    return () => {
      if (information.compute(fitted().eta) !== 'regular') return undefined;
      factor.set(information.factor);
      return factor;
    };
  });
}
