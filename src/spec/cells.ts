/** Resolves and checks the cells of a study. What cells have in common is checked once. */
import { cached } from '../common/cache.ts';
import { PROBABILITY_RULE } from '../common/entry.ts';
import { InputError, within } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { isResolved, printResolved, type Resolved } from '../common/resolved.ts';
import { grouped } from '../common/text.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { checkDistribution } from '../distributions/check.ts';
import { Distribution } from '../distributions/distribution.ts';
import { analysisKey, type AnalysisSpec, Experiment, samplesKey, type Setting } from '../methods/experiment.ts';
import { holdsTruth, informationBounds } from '../methods/information-bound.ts';
import { Model } from '../methods/model.ts';
import { argumentsOf, METHODS } from '../methods/registry.ts';
import { targetTruth } from '../methods/targets/truth.ts';
import { nullRuns } from '../methods/tests/test.ts';
import type { Level } from '../results/summary.ts';
import { type Data, describeData } from '../sampling/design.ts';
import { labelled, resolveCall } from './calls.ts';
import type { CellScope } from './cell-scope.ts';
import { resolveData } from './data.ts';
import { resolveBounds, resolveTargets } from './estimands.ts';
import { resolveModel } from './laws.ts';
import { at, errorAt, placeOf, type Text } from './located.ts';
import { definingText } from './own-families.ts';
import type { Spec } from './schema.ts';
import type { Cell, CellMethod } from './study.ts';
import { identifiability, standingOf } from './truth.ts';

const DEFAULT_ALPHA = 0.05;

export class CellResolver {
  readonly warnings = new Set<string>();
  private readonly spec: Spec;
  private readonly catalogue: Catalogue;
  private readonly listed: readonly { kind: 'estimator' | 'interval' | 'test'; label: string; text: Text }[];
  private readonly checked = new Map<string, unknown>();
  /** The experiment met last. Keeping all would keep a sample for each. */
  private current?: { key: string; experiment: Experiment };

  constructor(spec: Spec, catalogue: Catalogue) {
    this.spec = spec;
    this.catalogue = catalogue;
    this.listed = (['estimator', 'interval', 'test'] as const).flatMap((kind) =>
      labelled(spec[`${kind}s`]).map((entry) => ({ kind, ...entry })),
    );
    if (this.listed.length === 0) {
      const place = { ...spec.data.size.place, path: '' };
      throw errorAt(
        place,
        'the spec has nothing to compute. Add estimators, intervals or tests, such as "estimators: [mle]".',
      );
    }
  }

  resolve(scope: CellScope, levels: readonly Level[]): Cell {
    const { spec, catalogue } = this;
    const context = { scope, catalogue };
    const data = resolveData(spec.data, context);
    const { setting, truth } = this.settle(data, scope);
    const { redraw } = spec.data;
    if (redraw)
      at(redraw.place, () => this.once(`redraw ${samplesKey(data, setting)}`, () => this.checkRedraw(data, setting)));

    const level = Array.isArray(spec.level)
      ? at(placeOf(spec.level), () => scope.number({ kind: 'name', name: 'level' }, PROBABILITY_RULE, 'a level'))
      : spec.level && scope.numberAt(spec.level, PROBABILITY_RULE);
    const alpha = [
      ...new Set(
        spec.alpha ? [spec.alpha].flat().map((text) => scope.numberAt(text, PROBABILITY_RULE)) : [DEFAULT_ALPHA],
      ),
    ];
    const methods = this.listed.map(({ kind, label, text }) =>
      at(text.place, () => {
        const analysis = { kind, call: resolveCall(text.syntax, kind, METHODS[kind], context, { level }), setting };
        const runs = nullRuns(argumentsOf(analysis)) ?? Infinity;
        const least = Math.min(...alpha);
        if (1 / (runs + 1) > least)
          throw new InputError(`${runs} null runs can never reject at level ${least}. Raise "runs".`);
        return this.describe(data, analysis, label);
      }),
    );
    for (const name of [...(data.censoring ? ['censored'] : []), ...(redraw ? ['redraws'] : [])]) {
      methods.push(this.describe(data, { kind: 'sample', call: { name, arguments: {} }, setting }, 'data'));
    }
    const { bounds, nullHolds } = this.once(
      `bounds ${JSON.stringify([data.distribution, data.censoring?.name, setting])}`,
      () => {
        const bench = this.experiment(data).bench(setting);
        const estimates = methods.some(({ kind }) => kind === 'estimator');
        return { bounds: estimates ? [...informationBounds(bench)] : [], nullHolds: holdsTruth(bench) };
      },
    );
    const informationBound = new Map(bounds.map(([target, bound]) => [target, bound / data.size]));
    return { levels, data, setting, truth, informationBound, nullHolds, alpha, methods };
  }

  private once<T>(key: string, work: () => T): T {
    return cached(this.checked, key, work) as T;
  }

  /** The model with its targets, and their true values. */
  private settle(data: Data, scope: CellScope): Pick<Cell, 'setting' | 'truth'> {
    const { spec, catalogue } = this;
    const { distribution: drawn, censoring, size } = spec.data;
    const { place } = spec.model ?? drawn;
    const resolved = at(place, () => resolveModel(spec.model?.syntax, { scope, catalogue }, data.distribution));
    const generator = at(drawn.place, () => this.generator(data.distribution));
    const { informative } = at((censoring ?? drawn).place, () =>
      this.once(`design ${describeData(data)}`, () => ({ informative: this.experiment(data).design.informative })),
    );
    const [lifetimes, model] = at(place, () =>
      [undefined, informative].map((extension) => Model.of(resolved, catalogue, extension)),
    );
    if (data.size < model.size)
      throw errorAt(size.place, `a sample of ${data.size} cannot determine ${model.size} parameters.`);

    const pair = `${printResolved(resolved)} on ${printResolved(data.distribution)}`;
    const standing = at(place, () =>
      this.once(`standing ${pair} ${data.size}`, () => standingOf(lifetimes, generator, data.size, this.check)),
    );
    const estimates = this.listed.some(({ kind }) => kind !== 'test');
    const singular =
      estimates && standing.exists
        ? at(place, () => this.once(`identified ${pair}`, () => identifiability(lifetimes, standing.theta)))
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
        this.once(`truth ${formula} ${pair} ${theta.join()}`, () => targetTruth(formula, values, generator)),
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

  /** The law of a call, checked from the inside out: a typed family may be a generator's base. */
  private generator(call: Resolved): Distribution {
    return this.once(`generator ${printResolved(call)}`, () => {
      for (const base of Object.values(call.arguments).filter(isResolved)) this.generator(base);
      const distribution = Distribution.of(call, this.catalogue);
      this.check(distribution);
      return distribution;
    });
  }

  private experiment(data: Data): Experiment {
    const key = describeData(data);
    if (this.current?.key !== key) this.current = { key, experiment: new Experiment(data, this.catalogue, 'trial') };
    return this.current.experiment;
  }

  private checkRedraw(data: Data, setting: Setting): void {
    if (this.experiment(data).drawer(setting)(1)) return;
    throw new InputError(
      `the rule threw away ${grouped(LIMITS.redraws)} samples in a row. It must be true for the samples to be drawn again.`,
    );
  }

  /** Prepares the analysis as a worker will, so that a method that does not apply is refused now. */
  private describe(data: Data, analysis: AnalysisSpec, label: string): CellMethod {
    const found = this.once(`${analysisKey(analysis)} on ${describeData(data)}`, () => {
      const { targets, df } = this.experiment(data).prepare(analysis);
      return { targets, df };
    });
    return { ...analysis, label, ...found };
  }
}
