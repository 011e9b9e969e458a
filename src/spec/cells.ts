/** Resolves and checks the cells of a study. */
import { PROBABILITY_RULE } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { Own } from '../common/own.ts';
import { isResolved, printResolved, type Resolved } from '../common/resolved.ts';
import { grouped } from '../common/text.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { parse } from '../formula/syntax.ts';
import { analysisKey, type AnalysisSpec, samplesKey, type Setting } from '../methods/experiment.ts';
import { holdsTruth, informationBounds } from '../methods/information-bound.ts';
import type { Analysis } from '../methods/method.ts';
import { argumentsOf } from '../methods/registry.ts';
import { nullRuns } from '../methods/tests/reference.ts';
import { CRITERIA } from '../results/posteriors.ts';
import type { Level } from '../results/summary.ts';
import { type Data, describeData } from '../sampling/data.ts';
import { type CellContext, labelled, resolveDrawn, resolveMethod } from './calls.ts';
import { CellScope } from './cell-scope.ts';
import { covariateNames } from './covariates.ts';
import { placeOfData, resolveData } from './data.ts';
import { at, errorAt, placeOf, type Text } from './located.ts';
import { bayesDefaults, companionsOf, resolvePriors } from './priors.ts';
import type { Spec } from './schema.ts';
import { Settler } from './settler.ts';
import type { Cell, CellMethod } from './study.ts';

const DEFAULT_ALPHA = 0.05;
const FROM_POWER = ['noncentrality', 'asymptotic_power'];
const FROM_THEORY = ['critical_value', 'first_rejected', ...FROM_POWER];

export class CellResolver {
  readonly warnings: Set<string>;
  private readonly spec: Spec;
  private readonly context: Omit<CellContext, 'scope'>;
  private readonly optionalMeasures: readonly string[];
  private readonly listed: readonly { kind: 'estimator' | 'interval' | 'test' | 'chart'; label: string; text: Text }[];
  private readonly settler: Settler;

  constructor(
    spec: Spec,
    catalogue: Catalogue,
    code: readonly Own[],
    optionalMeasures: readonly string[],
    seed: number,
  ) {
    this.spec = spec;
    this.settler = new Settler(spec, catalogue, seed);
    this.context = { catalogue, code };
    this.optionalMeasures = optionalMeasures;
    this.warnings = this.settler.warnings;
    this.listed = (['estimator', 'interval', 'test', 'chart'] as const).flatMap((kind) =>
      labelled(spec[`${kind}s`]).map((entry) => ({ kind, ...entry })),
    );
    if (this.listed.length === 0) {
      const place = { ...(spec.data.size?.place ?? placeOfData(spec)), path: '' };
      throw errorAt(
        place,
        'the spec has nothing to compute. Add estimators, intervals, tests or charts, such as "estimators: [mle]".',
      );
    }
  }

