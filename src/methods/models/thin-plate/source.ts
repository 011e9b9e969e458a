/** Data for the thin-plate model, on a design that is the same in every replicate. */
import { between, FINITE_RULE, wholeNumber } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import type { Resolved } from '../../../common/resolved.ts';
import { Distribution } from '../../../distributions/distribution.ts';
import { evaluate } from '../../../formula/evaluate.ts';
import { scalar } from '../../../formula/expression.ts';
import { formula } from '../../../formula/translate.ts';
import { type Source, tableMaker } from '../../../sampling/source.ts';
import { columnsArgument, formulasIn } from '../columns.ts';
import { ERRORS } from './errors.ts';

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

function functionOf(text: string, ...names: string[]): (...values: number[]) => number {
  const e = formula(text, Object.fromEntries(names.map((name) => [name, scalar(name)])));
  return (...values) => evaluate(e, new Map(names.map((name, k) => [scalar(name), values[k]])));
}

export const varyingSurface: Source = {
  name: 'varying_surface',
  description:
    'y = constant + the linear terms in z1, z2, .. + curves in r times x1, x2, .. + a surface in t1 and t2 + sqrt(phi) * error',
  arguments: [
    { name: 'constant', description: 'of the mean', rule: FINITE_RULE, default: 0 },
    {
      name: 'linear',
      description: 'the coefficients of z1, z2, ..',
      rule: { type: 'list', item: FINITE_RULE, options: [] },
      optional: true,
    },
    columnsArgument('curves', 'a list of formulas in r'),
    columnsArgument('surface', 'in t1 and t2', '0'),
    { name: 'phi', description: 'the squared scale', rule: between(0, Infinity), default: 1 },
    ERRORS,
    {
      name: 'knots',
      description: 'the values of r, from 0 to 1',
      rule: wholeNumber(3, LIMITS.sampleSize),
      default: 20,
    },
  ],
  prepare(args, size, catalogue) {
    const [linear, phi, knots] = [(args.linear ?? []) as number[], args.phi as number, args.knots as number];
    const curves = formulasIn(args.curves).map((text) => functionOf(text, 'r'));
    if (linear.length + curves.length + 2 > PRIMES.length)
      throw new InputError(`there may be ${PRIMES.length - 2} linear terms and curves in all.`);
    // Each column takes the fractional parts of the multiples of another prime's root, which fill the cube evenly.
    const roots = PRIMES.map(Math.sqrt).values();
    const even = (): Float64Array => {
      const root = roots.next().value as number;
      return new Float64Array(size).map((_, row) => ((row + 1) * root) % 1);
    };
    const [zs, xs] = [linear.map(even), curves.map(() => even().map((u) => 2 * u - 1))];
    const [t1, t2, surface] = [even(), even(), functionOf(args.surface as string, 't1', 't2')];
    const r = t1.map((_, row) => (row % knots) / (knots - 1));
    const mean = r.map((at, row) => {
      const terms = [...zs.map((z, k) => linear[k] * z[row]), ...xs.map((x, k) => curves[k](at) * x[row])];
      return terms.reduce((sum, term) => sum + term, (args.constant as number) + surface(t1[row], t2[row]));
    });
    if (!mean.every(Number.isFinite)) throw new InputError('the curves and the surface must be finite from 0 to 1.');
    const [y, errors] = [new Float64Array(size).fill(NaN), Distribution.of(args.errors as Resolved, catalogue)];
    const numbered = <T>(stem: string, items: readonly T[]): [string, T][] =>
      items.map((item, k) => [`${stem}${k + 1}`, item]);
    const columns = new Map([
      ['y', y],
      ...numbered('z', zs),
      ...numbered('x', xs),
      ['r', r],
      ...numbered('t', [t1, t2]),
    ]);
    const truth = { ...Object.fromEntries(numbered('z', linear)), phi };
    return tableMaker({ columns, mean, curves: new Map(numbered('x', curves)) }, truth, (stream) => {
      errors.draw(stream, y);
      for (let row = 0; row < size; row++) y[row] = mean[row] + Math.sqrt(phi) * y[row];
    });
  },
};
