import { withDefaults } from '../../src/common/entry.ts';
import { Catalogue } from '../../src/distributions/catalogue.ts';
import { Distribution } from '../../src/distributions/distribution.ts';
import { parse } from '../../src/formula/syntax.ts';
import { Experiment } from '../../src/methods/experiment.ts';
import { parseStudy } from '../../src/spec/load.ts';
import { Model } from '../../src/methods/model.ts';
import { methodOf, METHODS } from '../../src/methods/registry.ts';
import { Bench, Workbench } from '../../src/methods/workbench.ts';
import { FIELDS } from '../../src/results/kinds.ts';
import { Sample, sampleOf } from '../../src/sampling/sample.ts';
import { resolveCall } from '../../src/spec/calls.ts';
import { CellScope } from '../../src/spec/cell-scope.ts';
import { resolveDistribution, resolveOpenDistribution } from '../../src/distributions/calls.ts';

export const context = { scope: new CellScope(), catalogue: new Catalogue() };

/** A built-in law from its call. */
export const lawOf = (text) => Distribution.of(resolveDistribution(parse(text), context), context.catalogue);

/** A built-in family by its name, or a typed one by its formulas. */
export function familyOf(family) {
  if (typeof family !== 'string') return new Catalogue({ f: family }).family({ name: 'f', arguments: {} });
  return context.catalogue.family(resolveOpenDistribution(parse(family), context));
}

/** Each unit is a value, or its bounds [from, to]. */
export function censoredSample(units) {
  const sample = new Sample(units.length, true);
  sample.clear();
  for (const unit of units) sample.add(unit[0] ?? unit, unit[1] ?? unit);
  return sample;
}

const applier = (bench) => (kind, text) => {
  const parameters = bench.model?.family.parameters.map(({ name }) => name);
  const call = resolveCall(parse(text), kind, METHODS[kind], { ...context, parameters });
  const method = methodOf({ kind, call });
  const { targets, run, df } = method.prepare(bench, withDefaults(method, call));
  const fields = new Float64Array(FIELDS[kind].length * targets.length).fill(NaN);
  return { status: run(fields, 0), fields: [...fields], ...(df !== undefined && { df }) };
};

/** A function that applies methods to one data set, with fits starting at `start`. */
export function analyse(family, data, start, { fixed = [], ...options } = {}) {
  return applier(
    new Workbench(new Model(familyOf(family), fixed), Array.isArray(data) ? sampleOf(data) : data, start, options),
  );
}

/** A function that applies tests to one data set. The model is a call, whose free parameters start at `start`. */
export function tester(call, data, start = [], options = {}) {
  const fixed = context.catalogue.values(resolveOpenDistribution(parse(call), context));
  const rest = [...start];
  const apply = analyse(
    call,
    data,
    fixed.map((value) => (Number.isNaN(value) ? rest.shift() : value)),
    { fixed, ...options },
  );
  return (text) => apply('test', text);
}

/** The same for a table, given by its columns. */
export function tableTester(columns) {
  const apply = applier(
    new Bench(new Sample(columns[0].length), { columns: columns.map((values) => Float64Array.from(values)) }),
  );
  return (text) => apply('test', text);
}

/** Runs the methods of a spec's first cell on the sample that `fill` adds. Gives a function from a label and a target to their fields. */
export function onData(text, fill) {
  const { cells, families } = parseStudy(text, 'study');
  const [{ data, methods }] = cells;
  const experiment = new Experiment(data, new Catalogue(families), 'given');
  const { sample } = experiment;
  for (const each of [sample, ...(sample.groups?.values() ?? [])]) each.clear();
  fill(sample);
  if (sample.groups) sample.collect();
  return (label, target, kind) => {
    const method = methods.find((each) => each.label === label && (!kind || each.kind === kind));
    const names = FIELDS[method.kind];
    const out = new Float64Array(names.length * method.targets.length).fill(NaN);
    const status = experiment.prepare(method).run(out, 0);
    const at = names.length * method.targets.indexOf(target);
    return { status, ...Object.fromEntries(names.map((name, k) => [name, out[at + k]])) };
  };
}
