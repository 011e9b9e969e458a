/** A partition at one point of the model: its edges and probabilities there, and a sample's counts and residuals in it. */
import { lazy } from '../../../common/cache.ts';
import { isContinuous } from '../../../distributions/family.ts';
import { logsAnywhere } from '../../../distributions/law.ts';
import { exp, ifLess, total } from '../../../formula/build.ts';
import { compile, type Compiled } from '../../../formula/compile/kernel.ts';
import { gradient, secondOrder } from '../../../formula/differentiate.ts';
import { column, scalar } from '../../../formula/expression.ts';
import { guardUnderflow } from '../../../formula/underflow.ts';
import type { Workbench } from '../../workbench.ts';
import type { Partition } from './partition.ts';

/** Counts the values above each of this many edges in one pass. A search for each value would mispredict its branches. */
const EDGES_AT_ONCE = 7;

const countAbove = lazy(() => {
  const x = column('x');
  const scalars = Array.from({ length: EDGES_AT_ONCE }, (_, k) => scalar(`edge ${k}`));
  return compile({ scalars, inputs: [x], values: scalars.map((edge) => total(ifLess(edge, x, 1, 0))) });
});

/** Fills in how many of the values lie in each cell. */
export function countCells(
  values: Float64Array,
  edges: Float64Array,
  cellOf: readonly number[],
  counts: Float64Array,
): void {
  const kernel = countAbove();
  let above = values.length;
  kernel.load([values], above);
  counts.fill(0);
  for (let first = 0; first < edges.length; first += EDGES_AT_ONCE) {
    const size = Math.min(EDGES_AT_ONCE, edges.length - first);
    for (let k = 0; k < size; k++) kernel.scalars[k] = edges[first + k];
    kernel.run();
    for (let k = 0; k < size; k++) {
      counts[cellOf[first + k]] += above - kernel.values[k];
      above = kernel.values[k];
    }
  }
  counts[cellOf[edges.length]] += above;
}

export class Grouping {
  readonly bench: Workbench;
  readonly partition: Partition;
  readonly edges: Float64Array;
  /** By cell. A residual is (N - n p) / sqrt(n p). */
  readonly probabilities: Float64Array;
  readonly counts: Float64Array;
  readonly residuals: Float64Array;
  private readonly levels: readonly [Float64Array, Float64Array];
  private readonly kernels: Compiled[] = [];

  constructor(bench: Workbench, partition: Partition) {
    const r = partition.cells;
    this.bench = bench;
    this.partition = partition;
    this.edges = partition.edges ?? new Float64Array(r - 1);
    [this.probabilities, this.counts, this.residuals] = [0, 1, 2].map(() => new Float64Array(r).fill(1 / r));
    const p = Float64Array.from({ length: r - 1 }, (_, j) => (j + 1) / r);
    this.levels = [p, p.toReversed()];
  }

  /** The cdf at the edges, with its derivatives up to this order. Given edges may lie outside the support. */
  private kernel(order: 0 | 1 | 2): Compiled {
    const { model } = this.bench;
    const inside = !this.partition.edges && !(order === 2 && model.movingSupport) && isContinuous(model.family);
    return (this.kernels[order] ??= model.kernel(`cell edges ${order} ${inside}`, ({ x, cdf, law, free }) => {
      const at = inside ? x : column('at');
      const value = inside
        ? cdf
        : exp(guardUnderflow(logsAnywhere(law, at, model.family.counts, model.family.atoms?.points).logCdf));
      return {
        inputs: [at],
        columns: order === 2 ? secondOrder(value, free) : [value, ...(order === 1 ? gradient(value, free) : [])],
      };
    }));
  }

  /**
   * Writes each cell's probability at `eta`, the edges held where they are, and its derivatives up to the order. Part i
   * of cell j goes to out[i * cells + j]; the parts are as in a jet.
   */
  chances(eta: Float64Array, order: 0 | 1 | 2, out: Float64Array): void {
    const {
      edges,
      partition: { cells, cellOf },
    } = this;
    const kernel = this.kernel(order);
    kernel.load([edges], edges.length);
    const { columns } = this.bench.model.run(kernel, eta);
    out.fill(0);
    for (let i = 0; i < columns.length; i++) {
      const values = columns[i];
      let before = 0;
      for (let k = 0; k < edges.length; k++) {
        out[i * cells + cellOf[k]] += values[k] - before;
        before = values[k];
      }
      out[i * cells + cellOf[edges.length]] += (i === 0 ? 1 : 0) - before;
    }
  }

  place(eta: Float64Array, theta: ArrayLike<number> = this.bench.model.toNatural(eta)): this {
    const { edges, levels } = this;
    if (this.partition.edges) this.chances(eta, 0, this.probabilities);
    else this.bench.anchor.solver.quantiles(theta, levels[0], levels[1], edges.length, edges);
    return this;
  }

  /** Takes in the bench's sample. */
  count(): this {
    const { counts, probabilities, residuals } = this;
    const { values } = this.bench.sample;
    countCells(values, this.edges, this.partition.cellOf, counts);
    for (let j = 0; j < counts.length; j++) {
      const expected = values.length * probabilities[j];
      residuals[j] = (counts[j] - expected) / Math.sqrt(expected);
    }
    return this;
  }
}
