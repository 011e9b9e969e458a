/** What a worker is asked to do, and the doing of it. Nothing here loads the YAML or Arrow libraries. */
import { Catalogue, type OwnFamilies } from '../distributions/catalogue.ts';
import { analyser, type AnalysisSpec } from '../methods/analyser.ts';
import { STATUS_NAMES } from '../methods/status.ts';
import { Stream } from '../random/stream.ts';
import { type Data, samplerOf } from '../sampling/sample.ts';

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
  const catalogue = new Catalogue(job.families);
  const { sample, draw } = samplerOf(job.data, catalogue);
  const runs = job.analyses.map(analyser(sample, catalogue)).map(({ run }) => run);
  const offsets = job.analyses.map(({ offset }) => offset);
  const stream = new Stream();
  return (first, count) => {
    const began = performance.now();
    const values = new Float64Array(count * job.width).fill(NaN);
    const statuses = new Uint8Array(count * runs.length);
    for (let k = 0; k < count; k++) {
      draw(stream.open(job.streamKey, first + k));
      for (let a = 0; a < runs.length; a++) {
        const status = runs[a](values, k * job.width + offsets[a]);
        if (status !== 'ok') statuses[k * runs.length + a] = STATUS_NAMES.indexOf(status);
      }
    }
    // Processors disagree on the bits of a computed NaN.
    for (let k = 0; k < values.length; k++) if (Number.isNaN(values[k])) values[k] = NaN;
    return { values, statuses, milliseconds: performance.now() - began };
  };
}
