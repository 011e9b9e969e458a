/** Resolves and checks the cells of a study. What cells have in common is checked once. */
import { cached } from '../common/cache.ts';
import { PROBABILITY_RULE } from '../common/entry.ts';
import { InputError, within } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { Own } from '../common/own.ts';
import { isResolved, printResolved, type Resolved } from '../common/resolved.ts';
import { grouped } from '../common/text.ts';
import { resolveModel } from '../distributions/calls.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { checkDistribution } from '../distributions/check.ts';
import { Distribution } from '../distributions/distribution.ts';
import {
  analysisKey,
  type AnalysisSpec,
  Experiment,
  samplesKey,
  type Setting,
  sourceOf,
} from '../methods/experiment.ts';
import { holdsTruth, informationBounds } from '../methods/information-bound.ts';
import { Model } from '../methods/model.ts';
import { argumentsOf } from '../methods/registry.ts';
import { targetTruth } from '../methods/targets/truth.ts';
import { nullRuns } from '../methods/tests/test.ts';
import type { Level } from '../results/summary.ts';
import { type Data, describeData } from '../sampling/design.ts';
import { labelled, resolveMethod } from './calls.ts';
import type { CellScope } from './cell-scope.ts';
import { resolveData } from './data.ts';
import { resolveBounds, resolveTargets } from './estimands.ts';
import { at, errorAt, placeOf, type Text } from './located.ts';
import { definingText } from './own-families.ts';
import type { Spec } from './schema.ts';
import { settleSource } from './sourced.ts';
import type { Cell, CellMethod } from './study.ts';
import { identifiability, standingOf } from './truth.ts';

const DEFAULT_ALPHA = 0.05;

export class CellResolver {
  readonly warnings = new Set<string>();
  private readonly spec: Spec;
  private readonly catalogue: Catalogue;
  private readonly code: readonly Own[];
  private readonly listed: readonly { kind: 'estimator' | 'interval' | 'test'; label: string; text: Text }[];
  private readonly checked = new Map<string, unknown>();
  /** The experiment met last. Keeping all would keep a sample for each. */
  private current?: { key: string; experiment: Experiment };

  constructor(spec: Spec, catalogue: Catalogue, code: readonly Own[]) {
    this.spec = spec;
    this.code = code;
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
    const data = resolveData(spec.data, context, this.code);
    const sourced = sourceOf(data) !== undefined;
    const { setting, truth } = sourced
      ? settleSource(spec, this.experiment(data), context, (key, work) =>
          this.once(`${key} on ${describeData(data)}`, work),
        )
      : this.settle(data, scope);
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
        const analysis = { ...resolveMethod(text.syntax, kind, context, this.code, { level }), setting };
        const runs = nullRuns(argumentsOf(analysis)) ?? Infinity;
        if (runs < Infinity && !setting.model)
          throw new InputError(
            'a simulated critical value draws its null samples from "model", and the spec has none.',
          );
        const least = Math.min(...alpha);
        if (1 / (runs + 1) > least)
          throw new InputError(`${runs} null runs can never reject at level ${least}. Raise "runs".`);
        return this.describe(data, analysis, label);
      }),
    );
    for (const name of [...(data.censoring ? ['censored'] : []), ...(redraw ? ['redraws'] : [])]) {
      methods.push(this.describe(data, { kind: 'sample', call: { name, arguments: {} }, setting }, 'data'));
    }
    this.admitTargets(methods, truth, sourced);
    const { bounds, nullHolds } = this.once(
      `bounds ${JSON.stringify([data.distribution, data.censoring?.name, setting])}`,
      () => {
        if (sourced) return { bounds: [], nullHolds: false };
        const bench = this.experiment(data).bench(setting);
        const estimates = methods.some(({ kind }) => kind === 'estimator');
        return { bounds: estimates ? [...informationBounds(bench)] : [], nullHolds: holdsTruth(bench) };
      },
    );
    const informationBound = new Map(bounds.map(([target, bound]) => [target, bound / data.size]));
    return { levels, data, setting, truth, informationBound, nullHolds, alpha, methods };
  }

  /** The user's code may name targets of which the cell knows nothing. */
  private admitTargets(methods: readonly CellMethod[], truth: Map<string, number>, sourced: boolean): void {
    const reporting = methods.filter(({ kind }) => kind === 'estimator' || kind === 'interval');
    for (const target of reporting.flatMap(({ targets }) => targets).filter((name) => !truth.has(name))) {
      truth.set(target, NaN);
      const remedy = sourced ? 'Return it from the generator\'s "truth"' : 'Give its formula under "targets"';
      this.warnings.add(
        `the target ${target} has no true value, so its bias, MSE and coverage are left out. ${remedy}.`,
      );
    }
    const shared = reporting.find(
      ({ own, label }, k) => own && reporting.some((other, j) => j !== k && other.label === label),
    );
    const twin = shared && this.listed.findLast(({ kind, label }) => kind === 'interval' && label === shared.label);
    if (twin)
      throw errorAt(twin.text.place, `an estimator has the label "${twin.label}" too. Give the interval another.`);
  }

  private once<T>(key: string, work: () => T): T {
    return cached(this.checked, key, work) as T;
  }

  /** The model with its targets, and their true values. */
  private settle(data: Data, scope: CellScope): { setting: Setting; truth: Map<string, number> } {
    const { spec, catalogue } = this;
    const { distribution: drawn, censoring, size } = spec.data;
    const { place } = spec.model ?? drawn;
    const resolved = at(place, () => resolveModel(spec.model?.syntax, { scope, catalogue }, data.distribution));
    const generator = at(drawn.place, () => this.generator(data.distribution));
    const { informative } = at((censoring ?? drawn).place, () =>
      this.once(`design ${describeData(data)}`, () => ({ informative: this.experiment(data).design?.informative })),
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
    if (this.experiment(data).drawer(setting)(1) === 'ok') return;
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
