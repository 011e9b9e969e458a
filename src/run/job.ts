/** What a worker is asked to do, and the doing of it. Nothing here loads the YAML or Arrow libraries. */
import { Catalogue, type OwnFamilies } from '../distributions/catalogue.ts';
import { type AnalysisSpec, Experiment } from '../methods/experiment.ts';
import { STATUS_NAMES } from '../methods/status.ts';
import type { Data } from '../sampling/design.ts';

/** One sequence of samples, and every analysis that any cell wants of them. */
export interface Job {
  readonly id: number;
  readonly streamKey: string;
  readonly families: OwnFamilies;
  readonly data: Data;
  /** Each with the place of its first field among a replicate's. */
  readonly analyses: readonly (AnalysisSpec & { readonly offset: number })[];
  /** The fields of one replicate. */
  readonly width: number;
}

/** Replicates are numbered from 1. */
export interface Task {
  readonly job: Job;
  readonly first: number;
  readonly count: number;
}

export interface Block {
  /** Replicate by replicate: the fields, and an index into STATUS_NAMES for each analysis. */
  readonly values: Float64Array<ArrayBuffer>;
  readonly statuses: Uint8Array<ArrayBuffer>;
  readonly milliseconds: number;
}

/** A function that computes any block of the job's replicates. A replicate depends on its number and on nothing before it. */
export function prepareJob(job: Job): (first: number, count: number) => Block {
  const experiment = new Experiment(job.data, new Catalogue(job.families), job.streamKey);
  const draw = experiment.drawer(job.analyses[0].setting);
  const runs = job.analyses.map((spec) => experiment.prepare(spec).run);
  const offsets = job.analyses.map(({ offset }) => offset);
  return (first, count) => {
    const began = performance.now();
    const values = new Float64Array(count * job.width).fill(NaN);
    const statuses = new Uint8Array(count * runs.length);
    for (let k = 0; k < count; k++) {
      const drawn = draw(first + k);
      for (let a = 0; a < runs.length; a++) {
        const status = drawn ? runs[a](values, k * job.width + offsets[a]) : 'redraw_limit';
        if (status !== 'ok') statuses[k * runs.length + a] = STATUS_NAMES.indexOf(status);
      }
    }
    // Processors disagree on the bits of a computed NaN.
    for (let k = 0; k < values.length; k++) if (Number.isNaN(values[k])) values[k] = NaN;
    return { values, statuses, milliseconds: performance.now() - began };
  };
}
