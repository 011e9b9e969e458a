/** The terms of a thin-plate model on one table. */
import { cached, lazy } from '../../../common/cache.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { grouped } from '../../../common/text.ts';
import { extremes } from '../../../numeric/descriptive.ts';
import { orthonormal, symmetric, traceOf } from '../../../numeric/linear-algebra.ts';
import type { NamedTable } from '../../../sampling/source.ts';
import { fixedColumn, formulasIn } from '../columns.ts';
import type { Args } from '../table-model.ts';
import { projected, splineKernel, surfaceKernel } from './kernels.ts';
import { type Functional, Smoother } from './smoother.ts';

/** Smoothers are kept for the next replicates until they hold so many numbers. */
const KEPT_ENTRIES = 1 << 23;
/** The search for a kappa begins where its term has a few degrees of freedom. */
const FIRST_WEIGHT = 10;

interface Curve {
  readonly name: string;
  readonly by: string;
  readonly x: Float64Array;
  readonly r: Float64Array;
  readonly first: number;
}

export class Terms {
  /** The names of the unpenalised coefficients that are reported. They come first among `fixed`. */
  readonly linear: readonly string[];
  readonly curves: readonly Curve[];
  /** The curves, and then the surface if there is one. */
  readonly penalised: readonly string[];
  private readonly fixed: readonly Float64Array[];
  private readonly kernels: () => Float64Array[];
  private readonly smoothers = new Map<string, Smoother>();

  constructor(table: NamedTable, args: Args, n: number) {
    const [linear, varying, by, sites] = [args.linear, args.varying, args.by, args.surface].map(formulasIn);
    if (n > LIMITS.smoothedRows) throw new InputError(`thin_plate takes up to ${grouped(LIMITS.smoothedRows)} rows.`);
    if (varying.length > 0 && by.length !== 1 && by.length !== varying.length)
      throw new InputError('"by" needs the column that the coefficients vary with, or one for each.');
    if (sites.length !== 0 && sites.length !== 2) throw new InputError('"surface" needs two coordinates.');
    const read = (text: string): Float64Array => fixedColumn(table, text);
    this.linear = ['intercept', ...linear];
    this.curves = varying.map((name, k) => {
      const r = read(by[k] ?? by[0]);
      return { name, by: by[k] ?? by[0], x: read(name), r, first: extremes(r)[0] };
    });
    this.penalised = [...varying, ...(sites.length > 0 ? ['surface'] : [])];
    const [t1, t2] = sites.map(read);
    this.fixed = [
      new Float64Array(n).fill(1),
      ...linear.map(read),
      ...this.curves.flatMap(({ x, r, first }) => [x, x.map((value, i) => value * (r[i] - first))]),
      ...(t1 ? [t1, t2] : []),
    ];
    if (n < this.fixed.length + 3 || !orthonormal(this.fixed))
      throw new InputError('the linear parts of the terms cannot be told apart on these rows. Leave out a term.');
    this.kernels = lazy(() => [
      ...this.curves.map(({ x, r, first }) =>
        symmetric(n, (i, j) => x[i] * x[j] * splineKernel(r[i] - first, r[j] - first)),
      ),
      ...(t1 ? [surfaceKernel(t1, t2)] : []),
    ]);
  }

  readonly smoother = (kappas: readonly number[]): Smoother => {
    const { smoothers, fixed } = this;
    if (!smoothers.has(kappas.join()) && 2 * smoothers.size * fixed[0].length * fixed[0].length > KEPT_ENTRIES)
      smoothers.delete(smoothers.keys().next().value as string);
    return cached(smoothers, kappas.join(), () => new Smoother(fixed, this.kernels(), kappas));
  };

  readonly firstKappas = lazy(() => {
    const basis = orthonormal(this.fixed) as Float64Array[];
    return this.kernels().map((kernel) => traceOf(projected(basis, kernel), basis[0].length) / FIRST_WEIGHT);
  });

  coefficient(smoother: Smoother, a: number): Functional {
    return smoother.functional(this.fixed.map((_, b) => Number(a === b)));
  }

  curveAt(smoother: Smoother, k: number, at: number): Functional {
    const [{ x, r, first }, kappa, place] = [this.curves[k], smoother.kappas[k], this.linear.length + 2 * k];
    const s = at - first;
    return smoother.functional(
      this.fixed.map((_, b) => (b === place ? 1 : b === place + 1 ? s : 0)),
      x.map((value, i) => (value * splineKernel(s, r[i] - first)) / kappa),
      splineKernel(s, s) / kappa,
    );
  }
}
