/**
 * The Hsuan-Robson-Mirvaliev test at the moment estimate (Voinov, Nikulin and Balakrishnan 2013, chapter 4). With g the
 * powers that are matched, V their covariance, K = d E g / d theta, H = B K^-1, and C_j = E[(g - E g) 1(cell j)] / sqrt(p_j),
 *
 *     Sigma = I - qq' + H V H' - C H' - H C'        H2 = v' (Sigma + qq')^-1 v
 */
import { InputError } from '../../../common/errors.ts';
import { isContinuous } from '../../../distributions/family.ts';
import { cholesky, dot, forwardSolve, solveLinear } from '../../../numeric/linear-algebra.ts';
import { Quadrature } from '../../../numeric/quadrature.ts';
import { matchedPowers } from '../../estimators/moments.ts';
import type { Status } from '../../status.ts';
import { momentFeatures } from '../../targets/features.ts';
import { pieceChances } from './partition.ts';
import { Distribution } from '../../../distributions/distribution.ts';
import { chiSquaredTest } from './frame.ts';
import { anchorPoint, cellSlopes, isInvariant } from './geometry.ts';
import { Grouping } from './grouping.ts';
import { projected } from './nikulin.ts';
import type { Setup } from './setup.ts';

const ACCURACY = 1e-6;

/** For each piece, E[z^order 1(piece)] for the orders 1 to `highest`, with z the standardised value; undefined if one does not exist. */
function partialMoments(
  { bench }: Setup,
  highest: number,
): (edges: Float64Array, theta: Float64Array) => Float64Array[] | undefined {
  const { anchor, model } = bench;
  const { centre, unit } = matchedPowers(bench);
  const powers = (x: Float64Array, count: number, keep: (value: number) => boolean): Float64Array[] => {
    const columns = [x.slice(0, count).map((value) => (keep(value) ? (value - centre) / unit : 0))];
    while (columns.length < highest) columns.push(columns[columns.length - 1].map((power, k) => power * columns[0][k]));
    return columns;
  };
  const at = Float64Array.from(anchor.theta);
  const piece = { from: 0, to: 0, below: 0, above: 0, chance: 0 };
  const [p, q, x] = [0, 1, 2].map(() => new Float64Array(Quadrature.MAX_NODES));
  // A continuous law is integrated over the piece alone, on the probability scale.
  const integral = isContinuous(model.family)
    ? new Quadrature(highest, (u, rest, count) => {
        for (let k = 0; k < count; k++)
          [p[k], q[k]] = [piece.below + piece.chance * u[k], piece.above + piece.chance * rest[k]];
        anchor.solver.quantiles(at, p, q, count, x);
        return powers(x, count, () => true);
      })
    : anchor.solver.expectation(
        highest,
        (nodes, count) => powers(nodes, count, (value) => value > piece.from && value <= piece.to),
        false,
        at,
      );
  return (edges, theta) => {
    at.set(theta);
    const chances = pieceChances(new Distribution(model.family, [...theta]), edges);
    const sum = (from: number, to: number): number =>
      chances.slice(from, to).reduce((total, chance) => total + chance, 0);
    const found = chances.map((chance, k) => {
      Object.assign(piece, {
        from: edges[k - 1] ?? -Infinity,
        to: edges[k] ?? Infinity,
        below: sum(0, k),
        above: sum(k + 1, Infinity),
        chance,
      });
      if (chance === 0) return new Float64Array(highest);
      const scale = integral.integrate() < ACCURACY ? (integral instanceof Quadrature ? chance : 1) : NaN;
      return integral.values.map((value) => scale * value);
    });
    return found.every((moments) => moments.every(Number.isFinite)) ? found : undefined;
  };
}

