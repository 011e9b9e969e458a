/** Drawing from a law that depends on covariates. */
import { cached } from '../common/cache.ts';
import { InputError } from '../common/errors.ts';
import { brief } from '../common/text.ts';
import { Distribution } from '../distributions/distribution.ts';
import type { Link } from '../distributions/family.ts';
import { baseValues, rowSolver } from '../distributions/linked-solver.ts';
import type { Expectation, Solver } from '../distributions/solver.ts';
import { median } from '../numeric/descriptive.ts';
import { lattice } from '../numeric/lattice.ts';
import type { Functions } from '../numeric/running-integral.ts';
import type { Censor } from './censoring/scheme.ts';
import { type Covariate, type CovariateMaker, newTable, type Table } from './covariates.ts';
import { Sample } from './sample.ts';

export const tableFor = ({ covariates }: Link, table: Table): Float64Array[] =>
  covariates.map((name) => table.get(name) as Float64Array);

/** The base of a linked law at the covariates' medians. Its solver serves every row. */
export function typicalLaw({ family, theta }: Distribution, table: Table): Distribution {
  const link = family.link as Link;
  return new Distribution(link.base, baseValues(link, theta, tableFor(link, table).map(median)));
}

/** A law whose solver gives each unit a value at its own covariates. */
class ByUnit extends Distribution {
  table: Table;
  private readonly rows: Solver;

  constructor(law: Distribution, typical: Table) {
    super(law.family, law.theta);
    const link = law.family.link as Link;
    this.table = typical;
    this.rows = rowSolver(link, typicalLaw(law, typical).solver, () => tableFor(link, this.table));
  }

  override get solver(): Solver {
    return this.rows;
  }
}

/** The same draw, at the sample's covariates if the law has any. `typical` must be the same in all replicates. */
export function conditionalDraw(draw: Censor['draw'], typical: Table): Censor['draw'] {
  const laws = new Map<Distribution, ByUnit>();
  return (stream, lifetime, theta, sample) => {
    if (!lifetime.family.link?.covariates.length) return draw(stream, lifetime, theta, sample);
    const law = cached(laws, lifetime, () => new ByUnit(lifetime, typical));
    law.table = sample.covariates as Table;
    return draw(stream, law, theta, sample);
  };
}

/** Evenly spread covariates and probabilities: so many stand in for the population. */
export const POPULATION = 20_000;
const FEW = 200;

/** Covariates that represent the design, in about `rows` rows: a multiple of the sample's size. */
export function spreadTable(
  covariates: readonly Covariate[],
  maker: CovariateMaker,
  size: number,
  rows: number = FEW,
): Table {
  const count = size * Math.ceil(rows / size);
  const table = newTable(covariates, count);
  maker.represent(table, (k) => lattice(count, k + 1));
  return table;
}

/** Throws unless the law's parameters are within their ranges in every row. */
export function checkRows({ family: { link }, theta }: Distribution, table: Table): void {
  if (!link) return;
  const columns = tableFor(link, table);
  const count = columns[0]?.length ?? 1;
  link.rows(theta, columns, count).forEach((values, k) => {
    const { name, domain } = link.base.parameters[k];
    const row = values.subarray(0, count).findIndex((value) => !(value > domain.low && value < domain.high));
    if (row < 0) return;
    const place = link.covariates.map((covariate, j) => `${covariate} = ${brief(columns[j][row])}`).join(', ');
    throw new InputError(
      `${name} of ${link.base.name} is ${brief(values[row])} at ${place}, outside its range of ${domain.low} to ${domain.high}.`,
    );
  });
}

/** A complete sample that stands in for the population. A unit that never fails is censored after the last failure. */
export function population(
  law: Distribution,
  covariates: readonly Covariate[],
  maker: CovariateMaker,
  size: number,
): { sample: Sample; values: Float64Array } {
  const table = spreadTable(covariates, maker, size, POPULATION);
  const p = lattice([...table.values()][0].length, 0);
  const values = new Float64Array(p.length);
  const { solver } = law.family.link ? new ByUnit(law, table) : law;
  solver.quantiles(
    law.theta,
    p,
    p.map((value) => 1 - value),
    p.length,
    values,
  );
  const sample = new Sample(p.length, law.family.improper, table);
  const end = values.reduce((most, value) => (value < Infinity ? Math.max(most, value) : most), -Infinity);
  sample.clear();
  for (const value of values) sample.add(Math.min(value, end), value);
  return { sample, values };
}

/** The law of a unit whose covariates are not known, for censoring schemes that are given a share. */
export class Marginal extends Distribution {
  private readonly values: () => Float64Array;

  constructor(law: Distribution, values: () => Float64Array) {
    super(law.family, law.theta);
    this.values = values;
  }

  override quantiles(p: Float64Array): Float64Array {
    const sorted = this.values().toSorted();
    return p.map((share) => sorted[Math.floor(share * sorted.length)]);
  }

  override expectation(count: number, functions: Functions): Expectation {
    const [x, values] = [this.values(), new Float64Array(count)];
    const integrate = (): number => {
      functions(x, x.length).forEach(
        (column, f) => (values[f] = x.reduce((sum, _, k) => sum + column[k], 0) / x.length),
      );
      return values.every(Number.isFinite) ? 0 : NaN;
    };
    return { values, integrate };
  }
}
