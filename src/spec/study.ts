/** A validated spec: plain, read-only data in which nothing is left to evaluate. */
import { printResolved } from '../common/resolved.ts';
import type { OwnFamilies } from '../distributions/catalogue.ts';
import { type AnalysisSpec, describeModel, type Setting } from '../methods/experiment.ts';
import type { Analysis, Hypothesis, TestFacts } from '../methods/method.ts';
import { argumentsOf } from '../methods/registry.ts';
import type { StoredSpec } from '../results/manifest.ts';
import type { Precision } from '../results/precision.ts';
import type { Presentation } from '../results/presentation.ts';
import type { Factor, Level } from '../results/summary.ts';
import { type Data, describeData } from '../sampling/data.ts';

export interface CellMethod extends AnalysisSpec, Pick<Analysis, 'truth' | 'companions'> {
  readonly label: string;
  readonly targets: readonly string[];
  readonly df?: number;
  readonly hypothesis?: Hypothesis;
  /** Where the null samples behind a simulated critical value come from. */
  readonly reference?: { readonly data: Data; readonly setting: Setting };
  /** For each level of the cell, if a measure asks for them. */
  readonly facts?: readonly TestFacts[];
}

export interface Cell {
  readonly levels: readonly Level[];
  readonly data: Data;
  readonly setting: Setting;
  /** Each target's true or pseudo-true value; NaN where it has none. */
  readonly truth: ReadonlyMap<string, number>;
  /** See StoredCell. */
  readonly informationBound: ReadonlyMap<string, number>;
  readonly nullHolds: boolean;
  readonly alpha: readonly number[];
  readonly methods: readonly CellMethod[];
}

export interface Study {
  /** The path of the spec. */
  readonly file: string;
  readonly presentation: Presentation;
  readonly seed: number;
  /** With `precision`, the most that a cell may have. */
  readonly replications: number;
  readonly precision?: Precision;
  /** How many sequences of samples a quick check looks at; by default all. */
  readonly quick?: number;
  readonly code?: StoredSpec['code'];
  readonly optionalMeasures?: readonly string[];
  readonly families: OwnFamilies;
  readonly factors: readonly Factor[];
  readonly cells: readonly Cell[];
  readonly warnings: readonly string[];
}

/** The study as the manifest records it. */
export function storedSpec(study: Study): StoredSpec {
  const { seed, replications, precision, optionalMeasures, code, families, factors, cells } = study;
  const stored = cells.map(({ levels, data, setting, truth, informationBound, nullHolds, alpha, methods }) => ({
    levels,
    data: describeData(data),
    model: describeModel(setting),
    ...(setting.targets && { targets: Object.fromEntries(setting.targets) }),
    truth: Object.fromEntries([...truth].map(([target, value]) => [target, Number.isFinite(value) ? value : null])),
    ...(informationBound.size > 0 && { informationBound: Object.fromEntries(informationBound) }),
    ...(nullHolds && { nullHolds }),
    methods: methods.map(({ kind, label, call, own, hypothesis }) => ({
      kind,
      label,
      call: printResolved(call),
      ...(kind === 'test' && { alpha, hypothesis: data.source ? 'unknown' : hypothesis }),
      ...(kind === 'interval' && { level: argumentsOf({ kind, call, own }).level as number }),
    })),
  }));
  return { seed, replications, precision, optionalMeasures, distributions: families, code, factors, cells: stored };
}

/** "n = 50, generator = normal" */
export function describeLevels(factors: readonly Factor[], levels: readonly Level[]): string {
  return factors.map(({ name }, k) => `${name} = ${levels[k]}`).join(', ');
}
