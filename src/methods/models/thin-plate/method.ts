/** Varying coefficients with a thin-plate surface: Moraga, Ibacache-Pulgar and Nicolis (2021), Chilean Journal of Statistics 12(2). */
import { cached, lazy } from '../../../common/cache.ts';
import { FINITE_RULE, oneOf } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import type { Resolved } from '../../../common/resolved.ts';
import { Distribution } from '../../../distributions/distribution.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import type { RowResults } from '../../method.ts';
import { columnOf, columnsArgument, soleFormula } from '../columns.ts';
import type { TableModel } from '../table-model.ts';
import { ERRORS, type Errors, errorsOf } from './errors.ts';
import { chooseSmoothing, CRITERIA, type Criterion, type Penalised, penalisedFit } from './penalised.ts';
import type { Functional, Smoother } from './smoother.ts';
import { Terms } from './terms.ts';

const KAPPA = { type: 'number', allowed: 'positive or Inf', accepts: (value: number) => value > 0 } as const;

type Reader = (functional: Functional) => [estimate: number, error: number];

function rowsOf(terms: Terms, fit: Penalised, errors: Errors, y: Float64Array, read: Reader): RowResults {
  const { smoother, mean, phi } = fit;
  const residual = smoother.residualSds().map((sd, i) => (y[i] - mean[i]) / (sd * Math.sqrt(errors.variance * phi)));
  const curves = terms.curves.map(({ name, by, r }, k) => {
    const known = new Map<number, number[]>();
    const found = Array.from(r, (at) => cached(known, at, () => read(terms.curveAt(smoother, k, at))));
    const [estimates, ses] = [0, 1].map((field) => Float64Array.from(found, (pair) => pair[field]));
    return { name: `coefficient of ${name}`, against: by, at: r, estimates, errors: ses };
  });
  return { fitted: mean, residual, curves };
}

export const thinPlate: TableModel = {
  name: 'thin_plate',
  source: 'varying_surface',
  description: 'A penalised regression with coefficients that vary as cubic splines, and a thin-plate surface',
  arguments: [
    columnsArgument('response', 'in the columns', 'y'),
    columnsArgument('linear', 'a list of the columns with a constant coefficient'),
    columnsArgument('varying', 'those whose coefficient varies'),
    columnsArgument('by', 'the column that they vary with, or one for each'),
    columnsArgument('surface', 'the two coordinates'),
    {
      name: 'at',
      description: 'the values of "by" where the curves are reported',
      rule: { type: 'list', item: FINITE_RULE, options: [] },
      optional: true,
    },
    ERRORS,
    {
      name: 'kappa',
      description: 'the penalty of all terms, or of each curve and then the surface',
      rule: { type: 'list', item: KAPPA, options: [] },
      optional: true,
    },
    {
      name: 'choose',
      description: 'what chooses the penalties if none is given',
      rule: oneOf(...CRITERIA),
      default: 'gcv',
    },
    {
      name: 'variance',
      description: 'the inverse penalised information, or the variance over samples',
      rule: oneOf('penalised', 'frequentist'),
      default: 'penalised',
    },
  ],
  prepare(table, args, { catalogue }) {
    const response = columnOf(table, soleFormula(args.response, 'response'));
    const n = response().length;
    const [terms, errors] = [new Terms(table, args, n), errorsOf(Distribution.of(args.errors as Resolved, catalogue))];
    const given = args.kappa as readonly number[] | undefined;
    if (given && given.length !== 1 && given.length !== terms.penalised.length)
      throw new InputError(`kappa needs one value, or one for each of ${terms.penalised.join(', ')}.`);
    const kappas = given && terms.penalised.map((_, k) => given[k] ?? given[0]);
    const points = terms.curves.flatMap(({ name, by }, k) =>
      [...new Set((args.at ?? []) as number[])].map((at) => ({
        k,
        at,
        name: `${name}(${Number(at.toPrecision(6))})`,
        truth: (by === 'r' ? table.curves?.get(name)?.(at) : undefined) ?? NaN,
      })),
    );
    const functionals = new WeakMap<Smoother, Functional[]>();
    const functionalsOf = (smoother: Smoother): Functional[] => {
      const found = functionals.get(smoother) ?? [
        ...terms.linear.map((_, a) => terms.coefficient(smoother, a)),
        ...points.map(({ k, at }) => terms.curveAt(smoother, k, at)),
      ];
      functionals.set(smoother, found);
      return found;
    };
    const { mean: truth } = table;
    return {
      parameters: [...terms.linear, ...points.map(({ name }) => name), 'phi'],
      summaries: [
        'edf',
        'loglik',
        ...CRITERIA,
        ...(kappas ? [] : terms.penalised.map((name) => `kappa(${name})`)),
        ...(truth ? ['fit_error'] : []),
      ],
      // The surface has a level of its own, so the intercept is not the source's constant.
      truth: { intercept: NaN, ...Object.fromEntries(points.map((point) => [point.name, point.truth])) },
      fit() {
        const y = response();
        const { fit, atEdge } = kappas
          ? { fit: penalisedFit(terms.smoother(kappas), errors, y), atEdge: false }
          : chooseSmoothing(terms.smoother, terms.firstKappas(), errors, y, args.choose as Criterion);
        if (typeof fit === 'string') return { status: fit };
        const { smoother, working, mean, phi } = fit;
        const read: Reader = ({ weights, variance }) => [
          dot(weights, working),
          Math.sqrt((phi / errors.location) * (args.variance === 'penalised' ? variance : dot(weights, weights))),
        ];
        const pairs = [...functionalsOf(smoother).map(read), [phi, (2 * phi) / Math.sqrt(n * errors.scale)]];
        const misses = truth?.map((value, i) => mean[i] - value);
        const summaries = [
          smoother.df,
          fit.loglik,
          ...CRITERIA.map((name) => fit[name]),
          ...(kappas ? [] : smoother.kappas),
        ];
        return {
          status: atEdge ? 'boundary' : 'ok',
          estimates: [
            ...pairs.map(([estimate]) => estimate),
            ...summaries,
            ...(misses ? [dot(misses, misses) / n] : []),
          ],
          errors: pairs.map(([, error]) => error),
          rows: lazy(() => rowsOf(terms, fit, errors, y, read)),
        };
      },
    };
  },
};
