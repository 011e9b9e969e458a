/** What the methods of one cell have in common: the model, the sample, and the work that they share. */
import { cached } from '../common/cache.ts';
import type { Entry } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { Catalogue } from '../distributions/catalogue.ts';
import { Distribution } from '../distributions/distribution.ts';
import { isContinuous, structureOf } from '../distributions/family.ts';
import { sortInto } from '../numeric/sort.ts';
import type { Design } from '../sampling/design.ts';
import type { Sample } from '../sampling/sample.ts';
import type { NamedTable } from '../sampling/source.ts';
import type { Model } from './model.ts';

export interface PlainOptions {
  /** Sets the streams of methods that draw apart from those of other cells. */
  readonly streamKey?: string;
  /** The study's, for what cells with different data share. */
  readonly seed?: number;
  /** The families that a method's arguments can name. */
  readonly catalogue?: Catalogue;
  /** The sample, if it is a table. */
  readonly columns?: readonly Float64Array[];
  readonly table?: NamedTable;
}

export interface BenchOptions extends PlainOptions {
  /** How the samples are drawn. Without it they are complete. */
  readonly design?: Design;
  /** From a target's name to its formula. */
  readonly targets?: readonly (readonly [string, string])[];
  /** From a parameter's name to the range that fits keep it in. */
  readonly bounds?: readonly (readonly [string, number, number])[];
}

export class Bench {
  readonly sample: Sample;
  readonly streamKey: string;
  readonly seed: number;
  readonly catalogue: Catalogue;
  readonly columns?: readonly Float64Array[];
  readonly table?: NamedTable;
  private readonly tools = new Map<string, unknown>();

  constructor(sample: Sample, { streamKey = '', seed = 0, catalogue = new Catalogue(), columns, table }: PlainOptions) {
    this.sample = sample;
    this.streamKey = streamKey;
    this.seed = seed;
    this.catalogue = catalogue;
    this.columns = columns;
    this.table = table;
  }

  /** Something that is made once for the cell, by whichever method first asks for it under this key. */
  once<T>(key: string, make: () => T): T {
    return cached(this.tools, key, make) as T;
  }

  /** Something that is computed once for each sample. `prepare` runs once for the cell, and gives the computation. */
  shared<T>(key: string, prepare: () => () => T): () => T {
    return this.once(key, () => {
      const compute = prepare();
      let serial = -1;
      let result: T;
      return () => {
        if (serial !== this.sample.serial) result = compute();
        serial = this.sample.serial;
        return result;
      };
    });
  }
}

/** A bench with a model to fit. */
export class Workbench extends Bench {
  readonly model: Model;
  readonly options: BenchOptions;
  /** The model at the cell's true or pseudo-true parameters. */
  readonly anchor: Distribution;
  /** Where fits start: the same as a point, unless a resampling method moves it. */
  readonly start: Float64Array;
  /** For several samples, a bench for each. */
  readonly groups?: readonly Workbench[];

  constructor(model: Model, sample: Sample, theta: readonly number[], options: BenchOptions = {}) {
    super(sample, options);
    this.model = model;
    this.options = options;
    this.anchor = new Distribution(model.family, theta);
    this.start = model.toFree(theta);
    const samples = [...(sample.groups?.values() ?? [])];
    this.groups = model.groups?.map(
      (own, k) =>
        new Workbench(own, samples[k], theta, { ...options, design: options.design?.groups?.[k], targets: undefined }),
    );
  }

  get censored(): boolean {
    return this.options.design?.scheme !== undefined || this.sample.isCensored;
  }

  /** A bench like this one with a sample of its own, for resampling. */
  another(size: number, changes: BenchOptions = {}): Workbench {
    return new Workbench(this.model, this.sample.another(size, this.censored), this.anchor.theta, {
      ...this.options,
      ...changes,
    });
  }
}

const NEEDS = {
  complete: ({ options }: Workbench) =>
    options.design?.scheme && `complete samples, and cannot take ${options.design.scheme.name} censoring`,
  'right-censored': ({ options: { design } }: Workbench) =>
    design?.scheme &&
    !design.scheme.lifeTest &&
    !design.scheme.plainRight &&
    `complete samples or uninformative right censoring, and cannot take ${design.scheme.name}`,
  continuous: ({ model, options }: Workbench) => {
    const tied = [model.family, options.design?.lifetime.family].find((family) => family && !isContinuous(family));
    return tied && `a continuous law, and ${tied.name} has ${tied.counts ? 'counts' : 'point masses'}`;
  },
  'fixed support': ({ model }: Workbench) =>
    model.movingSupport && `a support that is free of the estimated parameters, unlike that of ${model.family.name}`,
};

/** Refuses a method, with the reason, unless the cell has what it needs. */
export function demand(bench: Workbench, method: string, ...needs: (keyof typeof NEEDS)[]): void {
  const lack = needs.map((need) => NEEDS[need](bench)).find(Boolean);
  if (lack) throw new InputError(`${method} needs ${lack}.`);
}

/** Refuses a method that cannot take the model's covariates or groups. */
export function demandForm({ model }: Workbench, { name, takes }: Pick<Entry, 'name' | 'takes'>): void {
  const structure = structureOf(model.family);
  if (structure && !takes?.includes(structure)) throw new InputError(`${name} cannot take a model with ${structure}.`);
}

/** The exact values in rising order. */
export function sortedValues(bench: Workbench): () => Float64Array {
  return bench.shared('sorted', () => {
    const { sample } = bench;
    const sorted = new Float64Array(sample.size);
    return () => {
      sortInto(sample.values, sample.events, sorted);
      return sorted;
    };
  });
}
