/** Cells that are equiprobable under the fitted law, and the sample's counts in them. */
import { lazy } from '../../common/cache.ts';
import { ifLess, total } from '../../formula/build.ts';
import { compile } from '../../formula/compile/kernel.ts';
import { column, scalar } from '../../formula/expression.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import type { Workbench } from '../workbench.ts';

/** Writes the r - 1 inner ends of r equiprobable cells at the parameters `theta`. */
export function edgeFinder(bench: Workbench, r: number): (theta: Float64Array, edges: Float64Array) => void {
  const p = Float64Array.from({ length: r - 1 }, (_, j) => (j + 1) / r);
  const q = p.toReversed();
  return (theta, edges) => bench.anchor.solver.quantiles(theta, p, q, r - 1, edges);
}

/** Counts the values above each of this many edges in one pass. A search for each value would mispredict its branches. */
const EDGES_AT_ONCE = 7;

const countAbove = lazy(() => {
  const x = column('x');
  const scalars = Array.from({ length: EDGES_AT_ONCE }, (_, k) => scalar(`edge ${k}`));
  return compile({ scalars, inputs: [x], values: scalars.map((edge) => total(ifLess(edge, x, 1, 0))) });
});

export interface Grouped {
  /** The inner ends. Cell j is (edges[j - 1], edges[j]]. */
  readonly edges: Float64Array;
  readonly counts: Float64Array;
}

/** The sample in r cells placed by the maximum likelihood fit, which must have succeeded. */
export function grouping(bench: Workbench, r: number): () => Grouped {
  return bench.shared(`grouping ${r}`, () => {
    const fitted = maximumLikelihood(bench);
    const findEdges = edgeFinder(bench, r);
    const kernel = countAbove();
    const inputs = [bench.sample.values];
    const grouped = { edges: new Float64Array(r - 1), counts: new Float64Array(r) };
    return () => {
      const { edges, counts } = grouped;
      findEdges(fitted().theta, edges);
      let above = inputs[0].length;
      kernel.load(inputs, above);
      for (let first = 0; first < r - 1; first += EDGES_AT_ONCE) {
        const size = Math.min(EDGES_AT_ONCE, r - 1 - first);
        for (let k = 0; k < size; k++) kernel.scalars[k] = edges[first + k];
        kernel.run();
        for (let k = 0; k < size; k++) {
          counts[first + k] = above - kernel.values[k];
          above = kernel.values[k];
        }
      }
      counts[r - 1] = above;
      return grouped;
    };
  });
}
