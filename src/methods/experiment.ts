/** One data design with its analyses, set up so that they share its samples and their fits. */
import { cached } from '../common/cache.ts';
import { LIMITS } from '../common/limits.ts';
import { printResolved, type Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { Stream } from '../random/stream.ts';
import { type Data, describeData, type Design, designOf } from '../sampling/design.ts';
import { Sample } from '../sampling/sample.ts';
import type { Analysis, MethodKind } from './method.ts';
import { Model } from './model.ts';
import { redrawRule, usesFit } from './redraw.ts';
import { argumentsOf, findMethod } from './registry.ts';
import { type BenchOptions, Workbench } from './workbench.ts';

/** A model as it stands to one data design. */
export interface Setting extends Pick<BenchOptions, 'targets' | 'bounds'> {
  readonly model: Resolved;
  /** All its parameters at the truth or pseudo-truth, then those of the censoring. */
  readonly theta: readonly number[];
}

export interface AnalysisSpec {
  readonly kind: MethodKind;
  readonly call: Resolved;
  readonly setting: Setting;
}

/** The model with its bounds: all that decides a fit. */
export function describeModel({ model, bounds = [] }: Setting): string {
  return [printResolved(model), ...bounds.map(([name, low, high]) => `${name} in ${printResolved([low, high])}`)].join(
    ', ',
  );
}

const settingKey = (setting: Setting): string => `${describeModel(setting)} ${JSON.stringify(setting.targets ?? [])}`;

/** On one data design, equal keys mean equal results. */
export const analysisKey = ({ kind, call, setting }: AnalysisSpec): string =>
  `${kind} ${printResolved(call)} of ${settingKey(setting)}`;

/** Equal keys mean equal samples. A redraw rule that looks at a fit makes them depend on the model. */
export function samplesKey(data: Data, setting: Setting): string {
  return describeData(data) + (usesFit(data.redraw ?? '') ? ` for ${describeModel(setting)}` : '');
}

export class Experiment {
  readonly design: Design;
  private readonly data: Data;
  private readonly catalogue: Catalogue;
  private readonly streamKey: string;
  private readonly sample: Sample;
  private readonly theta: readonly number[];
  private readonly stream = new Stream();
  private readonly benches = new Map<string, Workbench>();
  private readonly analyses = new Map<string, Analysis>();

  constructor(data: Data, catalogue: Catalogue, streamKey: string) {
    this.data = data;
    this.catalogue = catalogue;
    this.streamKey = streamKey;
    this.design = designOf(data, catalogue);
    this.sample = new Sample(data.size, data.censoring !== undefined);
    this.theta = [...this.design.lifetime.theta, ...(this.design.informative?.theta ?? [])];
  }

  bench(setting: Setting): Workbench {
    const { design, streamKey } = this;
    const { model, theta, targets, bounds } = setting;
    return cached(this.benches, settingKey(setting), () => {
      return new Workbench(Model.of(model, this.catalogue, design.informative), this.sample, theta, {
        design,
        streamKey,
        targets,
        bounds,
      });
    });
  }

  prepare(spec: AnalysisSpec): Analysis {
    return cached(this.analyses, analysisKey(spec), () =>
      findMethod(spec.kind, spec.call.name).prepare(this.bench(spec.setting), argumentsOf(spec)),
    );
  }

  /** A function that draws the sample of a replicate. It returns false if the redraw rule lets none through. */
  drawer(setting: Setting): (replicate: number) => boolean {
    const { design, sample, stream, theta, data } = this;
    const rejects = data.redraw === undefined ? undefined : redrawRule(data.redraw, sample, () => this.bench(setting));
    return (replicate) => {
      stream.open(this.streamKey, (sample.replicate = replicate));
      for (sample.redraws = 0; sample.redraws < LIMITS.redraws; sample.redraws++) {
        design.draw(stream, design.lifetime, theta, sample);
        if (!rejects?.()) return true;
      }
      return false;
    };
  }
}
