/** A generator makes a family from others. Its parameters follow those of its bases. */
import { InputError } from '../common/errors.ts';
import { type Expr, scalar } from '../formula/expression.ts';
import { type Named, nameValues, parametersOf, type Signature } from './definition.ts';
import { type Family, joinParameters, type Law } from './family.ts';

export interface Generator extends Signature {
  /** The arguments that are distributions. They come first. */
  readonly bases: readonly string[];
  /** Numbers that shape the formulas, with their defaults. They come last, and are no parameters. */
  readonly settings?: Readonly<Record<string, number>>;
  /** What it does to the cdf G of its base, for the reference page. */
  readonly formula: string;
  readonly apply: (bases: readonly Family[], settings: Readonly<Record<string, number>>) => Family;
}

/** The law of a family at symbolic parameters, to learn about its support. */
export const symbolicLaw = (family: Family): Law =>
  family.law(family.parameters.map(({ name, domain }) => scalar(name, domain)));

/** The family that `law` makes from one base. It gets the base's law and the generator's own parameters by name. */
export function wrap(signature: Signature, base: Family, law: (inner: Law, own: Named) => Law): Family {
  if (base.atoms)
    throw new InputError(`${signature.name} cannot take ${base.name}, which has point masses. Add those last.`);
  if (base.improper)
    throw new InputError(`${signature.name} cannot take ${base.name}, which has a cure fraction. Add that last.`);
  const own = parametersOf(signature);
  const count = base.parameters.length;
  return {
    name: `${signature.name}(${base.name})`,
    parameters: joinParameters(base.parameters, own),
    law: (values: readonly Expr[]) => law(base.law(values.slice(0, count)), nameValues(own, values.slice(count))),
    counts: base.counts,
    smooth: base.smooth,
  };
}