/** Sigma at a point where the grouping is placed; undefined if it cannot be computed. */
function covarianceMaker(setup: Setup): (grouping: Grouping, eta: Float64Array) => Float64Array | undefined {
  const {
    bench,
    partition: { cells: r, cellOf },
  } = setup;
  const s = bench.model.size;
  const { orders, centre, unit } = matchedPowers(bench);
  const [features, partial] = [
    momentFeatures(bench, orders, centre, unit),
    partialMoments(setup, 2 * Math.max(...orders)),
  ];
  const slopes = new Float64Array((s + 1) * r);
  return (grouping, eta) => {
    const { probabilities: p, edges } = grouping;
    const pieces = partial(edges, bench.model.toNatural(eta));
    if (!pieces) return undefined;
    const moment = (order: number, cell?: number): number =>
      pieces.reduce((sum, own, k) => (cell === undefined || cellOf[k] === cell ? sum + own[order - 1] : sum), 0);
    const means = orders.map((order) => moment(order));
    const V = orders.map((a, i) => Float64Array.from(orders, (b, j) => moment(a + b) - means[i] * means[j]));
    const found = features(eta);
    const transposedK = Float64Array.from(
      { length: s * s },
      (_, k) => found[(k % s) * (s + 1) + 1 + Math.floor(k / s)],
    );
    cellSlopes(grouping, eta, slopes);
    const H = Array.from(p, (_, j) =>
      solveLinear(
        transposedK,
        Float64Array.from(orders, (__, i) => slopes[(i + 1) * r + j]),
      ),
    );
    // Row j of H V / 2 - C, so that Sigma is I - qq' + E H' + H E'.
    const E = H.map((h, j) =>
      h.map((_, i) => dot(V[i], h) / 2 - (moment(orders[i], j) - p[j] * means[i]) / Math.sqrt(p[j])),
    );
    const sigma = new Float64Array(r * r);
    for (let i = 0; i < r; i++)
      for (let j = 0; j < r; j++)
        sigma[i * r + j] = Number(i === j) - Math.sqrt(p[i] * p[j]) + dot(E[i], H[j]) + dot(H[i], E[j]);
    return sigma.every(Number.isFinite) ? sigma : undefined;
  };
}

type Factored = { covariance: Float64Array; factor: Float64Array } | undefined;

/** Sigma at each sample's fit, and the Cholesky factor of Sigma + qq'. */
function covarianceAtFit(setup: Setup): () => Factored {
  const { bench, partition, grouped, fitted } = setup;
  return bench.shared(`hrm ${JSON.stringify(partition)}`, () => {
    if (bench.model.size === 0) throw new InputError('hrm needs a model with an estimated parameter. Use pearson.');
    const r = partition.cells;
    const covarianceOf = covarianceMaker(setup);
    const factored = (grouping: Grouping, eta: Float64Array): Factored => {
      const [covariance, factor, p] = [covarianceOf(grouping, eta), new Float64Array(r * r), grouping.probabilities];
      const full = covariance?.map((value, k) => value + Math.sqrt(p[k % r] * p[Math.floor(k / r)]));
      return covariance && full && cholesky(full, r, factor, 1e-10) ? { covariance, factor } : undefined;
    };
    const placedAt = (eta: Float64Array): Factored => factored(new Grouping(bench, partition).place(eta), eta);
    const anchor = placedAt(anchorPoint(bench));
    if (!anchor)
      throw new InputError(
        `hrm needs the moments up to order ${2 * Math.max(...matchedPowers(bench).orders)}, and cells that do not determine them. That fails at the true parameters.`,
      );
    const entries = (eta: Float64Array): ((i: number, j: number) => number) | undefined => {
      const found = placedAt(eta);
      return found && ((i, j) => found.covariance[i * r + j]);
    };
    return isInvariant(bench, partition, entries) ? () => anchor : () => factored(grouped(), fitted().eta);
  });
}

function wholeStatistic(setup: Setup): () => number | Status {
  const atFit = covarianceAtFit(setup);
  return () => {
    const found = atFit();
    return found
      ? forwardSolve(found.factor, setup.partition.cells, setup.grouped().residuals.slice())
      : 'singular_information';
  };
}

export const hrm = chiSquaredTest({
  name: 'hrm',
  description: 'Hsuan-Robson-Mirvaliev: X2 corrected for the moment estimate; cells - 1',
  estimator: 'moments',
  df: (cells) => cells - 1,
  statistic: wholeStatistic,
  form(setup) {
    const atFit = covarianceAtFit(setup);
    return () => {
      const found = atFit();
      return found ? { covariance: found.covariance, residuals: setup.grouped().residuals } : 'singular_information';
    };
  },
});

export const hrmComponent = chiSquaredTest({
  name: 'hrm_component',
  description: 'hrm minus dn at the moment estimate; one degree of freedom for each parameter',
  estimator: 'moments',
  df: (_, rank) => rank,
  statistic(setup) {
    const [whole, span] = [wholeStatistic(setup), setup.span()];
    return () => {
      const [value, v] = [whole(), setup.grouped().residuals];
      return typeof value === 'string' ? value : Math.max(0, value - dot(v, v) + projected(span(), setup.rank(), v));
    };
  },
});
