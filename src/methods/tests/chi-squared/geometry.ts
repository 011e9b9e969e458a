/**
 * How much of the information survives grouping, and in which directions. With J the information of one observation and
 * B the matrix of (d p_j / d theta) / sqrt(p_j), cell ends held fixed, this is the eigensystem of B J^-1 B'.
 */
import { InputError } from '../../../common/errors.ts';
import { gradient } from '../../../formula/differentiate.ts';
import { cholesky, diagonalise, forwardSolve } from '../../../numeric/linear-algebra.ts';
import { ExpectedInformation } from '../../information.ts';
import type { Workbench } from '../../workbench.ts';
import { Grouping } from './grouping.ts';
import { type Partition, partitionOf } from './partition.ts';

/** A direction that keeps less than this share of its information is lost to grouping. */
export const LOST = 1e-9;

/** The model at the cell's (pseudo-)true parameters, as a point. */
export const anchorPoint = ({ model, anchor }: Workbench): Float64Array => model.toFree(anchor.theta);

/** Writes B, column by column after a first column of the probabilities. */
export function cellSlopes(grouping: Grouping, eta: Float64Array, out: Float64Array): void {
  const { probabilities } = grouping;
  const r = probabilities.length;
  grouping.chances(eta, 1, out);
  for (let k = r; k < out.length; k++) out[k] /= Math.sqrt(probabilities[k % r]);
}

export class CellGeometry {
  /** The share of the information that each of the s directions keeps, the largest first. */
  readonly shares: Float64Array;
  /** For each direction, its loading on each cell. They are orthogonal, and their squared lengths are the shares. */
  readonly loadings: readonly Float64Array[];
  /** For each direction, its coordinates once the parameters are scaled to unit information. */
  readonly axes: readonly Float64Array[];
  private readonly slopes: Float64Array;
  private readonly row: Float64Array;
  private readonly gram: Float64Array;
  private readonly vectors: Float64Array;

  constructor(s: number, r: number) {
    [this.shares, this.row] = [new Float64Array(s), new Float64Array(s)];
    [this.gram, this.vectors] = [new Float64Array(s * s), new Float64Array(s * s)];
    this.loadings = Array.from({ length: s }, () => new Float64Array(r));
    this.axes = Array.from({ length: s }, () => new Float64Array(s));
    this.slopes = new Float64Array((s + 1) * r);
  }

  get rank(): number {
    return this.shares.filter((share) => share > LOST).length;
  }

  /** `factor` is the Cholesky factor of J at `eta`, where the grouping is placed. */
  compute(grouping: Grouping, eta: Float64Array, factor: Float64Array): this {
    const { row, gram, vectors, slopes, shares } = this;
    const [s, r] = [shares.length, grouping.partition.cells];
    if (s === 0) return this;
    cellSlopes(grouping, eta, slopes);
    gram.fill(0);
    for (let j = 0; j < r; j++) {
      for (let i = 0; i < s; i++) row[i] = slopes[(i + 1) * r + j];
      forwardSolve(factor, s, row);
      for (let i = 0; i < s; i++) {
        slopes[(i + 1) * r + j] = row[i];
        for (let k = 0; k < s; k++) gram[i * s + k] += row[i] * row[k];
      }
    }
    diagonalise(gram, s, vectors);
    const order = [...shares.keys()].sort((a, b) => gram[b * s + b] - gram[a * s + a]);
    order.forEach((from, k) => {
      shares[k] = gram[from * s + from];
      const loading = this.loadings[k].fill(0);
      for (let i = 0; i < s; i++) {
        const weight = (this.axes[k][i] = vectors[i * s + from]);
        for (let j = 0; j < r; j++) loading[j] += weight * slopes[(i + 1) * r + j];
      }
    });
    return this;
  }

  /** The entry (i, j) of B J^-1 B'. */
  entry(i: number, j: number): number {
    return this.loadings.reduce((sum, loading) => sum + loading[i] * loading[j], 0);
  }
}

export const informationOf = (bench: Workbench): ExpectedInformation =>
  bench.once('information', () => new ExpectedInformation(bench.model, bench.anchor));

