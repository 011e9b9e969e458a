/** The family that is fitted, with its free parameters on the unconstrained scale where the optimiser works. */
import { cached } from '../common/cache.ts';
import { InputError } from '../common/errors.ts';
import type { Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import type { Family, Law, Link, Parameter } from '../distributions/family.ts';
import { fromFree, fromFreeExpr, isBounded, toFree } from '../distributions/free-scale.ts';
import { compile, type Compiled } from '../formula/compile/kernel.ts';
import type { KernelSource } from '../formula/compile/compiled.ts';
import { constant, dependsOn, type Expr, scalar } from '../formula/expression.ts';
import { reuseExponentials } from '../formula/reuse.ts';
import { guardUnderflow } from '../formula/underflow.ts';
import type { Censor } from '../sampling/censoring/scheme.ts';

/** The law as a function of the free variables, ready to be differentiated in them. */
export interface Symbols extends Law {
  readonly free: readonly Expr[];
  /** All the family's parameters, as formulas in the kernel's scalars. */
  readonly values: readonly Expr[];
  /** The law without its guards against underflow, for further rewriting. */
  readonly law: Law;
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
      const values = family.parameters.map(({ domain }, k) =>
        free.includes(k) ? fromFreeExpr(constant(domain.low), constant(domain.high), scalars[k]) : scalars[k],
      );
      const law = family.law(values);
      const [cdf, logPdf, logCdf, logSurvival] = [law.cdf, law.logPdf, law.logCdf, law.logSurvival].map((e) =>
        reuseExponentials(guardUnderflow(e)),
      );
      return {
        scalars,
        symbols: { ...law, cdf, logPdf, logCdf, logSurvival, law, values, free: free.map((k) => scalars[k]) },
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
  /** Their places among all the family's parameters. */
  readonly free: readonly number[];
  /** For several samples, the model of each, with the same parameters. */
  readonly groups?: readonly Model[];
  /** All the family's parameters, with NaN for the free ones. */
  private readonly fixed: Float64Array;
  private readonly form: Form;

  /** `fixed` has a value for each parameter that is held, and NaN or nothing for each that is estimated. */
  constructor(family: Family, fixed: readonly number[] = []) {
    this.family = family;
    this.fixed = Float64Array.from(family.parameters, (_, k) => fixed[k] ?? NaN);
    this.free = [...this.fixed.keys()].filter((k) => Number.isNaN(this.fixed[k]));
    this.parameters = this.free.map((k) => family.parameters[k]);
    this.logarithmic = this.parameters.map(({ domain }) => isBounded(domain));
    this.form = formOf(family, this.free);
    this.groups = family.groups?.map((group) => new Model(group.family, fixed));
    const { lower, upper } = this.symbols;
    if ((lower.varies || upper.varies) && this.movingSupport)
      throw new InputError(
        `an end of the support of ${family.name} cannot depend on both covariates and coefficients.`,
      );
  }

  /** Censoring with parameters of its own adds them to the model's. */
  static of(call: Resolved, catalogue: Catalogue, informative?: Censor['informative']): Model {
    const family = catalogue.family(call);
    return new Model(informative?.extend(family) ?? family, catalogue.values(call));
  }

  /** Whether an end of the support depends on an estimated parameter. */
  get movingSupport(): boolean {
    if (this.groups) return this.groups.some(({ movingSupport }) => movingSupport);
    const { lower, upper, free } = this.symbols;
    return free.some((variable) => dependsOn(lower, variable) || dependsOn(upper, variable));
  }

  /** The variables of the covariates, which kernels take after their own inputs. */
  get columns(): readonly Expr[] {
    return this.family.link?.columns ?? [];
  }

  /** The model at these values of its covariates. */
  given(values: readonly number[]): Model {
    return values.length > 0 ? new Model((this.family.link as Link).given(values), [...this.fixed]) : this;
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