  resolve(scope: CellScope, levels: readonly Level[]): Cell {
    const { spec, settler } = this;
    const data = resolveData(spec.data, { ...this.context, scope }, spec.model);
    // A chart's model is that of the process in control.
    const inControl = data.monitoring?.inControl;
    if (inControl && !data.source) at(placeOfData(spec), () => settler.generator(data.distribution));
    const { setting, truth } = settler.settle(inControl ? { size: data.size, distribution: inControl } : data, scope);
    const parameters = setting.model && this.context.catalogue.family(setting.model).parameters.map(({ name }) => name);
    const context = {
      ...this.context,
      scope,
      covariates: data.covariates && covariateNames(data.covariates),
      priors: resolvePriors(
        spec.priors,
        [...truth.keys()].filter((name) => !setting.targets?.some(([target]) => target === name)),
        { ...this.context, scope },
      ),
      parameters: [...(parameters ?? []), ...truth.keys(), ...Object.keys(data.groups ?? {})].filter(
        (name) => !setting.targets?.some(([target]) => target === name),
      ),
    };
    const { redraw } = spec.data;
    if (redraw)
      at(redraw.place, () =>
        settler.once(`redraw ${samplesKey(data, setting)}`, () => this.checkRedraw(data, setting)),
      );

    const level = Array.isArray(spec.level)
      ? at(placeOf(spec.level), () => scope.number({ kind: 'name', name: 'level' }, PROBABILITY_RULE, 'a level'))
      : spec.level && scope.numberAt(spec.level, PROBABILITY_RULE);
    const alpha = [
      ...new Set(
        spec.alpha ? [spec.alpha].flat().map((text) => scope.numberAt(text, PROBABILITY_RULE)) : [DEFAULT_ALPHA],
      ),
    ];
    const defaults = { level, ...bayesDefaults(spec, context) };
    const methods = this.listed.map(({ kind, label, text }) =>
      at(text.place, (): CellMethod => {
        const analysis = { ...resolveMethod(text.syntax, kind, context, defaults), setting };
        const method = this.describe(data, analysis, label);
        return kind === 'test' ? { ...method, ...this.judging(data, analysis, alpha, context) } : method;
      }),
    );
    const withCriteria = CRITERIA.some((name) => this.optionalMeasures.includes(name));
    for (const { label, ...call } of companionsOf(methods, withCriteria))
      methods.push(this.describe(data, { ...call, setting }, label));
    const isCensored = [data, ...Object.values(data.groups ?? {})].some(({ censoring }) => censoring);
    for (const name of [...(isCensored ? ['censored'] : []), ...(redraw ? ['redraws'] : [])]) {
      methods.push(this.describe(data, { kind: 'sample', call: { name, arguments: {} }, setting }, 'data'));
    }
    this.admitTargets(methods, truth, data.source !== undefined);
    const { bounds, nullHolds } = settler.once(
      `bounds ${JSON.stringify([data.distribution, data.censoring?.name, setting])}`,
      () => {
        if (data.source ?? data.groups ?? data.covariates) return { bounds: [], nullHolds: false };
        const bench = settler.experiment(data).bench(setting);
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
    for (const [target, value] of reporting.flatMap((method) => Object.entries(method.truth ?? {})))
      truth.set(target, value);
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

  private checkRedraw(data: Data, setting: Setting): void {
    if (this.settler.experiment(data).drawer(setting)(1) === 'ok') return;
    throw new InputError(
      `the rule threw away ${grouped(LIMITS.redraws)} samples in a row. It must be true for the samples to be drawn again.`,
    );
  }

  /** Something read off the analysis, prepared as a worker will prepare it, so that a method that does not apply is refused now. */
  private ask<T>(question: string, data: Data, analysis: AnalysisSpec, read: (prepared: Analysis) => T): T {
    const { settler } = this;
    return settler.once(`${question} ${analysisKey(analysis)} on ${describeData(data)}`, () =>
      read(settler.experiment(data).prepare(analysis)),
    );
  }

  private describe(data: Data, analysis: AnalysisSpec, label: string): CellMethod {
    const { warning, ...found } = this.ask(
      'form',
      data,
      analysis,
      ({ targets, df, hypothesis, truth, companions, warning: text }) => ({
        truth,
        companions,
        targets,
        df,
        hypothesis,
        warning: text,
      }),
    );
    if (warning !== undefined) this.warnings.add(warning);
    return { ...analysis, label, ...found };
  }

  /** What a test needs beyond its samples: null samples, or what theory says at each level. */
  private judging(
    data: Data,
    analysis: AnalysisSpec,
    alpha: readonly number[],
    context: CellContext,
  ): Pick<CellMethod, 'reference' | 'facts'> {
    const args = argumentsOf(analysis);
    const runs = nullRuns(args);
    const least = Math.min(...alpha) / (args.tail === 'both' ? 2 : 1);
    const drawn = args.critical === 'bootstrap' || args.critical === 'permutation' ? 'resamples' : runs && 'runs';
    if (drawn && 1 / ((args[drawn] as number) + 1) > least)
      throw new InputError(
        `${args[drawn] as number} ${drawn === 'runs' ? 'null runs' : drawn} can never reject at level ${Math.min(...alpha)}. Raise "${drawn}".`,
      );
    if (runs !== undefined)
      return { reference: this.referenceOf(data, analysis, args.under as Resolved | undefined, context) };
    if (args.under !== undefined)
      throw new InputError('"under" says where simulated null samples come from, so it needs critical = simulated.');
    const asks = (names: readonly string[]): boolean => names.some((name) => this.optionalMeasures.includes(name));
    if (!asks(FROM_THEORY)) return {};
    return {
      facts: alpha.map((level) =>
        this.ask(`facts ${level}`, data, analysis, ({ facts }) => facts?.(level, asks(FROM_POWER)) ?? {}),
      ),
    };
  }

  private referenceOf(
    data: Data,
    analysis: AnalysisSpec,
    under: Resolved | undefined,
    context: CellContext,
  ): CellMethod['reference'] {
    const { setting, call } = analysis;
    const { model, theta } = setting;
    const usual = (): readonly number[] | Resolved | undefined =>
      this.ask('null data', data, analysis, ({ nullData }) => (nullData ? nullData() : model && theta));
    const found = under ?? usual();
    if (!found)
      throw new InputError(`${call.name} has no null model to simulate here. Name the null data with "under".`);
    if (data.groups) throw new InputError(`with groups, ${call.name} cannot take critical = simulated. Use bootstrap.`);
    if (!isResolved(found)) {
      const distribution = context.catalogue.withValues(model as Resolved, found);
      return { data: { ...data, source: undefined, distribution }, setting: { ...setting, theta: found } };
    }
    const own = {
      ...data,
      source: undefined,
      ...resolveDrawn(parse(printResolved(found)), { ...context, scope: new CellScope() }),
    };
    if (own.source && (data.censoring ?? data.redraw))
      throw new InputError(`${found.name} makes its own data, which cannot be censored or drawn again.`);
    const shapes = [own, data].map((each) => this.settler.experiment(each).maker?.columns?.length ?? 1);
    if (shapes[0] !== shapes[1])
      throw new InputError(`the null data have ${shapes[0]} columns, and the cell's have ${shapes[1]}.`);
    const reference = { data: own, setting: model ? this.settler.settle(own, context.scope, model).setting : setting };
    this.describe(own, { ...analysis, setting: reference.setting }, '');
    return reference;
  }
}
