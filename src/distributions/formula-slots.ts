/** Arguments of a distribution that are formulas in covariates and coefficients, in the form that linked.ts reads. */
import { ANY_NUMBER } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { bindArguments } from '../formula/calls.ts';
import { namesIn, numberSyntax, print, replaceNodes, type Syntax } from '../formula/syntax.ts';
import type { CallScope } from './calls.ts';
import { FREE } from './catalogue.ts';
import { covariateCall } from './linked.ts';

/** What a name in a formula may stand for. */
export interface Covariates {
  /** The numeric column of this name, as it is spelt there. */
  readonly column: (name: string) => string | undefined;
  /** For a categorical one: the columns that indicate its levels, the first level's first. */
  readonly levels: (name: string) => readonly string[] | undefined;
}

const isCall = (syntax: Syntax, name: string): syntax is Syntax & { kind: 'call' } =>
  syntax.kind === 'call' && syntax.name.toLowerCase() === name;

export function fixedValue(syntax: Syntax): Syntax | undefined {
  if (!isCall(syntax, 'fixed')) return undefined;
  const value = bindArguments(syntax, ['value'], 1).get('value');
  if (!value) throw new InputError('fixed() needs a value.');
  return value;
}

export const usesCovariates = (syntax: Syntax, covariates?: Covariates): boolean =>
  namesIn(syntax).some((name) => covariates?.column(name) ?? covariates?.levels(name));

function asCovariate(name: string, covariates?: Covariates): Syntax | undefined {
  const levels = covariates?.levels(name);
  if (levels)
    throw new InputError(`${name} is categorical. Use linear(${name}), or its indicators ${levels.join(', ')}.`);
  const found = covariates?.column(name);
  return found === undefined ? undefined : covariateCall(found);
}

/** `linear(age, arm)` for the parameter scale is `scale_0 + scale_age * age + scale_arm_b * arm_b + ..`. */
function expandLinear(syntax: Syntax, parameter: string, covariates?: Covariates): Syntax {
  const coefficient = (suffix: string | number): Syntax => ({ kind: 'name', name: `${parameter}_${suffix}` });
  return replaceNodes(syntax, (call) => {
    if (!isCall(call, 'linear')) return undefined;
    const terms = call.arguments.flatMap(({ name: label, value }, k): [string | number, Syntax][] => {
      const stray = namesIn(value).find((name) => name !== 'pi' && !usesCovariates({ kind: 'name', name }, covariates));
      if (stray !== undefined) throw new InputError(`linear() takes covariates, and "${stray}" is none.`);
      if (value.kind !== 'name') return [[label ?? k + 1, value]];
      const names = covariates?.levels(value.name)?.slice(1);
      return names?.map((name) => [name, { kind: 'name', name }]) ?? [[label ?? value.name, value]];
    });
    return terms.reduce<Syntax>(
      (left, [suffix, term]) => ({
        kind: 'binary',
        operator: '+',
        left,
        right: { kind: 'binary', operator: '*', left: coefficient(suffix), right: term },
      }),
      coefficient(0),
    );
  });
}

/** In a model every name that is no covariate is a coefficient, and factors are seen only inside `fixed()`. */
export function modelFormula(given: Syntax, parameter: string, scope: CallScope, covariates?: Covariates): string {
  const syntax = replaceNodes(expandLinear(given, parameter, covariates), (part) => {
    const held = fixedValue(part);
    if (held) return numberSyntax(scope.number(held, ANY_NUMBER, print(part)));
    if (part.kind === 'call' && part.arguments.length === 0)
      throw new InputError(`${print(part)} lacks its arguments.`);
    if (part.kind === 'name' && (part.name === FREE || (part.name === 'x' && !covariates?.column('x'))))
      throw new InputError(`"${part.name}" is no covariate, and a coefficient may not have that name.`);
    return part.kind === 'name' ? asCovariate(part.name, covariates) : undefined;
  });
  return print(syntax);
}

/** In the data every name that is no covariate is a factor. */
export function dataFormula(given: Syntax, parameter: string, scope: CallScope, covariates: Covariates): string {
  const syntax = replaceNodes(expandLinear(given, parameter, covariates), (part) => {
    if (!usesCovariates(part, covariates)) return numberSyntax(scope.number(part, ANY_NUMBER, print(part)));
    return part.kind === 'name' ? asCovariate(part.name, covariates) : undefined;
  });
  return print(syntax);
}
