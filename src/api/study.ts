import { type NumberRule, wholeNumber } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { estimateCost } from '../run/estimate.ts';
import { countSamples, planStudy as planBatches } from '../run/plan.ts';
import { withPool } from '../run/pool.ts';
import { grantedProcessors } from '../run/processors.ts';
import { runStudy as runInFolder } from '../run/run.ts';
import { simulate } from '../run/simulate.ts';
import { loadStudy as load, type Overrides, parseStudy as parse, REPLICATIONS_RULE, SEED_RULE } from '../spec/load.ts';
import type { Study as Resolved } from '../spec/study.ts';
import { asYaml } from './distribution.ts';
import { publicResults, type Results } from './results.ts';

/** A checked spec. Only `loadStudy` and `parseStudy` make one. */
export interface Study {
  readonly name: string;
  readonly seed: number;
  /** In each cell; with a wanted precision, the most. */
  readonly replications: number;
  /** Each cell's value of each factor. */
  readonly cells: readonly Readonly<Record<string, number | string>>[];
  readonly warnings: readonly string[];
}

/** As the flags of the same names. */
export interface LoadOptions {
  readonly seed?: number;
  readonly replications?: number;
  readonly where?: Readonly<Record<string, number | string | readonly (number | string)[]>>;
}

export interface Plan {
  readonly samples: number;
  /** Those behind simulated critical values. */
  readonly nullSamples: number;
  /** From a short trial on this machine. */
  readonly cpuSeconds: number;
  readonly bytes: number;
}

export interface RunOptions {
  /** The results folder, which is resumed or extended. Without one nothing is written. */
  readonly out?: string;
  readonly workers?: number;
  /** Stops the run, which then gives partial results. */
  readonly signal?: AbortSignal;
  /** Called with the share of the work that is done. */
  readonly onProgress?: (share: number) => void;
}

const resolved = new WeakMap<Study, Resolved>();

function checked(name: string, value: number | undefined, rule: NumberRule): number | undefined {
  if (value === undefined || rule.accepts(value)) return value;
  throw new InputError(`${name} must be ${rule.allowed}, found ${value}.`);
}

const overridesOf = ({ seed, replications, where = {} }: LoadOptions): Overrides => ({
  seed: checked('seed', seed, SEED_RULE),
  replications: checked('replications', replications, REPLICATIONS_RULE),
  where: Object.entries(where).flatMap(([factor, values]) => [values].flat().map((value) => `${factor}=${value}`)),
});

function handleOf(inner: Resolved): Study {
  const { presentation, seed, replications, factors, warnings } = inner;
  const cells = inner.cells.map(({ levels }) => Object.fromEntries(factors.map(({ name }, k) => [name, levels[k]])));
  const study = Object.freeze({ name: presentation.name, seed, replications, cells, warnings });
  resolved.set(study, inner);
  return study;
}

function innerOf(study: Study): Resolved {
  const inner = resolved.get(study);
  if (!inner) throw new InputError('expected what loadStudy() or parseStudy() returns.');
  return inner;
}

/** Reads and checks a spec file. One with `code` runs that code. */
export function loadStudy(file: string, options: LoadOptions = {}): Study {
  return handleOf(load(file, overridesOf(options)));
}

/** The same for YAML text, or an object with a spec's keys. Paths in it start from the current folder. */
export function parseStudy(spec: string | object, options: LoadOptions = {}): Study {
  return handleOf(parse(typeof spec === 'string' ? spec : asYaml(spec), 'study', overridesOf(options)));
}

export function planStudy(study: Study): Plan {
  const plan = planBatches(innerOf(study));
  return { samples: countSamples(plan, 'sample'), nullSamples: countSamples(plan, 'null'), ...estimateCost(plan) };
}

export async function runStudy(study: Study, options: RunOptions = {}): Promise<Results> {
  const { out: folder, signal } = options;
  const inner = innerOf(study);
  const workers = checked('workers', options.workers, wholeNumber(1, LIMITS.workers)) ?? grantedProcessors();
  const onProgress = (share: number): void => options.onProgress?.(share);
  return publicResults(
    await withPool(workers, (computer) =>
      folder === undefined
        ? simulate(inner, { computer, signal, onProgress })
        : runInFolder(inner, { folder, computer, signal, onProgress }),
    ),
  );
}
