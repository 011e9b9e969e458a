/** Independent priors, as a density on a free scale that covers just what they allow. */
import { cached } from '../../common/cache.ts';
import { InputError } from '../../common/errors.ts';
import { printResolved, type Resolved } from '../../common/resolved.ts';
import { Distribution } from '../../distributions/distribution.ts';
import { isContinuous } from '../../distributions/family.ts';
import { fromFreeExpr } from '../../distributions/free-scale.ts';
import { add, neg, sub, substitute, ZERO } from '../../formula/build.ts';
import { compile, type Compiled } from '../../formula/compile/kernel.ts';
import { derivative } from '../../formula/differentiate.ts';
import { constant, type Expr, scalar } from '../../formula/expression.ts';
import type { Range } from '../../formula/operations.ts';
import { logOf, stabilise } from '../../formula/stabilise.ts';
import { guardUnderflow } from '../../formula/underflow.ts';
import { type Order, upTo } from '../fitting/terms.ts';
import type { Workbench } from '../workbench.ts';

export const IMPROPER_PRIORS = [
  { name: 'flat', description: "Constant over the parameter's range", arguments: [] },
  {
    name: 'log_flat',
    description: 'Constant in its logarithm or logit: the limit of gamma(0, rate = 0)',
    arguments: [],
  },
];

export interface Prior {
  readonly range: Range;
  /** Whether that is less than the parameter's own. */
  readonly narrowed: boolean;
  readonly proper: boolean;
  readonly variable: Expr;
  /** Minus the log-density of the variable, so with the Jacobian. */
  readonly term: Expr;
}

function logFlat(point: Expr, { low, high }: Range): Expr {
  const [below, above] = [low > -Infinity && sub(point, low), high < Infinity && sub(high, point)].map((gap) =>
    gap ? logOf(stabilise(gap)) : ZERO,
  );
  return neg(add(below, above));
}

/** `call` has a distribution for each parameter. The spec's bounds truncate them. */
export function priorsOf({ model, catalogue, options }: Workbench, call: Resolved | undefined): Prior[] {
  const names = model.parameters.map(({ name }) => name);
  if (!call)
    throw new InputError(`a Bayesian method needs "priors", with a distribution for each of ${names.join(', ')}.`);
  return model.parameters.map(({ name, domain }) => {
    const given = call.arguments[name] as Resolved | undefined;
    if (!given) throw new InputError(`"priors" has none for ${name}.`);
    const proper = !IMPROPER_PRIORS.some((entry) => entry.name === given.name) || catalogue.names.includes(given.name);
    const law = proper ? Distribution.of(given, catalogue) : undefined;
    if (law && (!isContinuous(law.family) || law.family.improper))
      throw new InputError(`the prior of ${name} must be a continuous law, unlike ${law.family.name}.`);
    const [, low = -Infinity, high = Infinity] = options.bounds?.find(([bounded]) => bounded === name) ?? [];
    const range = {
      low: Math.max(domain.low, low, law?.support.low ?? low),
      high: Math.min(domain.high, high, law?.support.high ?? high),
    };
    if (!(range.low < range.high))
      throw new InputError(
        `${printResolved(given)} has no mass in the range of ${name}, ${domain.low} to ${domain.high}.`,
      );
    const variable = scalar(`free ${name}`);
    const point = fromFreeExpr(constant(range.low), constant(range.high), variable);
    const own = law?.family.law(law.theta.map(constant));
    const logDensity = own
      ? substitute(own.logPdf, own.x, point)
      : given.name === 'flat'
        ? ZERO
        : logFlat(point, domain);
    const term = neg(guardUnderflow(stabilise(add(logDensity, logOf(stabilise(derivative(point, variable)))))));
    return { range, narrowed: range.low > domain.low || range.high < domain.high, proper, variable, term };
  });
}

const kernels = new Map<string, Compiled>();

export function priorKernel(priors: readonly Prior[], order: Order): Compiled {
  const scalars = priors.map(({ variable }) => variable);
  const sum = priors.reduce((all, { term }) => add(all, term), ZERO);
  return cached(kernels, `${order} ${sum.id} ${scalars.map(({ id }) => id).join()}`, () =>
    compile({ scalars, values: upTo(order, sum, scalars) }),
  );
}
