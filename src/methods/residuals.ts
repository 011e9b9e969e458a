/** Residuals of a fit, for each unit in the order of `Sample.units`. */
import { lazy } from '../common/cache.ts';
import { isContinuous } from '../distributions/family.ts';
import { runKernel } from '../distributions/kernels.ts';
import { logsAnywhere } from '../distributions/law.ts';
import { column } from '../formula/expression.ts';
import { guardUnderflow } from '../formula/underflow.ts';
import { exp, log } from '../numeric/elementary.ts';
import { qnorm } from '../numeric/normal.ts';
import type { Stream } from '../random/stream.ts';
import { gatherer } from './fitting/terms.ts';
import { baseKernel, RowLaws } from './row-laws.ts';
import type { Workbench } from './workbench.ts';

export type UnitLogs = Record<'logPdf' | 'logCdf' | 'logSurvival', Float64Array>;

/** Each unit's law at a value of its own. */
export function unitLogs({ model, sample }: Workbench, eta: Float64Array, values: Float64Array): UnitLogs {
  const kernel = model.kernel('unit logs', ({ law }) => {
    const at = column('at');
    const { logPdf, logCdf, logSurvival } = logsAnywhere(law, at, model.family.counts, model.family.atoms?.points);
    return { inputs: [at, ...model.columns], columns: [logPdf, logCdf, logSurvival].map(guardUnderflow) };
  });
  kernel.load([values, ...gatherer(model)(sample, sample.unitRows(), values.length)], values.length);
  const [logPdf, logCdf, logSurvival] = model.run(kernel, eta).columns.map((own) => own.slice(0, values.length));
  return { logPdf, logCdf, logSurvival };
}

/** What the residuals of one fit have in common. Each part is computed when it is first needed. */
export class Units {
  readonly bench: Workbench;
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly stream: Stream;
  /** At the value, or at the finite bound of a censored unit. */
  readonly logs: () => UnitLogs;
  readonly atUpperBound: () => UnitLogs;
  readonly laws: () => RowLaws;
  readonly moments: () => (readonly [number, number])[];
  readonly leverages: () => Float64Array;

  constructor(bench: Workbench, eta: Float64Array, stream: Stream) {
    const { size } = bench.sample;
    [this.bench, this.stream, this.from, this.to] = [bench, stream, new Float64Array(size), new Float64Array(size)];
    bench.sample.units(this.from, this.to);
    this.logs = lazy(() =>
      unitLogs(
        bench,
        eta,
        this.from.map((from, k) => (from > -Infinity ? from : this.to[k])),
      ),
    );
    this.atUpperBound = lazy(() =>
      unitLogs(
        bench,
        eta,
        this.to.map((to, k) => (to < Infinity ? to : this.from[k])),
      ),
    );
    this.laws = lazy(() => bench.once('row laws', () => new RowLaws(bench)).load(eta));
    this.moments = lazy(() => Array.from(this.from, (_, k) => this.laws().at(k).moments()));
    this.leverages = lazy(() => this.laws().leverages());
  }

  /** NaN for a censored unit, unless it is right-censored and `rightToo` is set. */
  map(of: (unit: number) => number, rightToo: boolean = false): Float64Array {
    return this.from.map((from, k) => (from === this.to[k] || (rightToo && this.to[k] === Infinity) ? of(k) : NaN));
  }
}

/** Dunn and Smyth (1996). Where the cdf jumps, or the unit is censored, the probability is drawn from its range. */
function quantile({ bench: { model }, from, to, stream, logs, atUpperBound }: Units): Float64Array {
  const { family } = model;
  return from.map((x, k) => {
    const { logPdf, logCdf, logSurvival } = logs();
    const jump =
      x === to[k] && !isContinuous(family) && (family.counts || family.atoms?.points.includes(x)) ? exp(logPdf[k]) : 0;
    // The chances to lie below the range, and above it.
    const below = x > -Infinity ? exp(logCdf[k]) - jump : 0;
    const above = x === to[k] ? exp(logSurvival[k]) : to[k] < Infinity ? exp(atUpperBound().logSurvival[k]) : 0;
    const width = x === to[k] ? jump : to[k] < Infinity ? 1 - below - above : exp(logSurvival[k]);
    const share = width > 0 ? stream.uniform() : 0;
    const p = Math.max(0, below) + share * width;
    return p < 0.5 ? qnorm(p) : -qnorm(above + (1 - share) * width);
  });
}

const martingale = (units: Units): Float64Array =>
  units.map((k) => Number(units.to[k] < Infinity) + units.logs().logSurvival[k], true);

/** The signed root of twice what the unit's log-density gains when its leading parameter is set free. */
const unitDeviance = (units: Units): Float64Array =>
  units.map((k) => {
    const gain = units.laws().saturate(k, units.from[k]) - units.logs().logPdf[k];
    return Math.sign(units.from[k] - units.moments()[k][0]) * Math.sqrt(2 * Math.max(0, gain));
  });

const pearson = (units: Units): Float64Array =>
  units.map((k) => (units.from[k] - units.moments()[k][0]) / Math.sqrt(units.moments()[k][1]));

const standardised =
  (of: (units: Units) => Float64Array) =>
  (units: Units): Float64Array =>
    of(units).map((value, k) => value / Math.sqrt(1 - units.leverages()[k]));

/** Ospina, Espinheira, Arias, Xavier, Leiva and Castro (2024). The precision is the base's parameter that does not lead. */
function combined(units: Units): Float64Array {
  const laws = units.laws();
  const { family } = laws.member.near;
  if (family.parameters.length !== 2) return units.map(() => NaN);
  const other = 1 - laws.leading;
  const kernel = baseKernel(family, `score ${other}`, (_, scores) => [scores[other]]);
  return units.map((k) => {
    const [[mean, variance], member] = [units.moments()[k], laws.at(k)];
    const [[score]] = runKernel(kernel, member.theta, [units.from.subarray(k, k + 1)], 1);
    return (units.from[k] - mean + score) / Math.sqrt(variance + member.information(other));
  });
}

export const RESIDUALS: Readonly<Record<string, { description: string; of: (units: Units) => Float64Array }>> = {
  quantile: { description: 'qnorm(F(x)), drawn from its range for a count or a censored unit', of: quantile },
  cox_snell: { description: '-log S(x)', of: (units) => units.map((k) => -units.logs().logSurvival[k], true) },
  martingale: { description: 'the status less that', of: martingale },
  deviance: {
    description: 'the signed root of -2 (m + status log(status - m)), with m the martingale residual',
    of: (units) =>
      martingale(units).map((m, k) => Math.sign(m) * Math.sqrt(-2 * (m + (units.to[k] < Infinity ? log(1 - m) : 0)))),
  },
  pearson: { description: '(x - mean) / sd', of: pearson },
  unit_deviance: {
    description: "the deviance residual of a generalised linear model, scaled by the unit's precision",
    of: unitDeviance,
  },
  standard_pearson: { description: 'pearson / sqrt(1 - leverage)', of: standardised(pearson) },
  standard_deviance: { description: 'unit_deviance / sqrt(1 - leverage)', of: standardised(unitDeviance) },
  combined: {
    description: '(x - mean + s) / sqrt(variance + var s), with s the score of the second parameter, a precision',
    of: combined,
  },
  leverage: {
    description: 'the diagonal of the hat matrix of the parameter through which covariates move the mean',
    of: (units) => units.leverages(),
  },
};
