/** The calls of `data.distribution` and `model`, resolved to a family with a value for each parameter. */
import { between } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import type { Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import type { Parameter } from '../distributions/family.ts';
import { asCall, bindArguments } from '../formula/calls.ts';
import { namesIn, print, type Syntax } from '../formula/syntax.ts';
import type { CellScope } from './cell-scope.ts';

/** The value of a parameter that is estimated. */
const FREE = 'free';

type ReadParameter = (parameter: Parameter, given: Syntax | undefined, what: string) => number | typeof FREE;

/** `like` settles the parameterisation where the call leaves it open. */
function resolve(
  syntax: Syntax,
  scope: CellScope,
  catalogue: Catalogue,
  read: ReadParameter,
  like?: Resolved,
): Resolved {
  return scope.expand(syntax, (expanded) => {
    const typed = asCall(expanded, 'a distribution');
    const { name, parameters, reciprocals = {} } = catalogue.definition(typed.name);
    const bound = bindArguments({ ...typed, name }, [...Object.keys(parameters), ...Object.values(reciprocals)], 1);
    const swapped = Object.entries(reciprocals).flatMap(([usual, other]) => {
      if (bound.has(usual) && bound.has(other)) throw new InputError(`${name} takes ${usual} or ${other}, not both.`);
      return bound.has(other) || (!bound.has(usual) && like?.name === name && other in like.arguments) ? [other] : [];
    });
    const values = catalogue
      .family(name, swapped)
      .parameters.map((p) => [p.name, read(p, bound.get(p.name), `${p.name} of ${name}`)]);
    return { name, arguments: Object.fromEntries(values) as Resolved['arguments'] };
  });
}

const ruleOf = ({ domain }: Parameter): ReturnType<typeof between> => between(domain.low, domain.high);

export function resolveDistribution(syntax: Syntax, scope: CellScope, catalogue: Catalogue): Resolved {
  return resolve(syntax, scope, catalogue, (parameter, given, what) => {
    if (given) return scope.number(given, ruleOf(parameter), what);
    if (parameter.default === undefined)
      throw new InputError(`${what} is missing. Give it as "${parameter.name} = VALUE".`);
    return parameter.default;
  });
}

/** Without `syntax`, the model is the generating family with all its parameters free. */
export function resolveModel(
  syntax: Syntax | undefined,
  scope: CellScope,
  catalogue: Catalogue,
  generator: Resolved,
): Resolved {
  const read: ReadParameter = (parameter, given, what) => {
    if (!given) return FREE;
    if (given.kind === 'call' && given.name.toLowerCase() === 'fixed') {
      const value = bindArguments(given, ['value'], 1).get('value');
      if (!value) throw new InputError('fixed() needs a value.');
      return scope.number(value, ruleOf(parameter), what);
    }
    if (namesIn(given).some((name) => name !== 'pi')) {
      throw new InputError(
        `${what} is "${print(given)}". Leave it out to estimate it, or hold it with fixed(${print(given)}).`,
      );
    }
    return scope.number(given, ruleOf(parameter), what);
  };
  if (syntax) return resolve(syntax, scope, catalogue, read, generator);
  return {
    name: generator.name,
    arguments: Object.fromEntries(Object.keys(generator.arguments).map((name) => [name, FREE])),
  };
}
