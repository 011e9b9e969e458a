/** Quantiles, draws and expectations of a linked family, from those of its base. */
import type { Link } from './family.ts';
import type { Solver } from './solver.ts';

/** Writes the base's parameters in one row of what `link.rows` gave. */
export function rowOf(columns: readonly Float64Array[], row: number, into: Float64Array): Float64Array {
  for (let k = 0; k < into.length; k++) into[k] = columns[k][row];
  return into;
}

/** The base's parameters at these values of the covariates. */
export function baseValues(link: Link, theta: ArrayLike<number>, covariates: readonly number[] = []): number[] {
  const table = covariates.map((value) => Float64Array.of(value));
  return link.rows(theta, table, 1).map((column) => column[0]);
}

/** For a link with no covariates. */
export function linkedSolver(link: Link, base: Solver): Solver {
  const mapper = (): ((theta: ArrayLike<number>) => Float64Array) => {
    const inner = new Float64Array(link.base.parameters.length);
    return (theta) => rowOf(link.rows(theta, [], 1), 0, inner);
  };
  const map = mapper();
  return {
    quantiles: (theta, p, q, count, x) => base.quantiles(map(theta), p, q, count, x),
    draw: (stream, theta, x) => base.draw(stream, map(theta), x),
    expectation(count, functions, mild, theta) {
      const own = mapper();
      const expectation = base.expectation(count, functions, mild, own(theta));
      return { values: expectation.values, integrate: () => (own(theta), expectation.integrate()) };
    },
  };
}

/** Entry k of each array belongs to row k of the covariates, as `table` gives them at the time. */
export function rowSolver(link: Link, base: Solver, table: () => readonly Float64Array[]): Solver {
  const inner = new Float64Array(link.base.parameters.length);
  const [oneP, oneQ, one] = [0, 1, 2].map(() => new Float64Array(1));
  const isValid = (): boolean =>
    link.base.parameters.every(({ domain }, k) => inner[k] > domain.low && inner[k] < domain.high);
  const eachRow = (theta: ArrayLike<number>, count: number, x: Float64Array, make: (row: number) => void): void => {
    const columns = link.rows(theta, table(), count);
    for (let row = 0; row < count; row++) {
      rowOf(columns, row, inner);
      if (isValid()) make(row);
      else one[0] = NaN;
      x[row] = one[0];
    }
  };
  return {
    quantiles: (theta, p, q, count, x) =>
      eachRow(theta, count, x, (row) => {
        oneP[0] = p[row];
        oneQ[0] = q[row];
        base.quantiles(inner, oneP, oneQ, 1, one);
      }),
    draw: (stream, theta, x) => eachRow(theta, x.length, x, () => base.draw(stream, inner, one)),
    expectation() {
      throw new Error('a law with covariates has no one expectation');
    },
  };
}
