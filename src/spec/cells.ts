/** Resolves and checks the cells of a study. What cells have in common is checked once. */
import { cached } from '../common/cache.ts';
import { wholeNumber } from '../common/entry.ts';
import { InputError, within } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { printResolved, type Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { checkDistribution } from '../distributions/check.ts';
import { Distribution } from '../distributions/distribution.ts';
import { analyser, analysisKey, type AnalysisSpec } from '../methods/analyser.ts';
import { PROBABILITY_RULE } from '../methods/intervals/level.ts';
import type { Analysis } from '../methods/method.ts';
import { Model } from '../methods/model.ts';
import { argumentsOf } from '../methods/registry.ts';
import { nullRuns } from '../methods/tests/test.ts';
import type { Level } from '../results/summary.ts';
import { type Data, describeData, samplerOf } from '../sampling/sample.ts';
import type { CellScope } from './cell-scope.ts';
import { resolveDistribution, resolveModel } from './laws.ts';
import { at, errorAt, type Text } from './located.ts';
import { type ListedMethod, listMethods, resolveMethod } from './method-calls.ts';
import { definingText } from './own-families.ts';
import type { Spec } from './schema.ts';
import type { Cell, CellMethod } from './study.ts';
import { type Standing, standingOf } from './truth.ts';

const DEFAULT_ALPHA = 0.05;

export class CellResolver {
  readonly warnings = new Set<string>();
  private readonly spec: Spec;
  private readonly catalogue: Catalogue;
  private readonly listed: readonly ListedMethod[];
  private readonly generators = new Map<string, Distribution>();
  private readonly standings = new Map<string, Standing>();
  private readonly analyses = new Map<string, Pick<Analysis, 'targets' | 'df'>>();
  /** The analyses of the data design met last. Keeping all would keep a sample for each. */
  private current?: { key: string; prepare: (spec: AnalysisSpec) => Analysis };

  constructor(spec: Spec, catalogue: Catalogue) {
    this.spec = spec;
    this.catalogue = catalogue;
    this.listed = listMethods(spec);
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
    const { distribution: drawn, size } = spec.data;
    const data = {
      distribution: at(drawn.place, () => resolveDistribution(drawn.syntax, scope, catalogue)),
      size: scope.numberAt(size, wholeNumber(1, LIMITS.sampleSize)),
    };
    const { place } = spec.model ?? drawn;
    const resolved = at(place, () => resolveModel(spec.model?.syntax, scope, catalogue, data.distribution));
    const generator = at(drawn.place, () => this.generator(data.distribution));
    const model = at(place, () => Model.of(resolved, catalogue));
    if (data.size < model.size)
      throw errorAt(size.place, `a sample of ${data.size} cannot determine ${model.size} parameters.`);
    const { theta, exists } = at(place, () => this.standing(model, resolved, generator, data));
    const setting = { model: resolved, theta };
    const truth = new Map(
      model.parameters.map((p) => [p.name, exists ? theta[model.family.parameters.indexOf(p)] : NaN]),
    );

    const level = spec.level && scope.numberAt(spec.level, PROBABILITY_RULE);
    const alpha = [
      ...new Set(
        spec.alpha ? [spec.alpha].flat().map((text) => scope.numberAt(text, PROBABILITY_RULE)) : [DEFAULT_ALPHA],
      ),
    ];
    const methods = this.listed.map((listed): CellMethod => {
      const analysis = { kind: listed.kind, call: resolveMethod(listed, scope, level), setting };
      checkRuns(analysis, Math.min(...alpha), listed.text);
      return { ...analysis, label: listed.label, ...at(listed.text.place, () => this.describe(data, analysis)) };
    });
    return { levels, data, setting, truth, alpha, methods };
  }

  /** A fault in a typed family is reported at its formula. */
  private readonly check = (distribution: Distribution): void => {
    const { name, parameters } = distribution.family;
    const values = Object.fromEntries(parameters.map((p, k) => [p.name, distribution.theta[k]]));
    const work = (): void =>
      within(`in ${printResolved({ name, arguments: values })}`, () => checkDistribution(distribution));
    const family = this.spec.distributions?.get(name);
    const text = family && definingText(family);
    if (text) at(text.place, work);
    else work();
  };

  private generator(call: Resolved): Distribution {
    return cached(this.generators, printResolved(call), () => {
      const distribution = Distribution.of(call, this.catalogue);
      this.check(distribution);
      return distribution;
    });
  }

  private standing(model: Model, resolved: Resolved, generator: Distribution, data: Data): Standing {
    return cached(this.standings, `${printResolved(resolved)} on ${describeData(data)}`, () => {
      const standing = standingOf(model, generator, data.size, this.check);
      if (standing.warning) this.warnings.add(standing.warning);
      if (!standing.exists && this.listed.some(({ kind }) => kind !== 'test')) {
        const pair = `${resolved.name} has no pseudo-true parameters under ${printResolved(data.distribution)}`;
        this.warnings.add(`${pair}, so their bias, MSE and coverage are left out.`);
      }
      return standing;
    });
  }

  /** Prepares the analysis as a worker will, so that a method that does not apply is refused now. */
  private describe(data: Data, analysis: AnalysisSpec): Pick<Analysis, 'targets' | 'df'> {
    const key = describeData(data);
    return cached(this.analyses, `${analysisKey(analysis)} on ${key}`, () => {
      if (this.current?.key !== key)
        this.current = { key, prepare: analyser(samplerOf(data, this.catalogue).sample, this.catalogue) };
      const { targets, df } = this.current.prepare(analysis);
      return { targets, df };
    });
  }
}

function checkRuns(analysis: AnalysisSpec, alpha: number, text: Text): void {
  at(text.place, () => {
    const runs = nullRuns(argumentsOf(analysis)) ?? Infinity;
    if (1 / (runs + 1) > alpha)
      throw new InputError(`${runs} null runs can never reject at level ${alpha}. Raise "runs".`);
  });
}
