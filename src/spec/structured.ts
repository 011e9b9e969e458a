/** The model of data with covariates or groups, and the true values of its coefficients. */
import { between } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { requireName } from '../common/names.ts';
import type { Resolved, Value } from '../common/resolved.ts';
import { brief } from '../common/text.ts';
import { resolveLikeData, resolveModel } from '../distributions/calls.ts';
import { type Catalogue, FREE, GROUPS } from '../distributions/catalogue.ts';
import type { Distribution } from '../distributions/distribution.ts';
import { namesIn, parse } from '../formula/syntax.ts';
import { matchCoefficients, nearestTo, type Wanted } from '../methods/fitting/coefficients.ts';
import { Model } from '../methods/model.ts';
import { tableFor } from '../sampling/conditional.ts';
import type { Table } from '../sampling/covariates.ts';
import type { Data } from '../sampling/data.ts';
import type { Design } from '../sampling/design.ts';
import type { Sample } from '../sampling/sample.ts';
import type { CellContext } from './calls.ts';
import { at, errorAt, type Text } from './located.ts';
import type { Spec } from './schema.ts';
import type { Standing } from './truth.ts';

/** The call of several groups' models. A parameter that a group leaves out is its own, and gets the group's name. */
export function jointCall(calls: readonly (readonly [string, Resolved])[], catalogue: Catalogue): Resolved {
  const named = calls.map(([group, call]) => {
    const parameters = catalogue.baseFamily(call).parameters.values();
    const own = (value: Value): Value => {
      const name = parameters.next().value?.name as string;
      return value === FREE ? `${name}_${group}` : value;
    };
    return [group, catalogue.mapValues(call, own)] as const;
  });
  return { name: GROUPS, arguments: Object.fromEntries(named) };
}

/** `model` is one call for all groups, or a map with that of some. */
export function groupModels(model: Spec['model'], groups: readonly string[]): (Text | undefined)[] {
  if (!(model instanceof Map)) return groups.map(() => model);
  const known = new Map(
    [...model].map(([key, text]) => [at(text.place, () => requireName('group', key, groups)), text]),
  );
  return groups.map((name) => known.get(name));
}

export function modelCall({ model, data: block }: Spec, data: Data, context: CellContext): Resolved {
  if (data.groups) {
    const groups = Object.entries(data.groups);
    const texts = groupModels(model, Object.keys(data.groups));
    const calls = groups.map(([name, { distribution }], g) => {
      const resolve = (): Resolved => resolveModel(texts[g]?.syntax, context, distribution);
      return [name, texts[g] ? at(texts[g].place, resolve) : resolve()] as const;
    });
    return jointCall(calls, context.catalogue);
  }
  if (model instanceof Map)
    throw errorAt([...model.values()][0].place, 'a map of models is for data with groups. Give one distribution.');
  if (model || !context.catalogue.family(data.distribution).link)
    return resolveModel(model?.syntax, context, data.distribution);
  return resolveLikeData((block.distribution as Text).syntax, context);
}

/** Each parameter of a law's base, in the rows of the table. */
function parametersOf({ family: { link }, theta }: Distribution, table?: Table): Float64Array[] {
  const rows = [...(table?.values() ?? [])][0]?.length ?? 1;
  if (!link) return theta.map((value) => new Float64Array(rows).fill(value));
  return link.rows(theta, tableFor(link, table as Table), rows).map((values) => values.slice(0, rows));
}

/** Where the model has the form of the data, the coefficients that give the same laws. */
function exactValues(model: Model, design: Design): number[] | undefined {
  const laws = (design.groups ?? [design]).map(({ lifetime }) => lifetime);
  const parts = model.groups ?? [model];
  const isAlike = parts.every(({ family }, g) => family.link?.base === (laws[g].family.link?.base ?? laws[g].family));
  if (!isAlike || model.size === 0) return undefined;
  const wanted = laws.map((law): Wanted => ({ parameters: parametersOf(law, design.typical), table: design.typical }));
  const { eta, miss } = matchCoefficients(model, wanted);
  return miss < 1e-7
    ? Array.from(model.toNatural(eta), (value) => Number(value.toPrecision(9)) * Number(Math.abs(value) > 1e-10) + 0)
    : undefined;
}

/** A factor that is named like a coefficient is its true value. NaN for the others. */
export function factorValues({ family }: Model, call: Resolved, { scope, catalogue }: CellContext): number[] {
  const calls = (family.groups ? Object.values(call.arguments) : [call]) as Resolved[];
  const formulas = calls.flatMap((own) => catalogue.slots(own)).filter((slot) => typeof slot === 'string');
  const coefficients = formulas.flatMap((formula) => namesIn(parse(formula)));
  return family.parameters.map(({ name, domain }) =>
    coefficients.includes(name) && scope.names.includes(name)
      ? scope.number({ kind: 'name', name }, between(domain.low, domain.high), `the coefficient ${name}`)
      : NaN,
  );
}

/** `given` are the values that factors give. */
export function structuredStanding(model: Model, design: Design, given: readonly number[]): Standing {
  const fixed = model
    .toNatural(new Float64Array(model.size))
    .map((value, k) => (model.free.includes(k) ? given[k] : value));
  if (!fixed.includes(NaN)) return { theta: [...fixed], exists: true, warnings: [] };
  const rest = new Model(model.family, [...fixed]);
  const exact = exactValues(rest, design);
  if (exact) return { theta: exact, exists: true, warnings: [] };
  const found = nearestTo(rest, design.population?.() as Sample);
  if (!found) throw new InputError(`the likelihood of ${model.family.name} is not finite on these data.`);
  const theta = found.theta.map((value, k) => (rest.free.includes(k) ? Number(value.toPrecision(4)) : value));
  const values = rest.parameters.map(({ name }, i) => `${name} = ${brief(theta[rest.free[i]])}`).join(', ');
  const warning = `the model has not the form of the data, so its truth is its fit to an even sample, good to about 3 digits: ${values}.`;
  return { theta, exists: found.exists, warnings: found.exists ? [warning] : [] };
}
