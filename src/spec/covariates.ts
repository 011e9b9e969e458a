/** A spec's `data.covariates` in one cell. */
import { createHash } from 'node:crypto';
import { between, FINITE_RULE } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { printResolved } from '../common/resolved.ts';
import { resolveDistribution } from '../distributions/calls.ts';
import { checkDistribution } from '../distributions/check.ts';
import { Distribution } from '../distributions/distribution.ts';
import { type Covariates, fixedValue } from '../distributions/formula-slots.ts';
import { type Call, isName, print, type Syntax } from '../formula/syntax.ts';
import { columnsOf, type Covariate } from '../sampling/covariates.ts';
import { type CellContext, listItems } from './calls.ts';
import { fileCovariates } from './covariate-file.ts';
import { plainName } from './files/columns.ts';
import { at, Text } from './located.ts';
import type { Spec } from './schema.ts';

type Definition = Omit<Covariate, 'name'>;

function categorical(call: Call, { scope }: CellContext): Definition {
  const levels = call.arguments.map(({ name, value }) => name ?? print(value));
  const weights = call.arguments.map(({ name, value }) =>
    name ? scope.number(value, between(0, Infinity), `the weight of ${name}`) : 1,
  );
  if (levels.length < 2 || new Set(levels).size < levels.length)
    throw new InputError(
      'categorical needs two levels or more, each once, as in categorical(a, b) or categorical(a = 1, b = 3).',
    );
  const total = weights.reduce((sum, weight) => sum + weight);
  const chances = weights.map((weight) => weight / total);
  return { levels, chances, text: `categorical(${levels.map((level, k) => `${level} = ${chances[k]}`).join(', ')})` };
}

function definitionOf(syntax: Syntax, context: CellContext): Definition {
  return context.scope.expand(syntax, (found): Definition => {
    const held = fixedValue(found);
    if (held) {
      const inner = definitionOf(held, context);
      return inner.values ? inner : { ...inner, fixed: true, text: `fixed(${inner.text})` };
    }
    if (found.kind === 'call' && found.name.toLowerCase() === 'categorical') return categorical(found, context);
    if (found.kind === 'list' || found.kind === 'number') {
      const words =
        found.kind === 'list' &&
        found.items.every((item) => item.kind === 'name' && !context.scope.names.includes(item.name));
      const levels = words ? [...new Set(found.items.map(print))] : undefined;
      const values = words
        ? found.items.map((item) => levels?.indexOf(print(item)) as number)
        : listItems(found, FINITE_RULE, 'the values', context);
      return { values, levels, text: words ? print(found) : printResolved(values) };
    }
    const law = resolveDistribution(found, context);
    checkDistribution(Distribution.of(law, context.catalogue));
    return { law, text: printResolved(law) };
  });
}

/** Of a file, only the columns that `names` stand for are read. */
export function resolveCovariates(
  given: NonNullable<Spec['data']['covariates']>,
  context: CellContext,
  names: readonly string[],
): Covariate[] {
  if (given instanceof Text)
    return at(given.place, () =>
      fileCovariates(
        given,
        names.filter((name) => !context.scope.names.includes(name)),
      ).map((covariate) => ({
        ...covariate,
        text: `file ${createHash('sha256').update(JSON.stringify(covariate)).digest('hex').slice(0, 12)}`,
      })),
    );
  return [...given].map(([name, tree]) => {
    const { place } = [tree].flat()[0];
    const text = Array.isArray(tree) ? new Text(`[${tree.map((item) => item.text).join(', ')}]`, place) : tree;
    return at(place, () => {
      if (!isName(name)) throw new InputError(`"${name}" cannot name a covariate. Use letters, digits and _.`);
      if (context.scope.names.includes(name)) throw new InputError(`"${name}" is both a covariate and a factor.`);
      return { name, ...definitionOf(text.syntax, context) };
    });
  });
}

export function covariateNames(covariates: readonly Covariate[]): Covariates {
  const columns = covariates.flatMap(columnsOf);
  const fromFile = covariates[0]?.text.startsWith('file ');
  return {
    column: (name) => columns.find((column) => column === name || (fromFile && plainName(column) === plainName(name))),
    levels(name) {
      const found = covariates.find((covariate) => covariate.name === (fromFile ? plainName(name) : name));
      return found?.levels && columnsOf(found);
    },
  };
}
