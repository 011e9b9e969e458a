import { withDefaults } from '../../src/common/entry.ts';
import { Catalogue } from '../../src/distributions/catalogue.ts';
import { asCall } from '../../src/formula/calls.ts';
import { parse } from '../../src/formula/syntax.ts';
import { Model } from '../../src/methods/model.ts';
import { findMethod } from '../../src/methods/registry.ts';
import { Workbench } from '../../src/methods/workbench.ts';
import { sampleOf } from '../../src/sampling/sample.ts';
import { CellScope } from '../../src/spec/cell-scope.ts';
import { resolveCall } from '../../src/spec/method-calls.ts';

/** A built-in family by its name, or a typed one by its formulas. */
export const familyOf = (family) =>
  typeof family === 'string' ? new Catalogue().family(family) : new Catalogue({ f: family }).family('f');

/** A function that applies methods to one data set, with fits starting at `start`. */
export function analyse(family, data, start, fixed = {}) {
  const bench = new Workbench(new Model(familyOf(family), fixed), sampleOf(data), start);
  return (kind, text) => {
    const call = asCall(parse(text), 'a method');
    const method = findMethod(kind, call.name);
    const { targets, run } = method.prepare(bench, withDefaults(method, resolveCall(call, method, new CellScope())));
    const fields = new Float64Array(2 * targets.length).fill(NaN);
    return { status: run(fields, 0), fields: [...fields] };
  };
}