/** An end of the support that moves does no harm if the density vanishes there fast enough for the score to have mean 0. */
function hasCentredScore(bench: Workbench, { matrix }: ExpectedInformation): boolean {
  const { model, anchor } = bench;
  const kernel = model.kernel('scores', ({ x, logPdf, free }) => ({ inputs: [x], columns: gradient(logPdf, free) }));
  const means = anchor.expectation(model.size, (x, count) => {
    kernel.load([x], count);
    return model.run(kernel, anchorPoint(bench)).columns;
  });
  means.integrate();
  return means.values.every((mean, i) => Math.abs(mean) < 1e-6 * Math.sqrt(matrix[i * model.size + i]));
}

const IRREGULAR =
  'the support depends on the estimated parameters too sharply. dn and hrm allow for that, and shifted(..) for an exponential threshold';

function geometryAt(bench: Workbench, partition: Partition, eta: Float64Array): CellGeometry | string {
  const information = informationOf(bench);
  const verdict = information.compute(eta);
  if (verdict !== 'regular' && bench.model.movingSupport) return IRREGULAR;
  if (verdict === 'singular') return 'the information matrix is singular, so some parameters cannot be told apart';
  if (verdict === 'not_finite') return 'the information matrix is infinite, or cannot be computed to 8 digits';
  const grouping = new Grouping(bench, partition).place(eta);
  const geometry = new CellGeometry(bench.model.size, partition.cells).compute(grouping, eta, information.factor);
  return geometry.shares.every((share) => share < 1 - LOST)
    ? geometry
    : 'the cells hold all the information on a parameter';
}

/** The geometry at the cell's (pseudo-)true parameters, or why the model is not regular there. */
export function anchorGeometry(bench: Workbench, partition: Partition): CellGeometry | string {
  return bench.once(`anchor geometry ${JSON.stringify(partition)}`, () => {
    const geometry = geometryAt(bench, partition, anchorPoint(bench));
    return bench.model.movingSupport && !hasCentredScore(bench, informationOf(bench)) ? IRREGULAR : geometry;
  });
}

/**
 * In a location-scale family, or any transform of one, equiprobable cells look the same at all parameters. No family says
 * so: a formula in one piece has the property if a matrix is the same at points that differ in every parameter.
 */
export function isInvariant(
  bench: Workbench,
  { cells, edges }: Partition,
  matrixAt: (eta: Float64Array) => ((i: number, j: number) => number) | undefined,
): boolean {
  if (edges || !bench.model.family.smooth) return false;
  const [own, ...others] = [0, 0.31, -0.23].map((shift) =>
    matrixAt(anchorPoint(bench).map((value, i) => value + shift * Math.sqrt(2 + i))),
  );
  const same = (i: number, j: number): boolean =>
    others.every((other) => own && other && Math.abs(other(i, j) - own(i, j)) < 1e-10 / cells);
  return Array.from({ length: cells }).every((_, j) => same(j, j) && same(0, j));
}

/** The geometry, if the model is regular and it is the same in every sample. */
export function constantGeometry(bench: Workbench, partition: Partition): CellGeometry | undefined {
  return bench.once(`constant geometry ${JSON.stringify(partition)}`, () => {
    const anchor = anchorGeometry(bench, partition);
    const matrixAt = (eta: Float64Array): CellGeometry['entry'] | undefined => {
      const geometry = geometryAt(bench, partition, eta);
      return typeof geometry === 'string' ? undefined : (i, j) => geometry.entry(i, j);
    };
    return typeof anchor !== 'string' && (bench.model.size === 0 || isInvariant(bench, partition, matrixAt))
      ? anchor
      : undefined;
  });
}

const FINE_CELLS = 50;

/**
 * The Cholesky factor of the information left by many cells, at the (pseudo-)true parameters. It is finite in any model,
 * and serves in place of J where only the space that B spans matters.
 */
export function fineMetric(bench: Workbench): Float64Array {
  return bench.once('fine metric', () => {
    const [s, eta, partition] = [bench.model.size, anchorPoint(bench), partitionOf(bench, FINE_CELLS)];
    const r = partition.cells;
    const [slopes, factor] = [new Float64Array((s + 1) * r), new Float64Array(s * s)];
    cellSlopes(new Grouping(bench, partition).place(eta), eta, slopes);
    const of = (i: number): Float64Array => slopes.subarray((i + 1) * r, (i + 2) * r);
    const gram = factor.map((_, k) => of(k % s).reduce((sum, slope, j) => sum + slope * of(Math.floor(k / s))[j], 0));
    if (cholesky(gram, s, factor, 1e-10)) return factor;
    throw new InputError(
      'the test needs a regular model, but at the true parameters the information matrix is singular, so some parameters cannot be told apart.',
    );
  });
}
