/** The family that is fitted, with its free parameters on the unconstrained scale where the optimiser works. */
import { cached } from '../common/cache.ts';
import type { Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import type { Family, Law, Parameter } from '../distributions/family.ts';
import { fromFree, fromFreeExpr, isBounded, toFree } from '../distributions/free-scale.ts';
import { compile, type Compiled } from '../formula/compile/kernel.ts';
import type { KernelSource } from '../formula/compile/compiled.ts';
import { constant, type Expr, scalar } from '../formula/expression.ts';
import { guardUnderflow } from '../formula/underflow.ts';

/** The law as a function of the free variables, ready to be differentiated in them. */
export interface Symbols extends Law {
  readonly free: readonly Expr[];
}

/** What all models share that hold the same parameters of one family fixed, at whatever values. */
interface Form {
  readonly symbols: Symbols;
  readonly scalars: readonly Expr[];
  readonly kernels: Map<string, Compiled>;
}

const forms = new Map<Family, Map<string, Form>>();

function formOf(family: Family, free: readonly number[]): Form {
  return cached(
    cached(forms, family, () => new Map<string, Form>()),
    free.join(),
    () => {
      const scalars = family.parameters.map(({ name, domain }, k) =>
        free.includes(k) ? scalar(`free ${name}`) : scalar(name, domain),
      );
      const law = family.law(
        family.parameters.map(({ domain }, k) =>
          free.includes(k) ? fromFreeExpr(constant(domain.low), constant(domain.high), scalars[k]) : scalars[k],
        ),
      );
      const [logPdf, logCdf, logSurvival] = [law.logPdf, law.logCdf, law.logSurvival].map(guardUnderflow);
      return {
        scalars,
        symbols: { ...law, logPdf, logCdf, logSurvival, free: free.map((k) => scalars[k]) },
        kernels: new Map(),
      };
    },
  );
}

export class Model {
  readonly family: Family;
  /** The parameters that are estimated. A point, `eta`, has one entry for each. */
  readonly parameters: readonly Parameter[];
  /** Which entries of a point are logarithms or logits. */
  readonly logarithmic: readonly boolean[];
  private readonly free: readonly number[];
  /** All the family's parameters, with NaN for the free ones. */
  private readonly fixed: Float64Array;
  private readonly form: Form;

  constructor(family: Family, fixed: Readonly<Record<string, unknown>> = {}) {
    const value = ({ name }: Parameter): number => (typeof fixed[name] === 'number' ? fixed[name] : NaN);
    this.family = family;
    this.fixed = Float64Array.from(family.parameters, value);
    this.free = [...this.fixed.keys()].filter((k) => Number.isNaN(this.fixed[k]));
    this.parameters = this.free.map((k) => family.parameters[k]);
    this.logarithmic = this.parameters.map(({ domain }) => isBounded(domain));
    this.form = formOf(family, this.free);
  }

  /** In a resolved model, a parameter's value is a number if it is fixed and the word `free` if it is estimated. */
  static of({ name, arguments: given }: Resolved, catalogue: Catalogue): Model {
    return new Model(catalogue.family(name, Object.keys(given)), given);
  }

  get size(): number {
    return this.free.length;
  }

  get symbols(): Symbols {
    return this.form.symbols;
  }

  /** Whether the family's parameter number k is free, or is fixed at this value. */
  allows(k: number, value: number): boolean {
    return this.free.includes(k) || this.fixed[k] === value;
  }

  /** The point at which the free parameters have the values that `theta` gives to all the family's parameters. */
  toFree(theta: ArrayLike<number>, eta: Float64Array = new Float64Array(this.size)): Float64Array {
    for (let i = 0; i < this.free.length; i++) eta[i] = toFree(this.parameters[i].domain, theta[this.free[i]]);
    return eta;
  }

  /** All the family's parameters at a point. */
  toNatural(eta: Float64Array, theta: Float64Array = new Float64Array(this.fixed.length)): Float64Array {
    for (let k = 0; k < theta.length; k++) theta[k] = this.fixed[k];
    for (let i = 0; i < this.free.length; i++) theta[this.free[i]] = fromFree(this.parameters[i].domain, eta[i]);
    return theta;
  }

  /** The kernel of that name, compiled on first use. It is shared, so load it before each series of runs. */
  kernel(name: string, source: (symbols: Symbols) => Omit<KernelSource, 'scalars'>): Compiled {
    const { kernels, scalars, symbols } = this.form;
    return cached(kernels, name, () => compile({ scalars, ...source(symbols) }));
  }

  /** Runs one of this model's kernels at a point. */
  run(kernel: Compiled, eta: Float64Array): Compiled {
    const { scalars } = kernel;
    for (let k = 0; k < scalars.length; k++) scalars[k] = this.fixed[k];
    for (let i = 0; i < this.free.length; i++) scalars[this.free[i]] = eta[i];
    kernel.run();
    return kernel;
  }
}
