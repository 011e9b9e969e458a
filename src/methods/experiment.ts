/** One data design with its analyses, set up so that they share its samples and their fits. */
import { cached } from '../common/cache.ts';
import { withDefaults } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { requireEntry } from '../common/names.ts';
import { printResolved, type Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { Stream } from '../random/stream.ts';
import { type Data, describeData } from '../sampling/data.ts';
import { designOf, type Generating } from '../sampling/design.ts';
import { Sample } from '../sampling/sample.ts';
import type { Maker, Source } from '../sampling/source.ts';
import { SOURCES } from './models/index.ts';
import type { Analysis } from './method.ts';
import { Model } from './model.ts';
import { noteFault } from './own/guard.ts';
import { ownSource } from './own/source.ts';
import { redrawRule, usesFit } from './redraw.ts';
import { argumentsOf, type MethodCall, methodOf } from './registry.ts';
import type { Status } from './status.ts';
import { Bench, type BenchOptions, demandForm, Workbench } from './workbench.ts';

/** A model as it stands to one data design. */
export interface Setting extends Pick<BenchOptions, 'targets' | 'bounds'> {
  /** Data from a source need none. */
  readonly model?: Resolved;
  /** All its parameters at the truth or pseudo-truth, then those of the censoring. */
  readonly theta: readonly number[];
}

export interface AnalysisSpec extends MethodCall {
  readonly setting: Setting;
}

/** The model with its bounds: all that decides a fit. */
export function describeModel({ model, bounds = [] }: Setting): string {
  return [
    model ? printResolved(model) : '',
    ...bounds.map(([name, low, high]) => `${name} in ${printResolved([low, high])}`),
  ].join(', ');
}

const settingKey = (setting: Setting): string => `${describeModel(setting)} ${JSON.stringify(setting.targets ?? [])}`;

/** On one data design, equal keys mean equal results. */
export const analysisKey = ({ kind, call, setting }: AnalysisSpec): string =>
  `${kind} ${printResolved(call)} of ${settingKey(setting)}`;

/** Equal keys mean equal samples. A redraw rule that looks at a fit makes them depend on the model. */
export function samplesKey(data: Data, setting: Setting): string {
  return describeData(data) + (usesFit(data.redraw ?? '') ? ` for ${describeModel(setting)}` : '');
}

/** Undefined if the data are draws from a law. */
export function sourceOf({ source, distribution }: Data): Source | undefined {
  return source === 'built-in' ? requireEntry('source', distribution.name, SOURCES) : source && ownSource(source);
}

export class Experiment {
  /** One of the two is set: the design for draws from a law, or the maker for a source. */
  readonly design?: Generating;
  readonly maker?: Maker;
  readonly sample: Sample;
  private readonly data: Data;
  private readonly catalogue: Catalogue;
  private readonly plain: Bench;
  private readonly stream = new Stream();
  private readonly benches = new Map<string, Workbench>();
  private readonly analyses = new Map<string, Analysis>();

  constructor(data: Data, catalogue: Catalogue, streamKey: string, seed?: number) {
    this.data = data;
    this.catalogue = catalogue;
    const source = sourceOf(data);
    if (source) this.maker = source.prepare(withDefaults(source, data.distribution), data.size, catalogue);
    else this.design = designOf(data, catalogue, seed);
    this.sample = this.design?.newSample() ?? new Sample(data.size);
    this.plain = new Bench(this.sample, {
      streamKey,
      seed,
      catalogue,
      columns: this.maker?.columns,
      table: this.maker?.table,
    });
  }

  bench(setting: Setting): Workbench {
    const { design, plain, catalogue } = this;
    const { model, theta, targets, bounds } = setting;
    if (!model)
      throw new InputError(`this method fits a model, and ${this.data.distribution.name} is no family. Add "model".`);
    return cached(this.benches, settingKey(setting), () => {
      const options = { design, catalogue, streamKey: plain.streamKey, seed: plain.seed, targets, bounds };
      return new Workbench(Model.of(model, catalogue, design?.informative), this.sample, theta, options);
    });
  }

  prepare(spec: AnalysisSpec): Analysis {
    return cached(this.analyses, analysisKey(spec), () => {
      const [method, args] = [methodOf(spec), argumentsOf(spec)];
      if ('needsNoModel' in method && (spec.own || !spec.setting.model)) return method.prepare(this.plain, args);
      demandForm(this.bench(spec.setting), method);
      const analysis = method.prepare(this.bench(spec.setting), args);
      return this.maker ? this.onNumbers(analysis) : analysis;
    });
  }

  /** A source may make data of any form, and a model can be fitted to numbers only. */
  private onNumbers(analysis: Analysis): Analysis {
    const { sample, data } = this;
    const run: Analysis['run'] = (out, at) => {
      if (sample.events > 0) return analysis.run(out, at);
      noteFault(data.distribution.name, `did not return ${sample.size} numbers in replicate ${sample.replicate}`);
      return 'error';
    };
    return { ...analysis, run };
  }

  /** Begins a replicate with no sample, for charts, which draw their own subgroups. */
  readonly begin = (replicate: number): Status => {
    this.sample.replicate = replicate;
    this.sample.clear();
    return 'ok';
  };

  /** A function that draws the sample of a replicate. It returns why there is none, or `ok`. */
  drawer(setting: Setting): (replicate: number) => Status {
    const { design, maker, sample, stream, data, plain } = this;
    const open = (replicate: number): Stream => stream.open(plain.streamKey, (sample.replicate = replicate));
    if (!design) return (replicate) => (maker as Maker).draw(open(replicate), sample);
    const rejects = data.redraw === undefined ? undefined : redrawRule(data.redraw, sample, () => this.bench(setting));
    return (replicate) => {
      open(replicate);
      for (sample.redraws = 0; sample.redraws < LIMITS.redraws; sample.redraws++) {
        design.generate(stream, sample);
        if (!rejects?.()) return 'ok';
      }
      return 'redraw_limit';
    };
  }
}
