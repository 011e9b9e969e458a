/**
 * Families whose parameters are formulas in coefficients and covariates, and sets of them that share coefficients.
 * In such a formula a covariate is written as a call with no arguments, `age()`, and any other name is a coefficient.
 */
import { cached, lazy } from '../common/cache.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { apply } from '../formula/build.ts';
import { compile } from '../formula/compile/kernel.ts';
import { column, constant, type Expr, scalar } from '../formula/expression.ts';
import { POSITIVE, type Range, REAL } from '../formula/operations.ts';
import { stabilise } from '../formula/stabilise.ts';
import { children, namesIn, parse, replaceNodes, type Syntax } from '../formula/syntax.ts';
import { scopeOf, translate } from '../formula/translate.ts';
import type { Family, Link, Parameter } from './family.ts';
import { runKernel } from './kernels.ts';

/** What one parameter of the base is: a formula, or undefined where it stays a parameter. */
export type Slot = string | undefined;

export const covariateCall = (name: string): Syntax => ({ kind: 'call', name, arguments: [] });
const isCovariate = (syntax: Syntax): syntax is Syntax & { name: string } =>
  syntax.kind === 'call' && syntax.arguments.length === 0;

const covariatesIn = (syntax: Syntax): string[] =>
  isCovariate(syntax) ? [syntax.name] : children(syntax).flatMap(covariatesIn);
const coefficientsIn = (syntax: Syntax): string[] => namesIn(syntax).filter((name) => name !== 'pi' && name !== 'Inf');

/** The names that only multiply or divide the whole, and so are positive if it is. */
function factorsOf(syntax: Syntax): string[] {
  if (syntax.kind === 'name') return [syntax.name];
  if (syntax.kind === 'call') return syntax.name === 'sqrt' ? children(syntax).flatMap(factorsOf) : [];
  if (syntax.kind !== 'binary') return [];
  if (syntax.operator === '^') return factorsOf(syntax.left);
  return syntax.operator === '*' || syntax.operator === '/' ? children(syntax).flatMap(factorsOf) : [];
}

/** A coefficient that stands for a whole parameter has its range, and a factor of a positive one is positive. */
export function coefficientsOf(parts: readonly { base: Family; slots: readonly Slot[] }[]): Parameter[] {
  const domains = new Map<string, Range>();
  const narrow = (name: string, { low, high }: Range): void => {
    const known = domains.get(name) ?? REAL;
    const both = { low: Math.max(known.low, low), high: Math.min(known.high, high) };
    if (!(both.low < both.high)) throw new InputError(`${name} stands for parameters whose ranges do not meet.`);
    domains.set(name, both);
  };
  for (const { base, slots } of parts) {
    base.parameters.forEach(({ name: own, domain }, k) => {
      const syntax = parse(slots[k] ?? own);
      const positive = domain.low >= 0 ? factorsOf(syntax) : [];
      for (const name of coefficientsIn(syntax))
        narrow(name, syntax.kind === 'name' ? domain : positive.includes(name) ? POSITIVE : REAL);
    });
  }
  if (domains.size > LIMITS.coefficients)
    throw new InputError(`the model has ${domains.size} coefficients; the limit is ${LIMITS.coefficients}.`);
  return [...domains].map(([name, domain]) => ({ name, domain }));
}

export const isWithin = (e: Range, { low, high }: Range): boolean => e.low >= low && e.high <= high;

/** The base's formulas rely on each parameter's range. Beyond it they get the end, where the likelihood is not finite. */
const clamped = (e: Expr, { low, high }: Range): Expr =>
  isWithin(e, { low, high }) ? e : apply('min', apply('max', e, low), high);

/** `held` gives covariates a value. */
export function linkedFamily(
  base: Family,
  slots: readonly Slot[],
  parameters: readonly Parameter[],
  held: ReadonlyMap<string, number> = new Map(),
): Family {
  const formulas = base.parameters.map(({ name }, k) => parse(slots[k] ?? name));
  const covariates = [...new Set(formulas.flatMap(covariatesIn))].filter((name) => !held.has(name));
  const columns = covariates.map((name) => column(`covariate ${name}`));
  const inner = (values: readonly Expr[]): Expr[] => {
    const scope = scopeOf([
      ...parameters.map(({ name }, k) => [name, values[k]] as const),
      ...covariates.map((name, k) => [`${name}()`, columns[k]] as const),
      ...[...held].map(([name, value]) => [`${name}()`, constant(value)] as const),
    ]);
    const named = (syntax: Syntax): Syntax | undefined =>
      isCovariate(syntax) ? { kind: 'name', name: `${syntax.name}()` } : undefined;
    return formulas.map((syntax) => stabilise(translate(replaceNodes(syntax, named), scope)));
  };
  const kernel = lazy(() => {
    const scalars = parameters.map(({ name, domain }) => scalar(name, domain));
    return compile({ scalars, inputs: columns, columns: inner(scalars) });
  });
  const members = new Map<string, Family>();
  const link: Link = {
    base,
    covariates,
    columns,
    inner,
    rows: (theta, table, count) => runKernel(kernel(), theta, table, count),
    given: (values) =>
      cached(members, values.join(), () =>
        linkedFamily(base, slots, parameters, new Map(covariates.map((name, k) => [name, values[k]]))),
      ),
  };
  const { name, counts, atoms, smooth, improper } = base;
  const law: Family['law'] = (values) => base.law(inner(values).map((e, k) => clamped(e, base.parameters[k].domain)));
  return { name, parameters, law, counts, atoms, smooth, improper, link };
}

/** Its own law is that of the first group, which only methods that ignore groups would read; they are refused. */
export function jointFamily(parts: readonly { name: string; base: Family; slots: readonly Slot[] }[]): Family {
  const parameters = coefficientsOf(parts);
  const groups = parts.map(({ name, base, slots }) => ({ name, family: linkedFamily(base, slots, parameters) }));
  return {
    name: [...new Set(parts.map(({ base }) => base.name))].join(' and '),
    parameters,
    law: groups[0].family.law,
    smooth: parts.every(({ base }) => base.smooth),
    groups,
  };
}
