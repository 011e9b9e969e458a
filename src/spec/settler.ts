/** How a model stands to each design of data: its (pseudo-)true parameters and targets. What cells have in common is found once. */
import { cached } from '../common/cache.ts';
import { within } from '../common/errors.ts';
import { isResolved, printResolved, type Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { checkDistribution } from '../distributions/check.ts';
import { Distribution } from '../distributions/distribution.ts';
import { Experiment, type Setting } from '../methods/experiment.ts';
import { Model } from '../methods/model.ts';
import { targetTruth } from '../methods/targets/truth.ts';
import { typicalLaw } from '../sampling/conditional.ts';
import { columnsOf, type Table } from '../sampling/covariates.ts';
import { type Data, describeData } from '../sampling/data.ts';
import type { Design } from '../sampling/design.ts';
import type { CellScope } from './cell-scope.ts';
import { covariateNames } from './covariates.ts';
import { placeOfData } from './data.ts';
import { resolveBounds, resolveTargets } from './estimands.ts';
import { at, errorAt, Text } from './located.ts';
import { definingText } from './own-families.ts';
import type { Spec } from './schema.ts';
import { settleSource } from './sourced.ts';
import { factorValues, modelCall, structuredStanding } from './structured.ts';
import { identifiability, standingOf } from './truth.ts';

export interface Settled {
  readonly setting: Setting;
  readonly truth: Map<string, number>;
}

export class Settler {
  readonly warnings = new Set<string>();
  private readonly spec: Spec;
  private readonly catalogue: Catalogue;
  private readonly seed: number;
  private readonly checked = new Map<string, unknown>();
  /** The experiment met last. Keeping all would keep a sample for each. */
  private current?: { key: string; experiment: Experiment };

  constructor(spec: Spec, catalogue: Catalogue, seed: number) {
    this.seed = seed;
    this.spec = spec;
    this.catalogue = catalogue;
  }

  once<T>(key: string, work: () => T): T {
    return cached(this.checked, key, work) as T;
  }

  /** `model` replaces the default one, for data that are not the cell's own. */
  settle(data: Data, scope: CellScope, model?: Resolved): Settled {
    const { spec, catalogue } = this;
    if (!data.source) return this.ofLaw(data, scope, model);
    const experiment = at(placeOfData(spec), () => this.experiment(data));
    return settleSource(
      spec,
      experiment,
      { scope, catalogue },
      (key, work) => this.once(`${key} on ${describeData(data)}`, work),
      model,
    );
  }

  private ofLaw(data: Data, scope: CellScope, given?: Resolved): Settled {
    const { spec, catalogue } = this;
    const { in_control: inControl, censoring, size } = spec.data;
    const drawn = inControl?.place ?? placeOfData(spec);
    const place = spec.model instanceof Text ? spec.model.place : drawn;
    const context = { scope, catalogue, covariates: data.covariates && covariateNames(data.covariates) };
    const resolved = given ?? at(place, () => modelCall(spec, data, context));
    const structured = data.groups ?? data.covariates;
    const generator = at(drawn, () => this.lawsOf(data));
    const { informative } = at(censoring?.place ?? drawn, () =>
      this.once(`design ${describeData(data)}`, () => ({ informative: this.experiment(data).design?.informative })),
    );
    const [lifetimes, model] = at(place, () =>
      [undefined, informative].map((extension) => Model.of(resolved, catalogue, extension)),
    );
    if (size && (spec.estimators ?? spec.intervals ?? spec.tests) && data.size < model.size)
      throw errorAt(size.place, `a sample of ${data.size} cannot determine ${model.size} parameters.`);

    const named = at(place, () => factorValues(lifetimes, resolved, context));
    const pair = `${printResolved(resolved)} on ${structured ? describeData(data) : printResolved(data.distribution)} ${named.join()}`;
    const standing = at(place, () =>
      this.once(`standing ${pair} ${data.size}`, () => {
        if (structured) return structuredStanding(lifetimes, this.experiment(data).design as Design, named);
        const found = standingOf(lifetimes, generator as Distribution, data.size, this.check);
        return { ...found, theta: found.theta.map((value, k) => (Number.isNaN(named[k]) ? value : named[k])) };
      }),
    );
    const estimates = !given && Boolean(spec.estimators ?? spec.intervals);
    const singular =
      estimates && standing.exists
        ? at(place, () =>
            this.once(`identified ${pair}`, () =>
              identifiability(lifetimes, standing.theta, structured && this.experiment(data).design),
            ),
          )
        : [];
    for (const warning of [...standing.warnings, ...singular]) this.warnings.add(warning);
    if (estimates && !standing.exists) {
      this.warnings.add(
        `${resolved.name} has no regular pseudo-true parameters under ${printResolved(data.distribution)}, so their bias, MSE and coverage are left out.`,
      );
    }

    const theta = [...standing.theta, ...(informative?.theta ?? [])];
    const values = new Map(
      model.family.parameters.map(({ name }, k) => [name, standing.exists || !model.free.includes(k) ? theta[k] : NaN]),
    );
    const truth = new Map(model.parameters.map(({ name }) => [name, values.get(name) as number]));
    const targets = resolveTargets(spec, model, scope);
    for (const { name, formula, place: own } of targets) {
      const value = at(own, () =>
        this.once(`truth ${formula} ${pair} ${theta.join()}`, () =>
          targetTruth(formula, values, generator, data.covariates?.flatMap(columnsOf)),
        ),
      );
      if (!Number.isFinite(value))
        this.warnings.add(
          `the target ${name} has no finite true value under ${printResolved(data.distribution)}, so its bias, MSE and coverage are left out.`,
        );
      truth.set(name, value);
    }
    const formulas = spec.targets && targets.map(({ name, formula }) => [name, formula] as const);
    return { setting: { model: resolved, theta, targets: formulas, bounds: resolveBounds(spec, model, scope) }, truth };
  }

  /** A fault in a typed family is reported at its formula. */
  private readonly check = (distribution: Distribution): void => {
    const { name, parameters } = distribution.family;
    const values = Object.fromEntries(parameters.map((p, k) => [p.name, distribution.theta[k]]));
    const work = (): string | undefined =>
      within(`in ${printResolved({ name, arguments: values })}`, () => checkDistribution(distribution));
    const family = this.spec.distributions?.get(name);
    const text = family && definingText(family);
    const warning = text ? at(text.place, work) : work();
    if (warning !== undefined) this.warnings.add(warning);
  };

  /** The generating law, or that of each group. One with covariates is checked where they are typical. */
  private lawsOf(data: Data): Distribution | Map<string, Distribution> {
    const { distribution, groups } = data;
    if (groups) return new Map(Object.entries(groups).map(([name, own]) => [name, this.generator(own.distribution)]));
    if (!this.catalogue.family(distribution).link) return this.generator(distribution);
    const law = Distribution.of(distribution, this.catalogue);
    this.once(`typical ${describeData(data)}`, () =>
      this.check(typicalLaw(law, this.experiment(data).design?.typical as Table)),
    );
    return law;
  }

  /** The law of a call, checked from the inside out: a typed family may be a generator's base. */
  generator(call: Resolved): Distribution {
    return this.once(`generator ${printResolved(call)}`, () => {
      for (const base of Object.values(call.arguments).filter(isResolved)) this.generator(base);
      const distribution = Distribution.of(call, this.catalogue);
      this.check(distribution);
      return distribution;
    });
  }

  experiment(data: Data): Experiment {
    const key = describeData(data);
    if (this.current?.key !== key)
      this.current = { key, experiment: new Experiment(data, this.catalogue, 'trial', this.seed) };
    return this.current.experiment;
  }
}
