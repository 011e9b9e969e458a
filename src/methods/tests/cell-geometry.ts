/**
 * How much of the information survives grouping, and in which directions. With J the information of one observation and
 * B the matrix of (d p_j / d theta) / sqrt(p_j), cell ends held fixed, this is the eigensystem of B J^-1 B'.
 */
import { InputError } from '../../common/errors.ts';
import { gradient } from '../../formula/differentiate.ts';
import { diagonalise, forwardSolve } from '../../numeric/linear-algebra.ts';
import { ExpectedInformation } from '../information.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import type { Workbench } from '../workbench.ts';
import { edgeFinder, grouping } from './cells.ts';

/** A direction that keeps less than this share of its information is lost to grouping. */
export const LOST = 1e-9;

export class CellGeometry {
  /** The share of the information that each of the s directions keeps. */
  readonly shares: Float64Array;
  /** r rows of s: the columns are orthogonal, and their squared lengths are the shares. */
  readonly loadings: Float64Array;
  private readonly bench: Workbench;
  private readonly r: number;
  private readonly row: Float64Array;
  private readonly gram: Float64Array;
  private readonly axes: Float64Array;

  constructor(bench: Workbench, r: number) {
    const s = bench.model.size;
    this.bench = bench;
    this.r = r;
    [this.shares, this.row] = [new Float64Array(s), new Float64Array(s)];
    [this.gram, this.axes] = [new Float64Array(s * s), new Float64Array(s * s)];
    this.loadings = new Float64Array(r * s);
  }

  get rank(): number {
    return this.shares.filter((share) => share > LOST).length;
  }

  /** `factor` is the Cholesky factor of J at `eta`. False if the result is unusable. */
  compute(eta: Float64Array, edges: Float64Array, factor: Float64Array): boolean {
    const { r, row, gram, axes, loadings, shares } = this;
    const { model } = this.bench;
    const s = model.size;
    if (s === 0) return true;
    const kernel = model.kernel('cdf gradient', ({ x, cdf, free }) => ({ inputs: [x], columns: gradient(cdf, free) }));
    kernel.load([edges], r - 1);
    const { columns } = model.run(kernel, eta);
    gram.fill(0);
    for (let j = 0; j < r; j++) {
      for (let i = 0; i < s; i++)
        row[i] = Math.sqrt(r) * ((j < r - 1 ? columns[i][j] : 0) - (j > 0 ? columns[i][j - 1] : 0));
      forwardSolve(factor, s, row);
      loadings.set(row, j * s);
      for (let i = 0; i < s; i++) for (let k = 0; k < s; k++) gram[i * s + k] += row[i] * row[k];
    }
    diagonalise(gram, s, axes);
    for (let j = 0; j < r; j++) {
      row.fill(0);
      for (let i = 0; i < s; i++) for (let k = 0; k < s; k++) row[k] += loadings[j * s + i] * axes[i * s + k];
      loadings.set(row, j * s);
    }
    for (let k = 0; k < s; k++) shares[k] = gram[k * s + k];
    return shares.every((share) => share < 1 - LOST);
  }

  /** The entry (i, j) of B J^-1 B'. */
  entry(i: number, j: number): number {
    const s = this.shares.length;
    return this.shares.reduce((sum, _, k) => sum + this.loadings[i * s + k] * this.loadings[j * s + k], 0);
  }
}

const informationOf = (bench: Workbench): ExpectedInformation =>
  bench.once('information', () => new ExpectedInformation(bench.model, bench.anchor));

function geometryAt(bench: Workbench, r: number, eta: Float64Array): CellGeometry | string {
  const information = informationOf(bench);
  const verdict = information.compute(eta);
  if (verdict === 'singular') return 'the information matrix is singular, so some parameters cannot be told apart';
  if (verdict === 'not_finite') return 'the information matrix is infinite, or cannot be computed to 8 digits';
  const geometry = new CellGeometry(bench, r);
  const edges = new Float64Array(r - 1);
  edgeFinder(bench, r)(bench.model.toNatural(eta), edges);
  return geometry.compute(eta, edges, information.factor)
    ? geometry
    : 'the cells hold all the information on a parameter';
}

/** The geometry at the cell's (pseudo-)true parameters. An InputError if the model is not regular there. */
export function anchorGeometry(bench: Workbench, r: number): CellGeometry {
  const geometry = bench.once(`anchor geometry ${r}`, () => geometryAt(bench, r, bench.start));
  if (typeof geometry === 'string')
    throw new InputError(`the test needs a regular model, but at the true parameters ${geometry}.`);
  return geometry;
}

/**
 * In a location-scale family, or any transform of one, the geometry does not depend on the parameters. No family says
 * so: a formula in one piece has the property if it gives the same geometry at points that differ in every parameter.
 */
function isInvariant(bench: Workbench, r: number): boolean {
  const anchor = anchorGeometry(bench, r);
  const agreesAt = (shift: number): boolean => {
    const other = geometryAt(
      bench,
      r,
      bench.start.map((value, i) => value + shift * Math.sqrt(2 + i)),
    );
    const same = (i: number, j: number): boolean =>
      typeof other !== 'string' && Math.abs(other.entry(i, j) - anchor.entry(i, j)) < 1e-10 / r;
    return Array.from({ length: r }).every((_, j) => same(j, j) && same(0, j));
  };
  return bench.model.family.smooth && [0.31, -0.23].every(agreesAt);
}

/** The geometry at each sample's maximum likelihood fit; undefined where the information fails. */
export function fittedGeometry(bench: Workbench, r: number): () => CellGeometry | undefined {
  const anchor = anchorGeometry(bench, r);
  if (isInvariant(bench, r)) return () => anchor;
  const fitted = maximumLikelihood(bench);
  const grouped = grouping(bench, r);
  const information = informationOf(bench);
  const regular = bench.shared('information at the fit', () => () => information.compute(fitted().eta) === 'regular');
  const geometry = new CellGeometry(bench, r);
  return () =>
    regular() && geometry.compute(fitted().eta, grouped().edges, information.factor) ? geometry : undefined;
}
