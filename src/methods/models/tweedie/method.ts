/** Longitudinal data with multiplicative random effects: Holst and Jorgensen (2015), Chilean Journal of Statistics 6(1), 15-36. */
import { groupBy } from '../../../common/cache.ts';
import { FINITE_RULE, oneOf } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { exp } from '../../../numeric/elementary.ts';
import { orthonormal } from '../../../numeric/linear-algebra.ts';
import type { NamedTable } from '../../../sampling/source.ts';
import type { RowResults } from '../../method.ts';
import { columnOf, columnsArgument, demandValues, fixedColumn, formulasIn, soleFormula } from '../columns.ts';
import type { Args, TableModel } from '../table-model.ts';
import { chase } from './chaser.ts';
import { Equations } from './equations.ts';
import { type Component, type Components, Panel } from './panel.ts';

const LATENT: Readonly<Record<string, readonly Component[]>> = {
  ar1: ['sigma2', 'omega2', 'rho2', 'alpha'],
  intercept: ['sigma2', 'rho2'],
  none: ['rho2'],
};

function panelsOf(table: NamedTable, args: Args): Panel[] {
  const [cluster, time] = ['cluster', 'time'].map((name) => fixedColumn(table, soleFormula(args[name], name)));
  const design = [time.map(() => 1), ...formulasIn(args.covariates).map((text) => fixedColumn(table, text))];
  if (!time.every(Number.isInteger))
    throw new InputError('time must be whole numbers: the steps of the latent process.');
  if (!orthonormal(design))
    throw new InputError('the covariates and the intercept cannot be told apart. Leave one out.');
  const clusters = [...groupBy([...time.keys()], (row) => String(cluster[row])).values()].map((rows) =>
    rows.toSorted((a, b) => time[a] - time[b]),
  );
  if (clusters.length < 2 || clusters.some((rows) => rows.length > LIMITS.clusterSize))
    throw new InputError(`there must be two clusters or more, each of up to ${LIMITS.clusterSize} rows.`);
  const alike = groupBy(clusters, (rows) =>
    [time, ...design].map((column) => rows.map((row) => column[row]).join()).join(';'),
  );
  return [...alike.values()].map((own) => {
    const [times, ...columns] = [time, ...design].map((column) => Float64Array.from(own[0], (row) => column[row]));
    return new Panel(columns, [...times], own);
  });
}

/** The best linear predictor of the latent process is 1 + u less the noise's share of u. */
function rowsOf(panels: readonly Panel[], { sigma2, omega2, rho2, alpha, r3 }: Components, count: number): RowResults {
  const [fitted, residual, latent] = [0, 1, 2].map(() => new Float64Array(count));
  for (const panel of panels) {
    const noise = panel.noise(r3);
    panel.residuals.forEach((u, i) =>
      panel.solve(u).forEach((solved, t) => {
        const row = panel.rows[i][t];
        fitted[row] = exp(panel.logMeans[t]);
        residual[row] = u[t] / Math.sqrt(sigma2 + omega2 / (1 - alpha * alpha) + rho2 * noise[t]);
        latent[row] = 1 + u[t] - rho2 * noise[t] * solved;
      }),
    );
  }
  return { fitted, residual, latent };
}

export const tweedie: TableModel = {
  name: 'tweedie',
  source: 'tweedie_clusters',
  description: 'A log-linear model of clusters over time, by quasi-score and Pearson estimating equations',
  arguments: [
    columnsArgument('response', 'in the columns', 'y'),
    columnsArgument('covariates', 'a list, with the coefficients beta1, beta2, ..'),
    { ...columnsArgument('cluster', 'the column that names it', 'cluster'), labels: true },
    columnsArgument('time', 'in whole steps', 'time'),
    {
      name: 'latent',
      description: "the process: AR(1) about the cluster's level, that level alone, or none",
      rule: oneOf(...Object.keys(LATENT)),
      default: 'ar1',
    },
    { name: 'power', description: 'r3, or where its search starts', rule: FINITE_RULE, default: 2 },
    { name: 'free_power', description: 'whether r3 is estimated', rule: oneOf('no', 'yes'), default: 'no' },
    {
      name: 'corrected',
      description: 'whether the Pearson function is corrected for its bias',
      rule: oneOf('yes', 'no'),
      default: 'yes',
    },
    {
      name: 'variance',
      description: "of the coefficients; the components' is always the sandwich",
      rule: oneOf('sandwich', 'model'),
      default: 'sandwich',
    },
  ],
  prepare(table, args) {
    const text = soleFormula(args.response, 'response');
    const [response, panels] = [columnOf(table, text), panelsOf(table, args)];
    demandValues(table, text, response(), '0 or more', (value) => value >= 0);
    const free = [...LATENT[args.latent as string], ...(args.free_power === 'yes' ? (['r3'] as const) : [])];
    const equations = new Equations(panels, free, args.corrected === 'yes');
    return {
      parameters: [...panels[0].design.map((_, a) => `beta${a}`), ...free],
      summaries: [],
      fit() {
        const y = response();
        const found = chase(equations, y, args.power as number);
        if (typeof found === 'string') return { status: found };
        const { beta, gamma } = found;
        const errors = equations.sandwich(beta, gamma, y);
        if (args.variance === 'model')
          errors.set(beta.map((_, a) => Math.sqrt(equations.modelCovariance[a * (beta.length + 1)])));
        return {
          status: errors.every(Number.isFinite) ? 'ok' : 'singular_information',
          estimates: [...beta, ...free.map((name) => gamma[name])],
          errors,
          rows: () => rowsOf(panels, gamma, y.length),
        };
      },
    };
  },
};
