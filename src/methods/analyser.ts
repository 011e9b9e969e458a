/** Sets up the analyses of one data design, so that they share its samples and their fits. */
import { cached } from '../common/cache.ts';
import { printResolved, type Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import type { Sample } from '../sampling/sample.ts';
import type { Analysis, MethodKind } from './method.ts';
import { Model } from './model.ts';
import { argumentsOf, findMethod } from './registry.ts';
import { Workbench } from './workbench.ts';

/** A model as it stands to one data design. */
export interface Setting {
  readonly model: Resolved;
  /** All the family's parameters at the truth or pseudo-truth. */
  readonly theta: readonly number[];
}

export interface AnalysisSpec {
  readonly kind: MethodKind;
  readonly call: Resolved;
  readonly setting: Setting;
}

const settingKey = ({ model }: Setting): string => printResolved(model);

/** On one data design, equal keys mean equal results. */
export const analysisKey = ({ kind, call, setting }: AnalysisSpec): string =>
  `${kind} ${printResolved(call)} of ${settingKey(setting)}`;

export function analyser(sample: Sample, catalogue: Catalogue): (spec: AnalysisSpec) => Analysis {
  const benches = new Map<string, Workbench>();
  const analyses = new Map<string, Analysis>();
  return (spec) =>
    cached(analyses, analysisKey(spec), () => {
      const { kind, call, setting } = spec;
      const bench = cached(
        benches,
        settingKey(setting),
        () => new Workbench(Model.of(setting.model, catalogue), sample, setting.theta),
      );
      return findMethod(kind, call.name).prepare(bench, argumentsOf(spec));
    });
}
