/** What a worker is asked to do, and the doing of it. Nothing here loads the YAML or Arrow libraries. */
import { Catalogue, type OwnFamilies } from '../distributions/catalogue.ts';
import { type AnalysisSpec, Experiment } from '../methods/experiment.ts';
import { takeFaults, underOneWatch } from '../methods/own/guard.ts';
import { STATUS_NAMES } from '../methods/status.ts';
import type { Rows } from '../results/journal.ts';
import type { Data } from '../sampling/data.ts';

/** One sequence of samples, and every analysis that any cell wants of them. */
export interface Job {
  readonly id: number;
  readonly seed: number;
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
  /** Tells the job from all others that the worker is given. */
  readonly ticket: number;
  readonly job: Job;
  readonly first: number;
  readonly count: number;
  /** The analyses to run. */
  readonly wanted: readonly number[];
}

/** Replicate by replicate: the fields, and an index into STATUS_NAMES for each analysis. */
export interface Block extends Rows {
  readonly count: number;
  readonly milliseconds: number;
  /** What the user's code threw. */
  readonly thrown: readonly string[];
}

/** The clock is read once in this many replicates, unless they are slow. */
const STRIDE = 16;

/** Replicates quicker than this share one watch on the user's code, of at most that many seconds. */
const QUICK_MILLISECONDS = 2;
const WATCH_SECONDS = 1;

/** Computes any block of a job's replicates, or as many as it begins within `longest` milliseconds. */
export type BlockMaker = (first: number, count: number, wanted?: readonly number[], longest?: number) => Block;

function blockMaker(job: Job): BlockMaker {
  const experiment = new Experiment(job.data, new Catalogue(job.families), job.streamKey, job.seed);
  const draw = job.analyses.every(({ kind }) => kind === 'chart')
    ? experiment.begin
    : experiment.drawer(job.analyses[0].setting);
  const { width, analyses } = job;
  return (first, asked, wanted = [...analyses.keys()], longest = Infinity) => {
    const runs = wanted.map((a) => experiment.prepare(analyses[a]).run);
    const offsets = wanted.map((a) => analyses[a].offset);
    const began = performance.now();
    const values = new Float64Array(asked * width).fill(NaN);
    const statuses = new Uint8Array(asked * analyses.length);
    let count = 0;
    for (let look = 1; count < asked;) {
      const drawn = draw(first + count);
      for (let a = 0; a < runs.length; a++) {
        const status = drawn === 'ok' ? runs[a](values, count * width + offsets[a]) : drawn;
        if (status !== 'ok') statuses[count * analyses.length + wanted[a]] = STATUS_NAMES.indexOf(status);
      }
      if (++count < look) continue;
      const elapsed = performance.now() - began;
      if (elapsed > longest) break;
      look += elapsed > count ? 1 : STRIDE;
    }
    // Processors disagree on the bits of a computed NaN.
    for (let k = 0; k < values.length; k++) if (Number.isNaN(values[k])) values[k] = NaN;
    return {
      count,
      values: values.subarray(0, count * width),
      statuses: statuses.subarray(0, count * analyses.length),
      milliseconds: performance.now() - began,
      thrown: takeFaults(),
    };
  };
}

/** A replicate depends on its number and on nothing before it. */
export function prepareJob(job: Job): BlockMaker {
  let make = blockMaker(job);
  const { source } = job.data;
  const own = typeof source === 'object' ? source : job.analyses.find((analysis) => analysis.own)?.own;
  if (!own) return make;
  const watch = Math.min(WATCH_SECONDS, own.timeLimit);
  /** The analyses that were last found quick. Preparing others must not be cut off. */
  let quick: string | undefined;
  return (first, count, wanted, longest = Infinity) => {
    const isQuick = quick === String(wanted);
    let block = isQuick
      ? underOneWatch(watch, () => make(first, count, wanted, Math.min(longest, 250 * watch)))
      : undefined;
    // The watch may have ended built-in code half way, so its state is thrown away.
    if (isQuick && !block) make = blockMaker(job);
    // A short block is enough to learn whether the replicates are quick.
    block ??= make(first, count, wanted, longest < Infinity ? 5 * QUICK_MILLISECONDS : longest);
    quick = longest < Infinity && block.milliseconds < QUICK_MILLISECONDS * block.count ? String(wanted) : undefined;
    return block;
  };
}
