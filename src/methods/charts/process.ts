/** The process that charts watch: its subgroups in time, and the sequences of statistics that they plot. */
import { cached, lazy } from '../../common/cache.ts';
import { InputError } from '../../common/errors.ts';
import { printResolved, type Resolved } from '../../common/resolved.ts';
import type { Catalogue } from '../../distributions/catalogue.ts';
import { Distribution } from '../../distributions/distribution.ts';
import { tabulatedDraw } from '../../distributions/tabulated.ts';
import { Stream, streamKey } from '../../random/stream.ts';
import { targetTruth } from '../targets/truth.ts';
import { type Bench, Workbench } from '../workbench.ts';

export type Draw = (stream: Stream, x: Float64Array) => void;

export interface Process {
  readonly bench: Workbench;
  /** The values in a subgroup. */
  readonly size: number;
  readonly inControl: Distribution;
  /** One of its features, such as `mean`. */
  readonly feature: (name: string) => number;
  /** Names that law, and says whether the spec gives it. */
  readonly name: string;
  readonly isStated: boolean;
  /** Whether the monitored law is another, and the subgroups that come before it. */
  readonly shifts: boolean;
  readonly before: number;
  readonly paths: number;
  /** Those of phase I. */
  readonly subgroups: number;
  readonly draws: Readonly<Record<'inControl' | 'monitored', () => Draw>>;
  /** The replicate's phase I values, subgroup by subgroup. Undefined if the parameters are known. */
  readonly phase1?: () => Float64Array;
  /** Real data, which then stand in place of all draws. */
  readonly observed?: Float64Array;
}

/** The runs for each phase I sample. They cost little beside its limits, and give the spread of the conditional ARL. */
const USUAL_PATHS = 10;

let lastInControl: { name: string; law: Distribution; draw: () => Draw; feature: Process['feature'] } | undefined;

/** Neighbouring cells mostly share this law, whose moments and tables can cost more than their runs. */
function inControlOf(call: Resolved, catalogue: Catalogue): NonNullable<typeof lastInControl> {
  const [name, law] = [printResolved(call), Distribution.of(call, catalogue)];
  if (lastInControl?.name === name && lastInControl.law.family === law.family) return lastInControl;
  const features = new Map<string, number>();
  const feature = (which: string): number => cached(features, which, () => targetTruth(`${which}()`, new Map(), law));
  return (lastInControl = { name, law, draw: lazy(() => tabulatedDraw(law)), feature });
}

/** Has the bench's charts watch these values, whose first subgroups are phase I. */
export function observedProcess(bench: Workbench, observed: Float64Array, subgroups: number): void {
  const { anchor, sample } = bench;
  const draw = lazy(() => tabulatedDraw(anchor));
  const phase1 = (): Float64Array => observed.subarray(0, subgroups * sample.size);
  const fixed = { name: '', isStated: true, shifts: false, before: 0, paths: 1, feature: () => NaN };
  const draws = { inControl: draw, monitored: draw };
  bench.once('process', (): Process => ({
    ...fixed,
    bench,
    size: sample.size,
    inControl: anchor,
    subgroups,
    draws,
    phase1,
    observed,
  }));
}

export function processOf(bench: Bench, chart: string): Process {
  return bench.once('process', () => {
    const design = bench instanceof Workbench ? bench.options.design : undefined;
    if (!(bench instanceof Workbench) || !design)
      throw new InputError(`${chart} watches draws from a distribution, and these data are not that.`);
    const { lifetime, call, monitoring = {} } = design;
    const { changeAt = 1, phase1: subgroups = 0, paths = subgroups > 0 ? USUAL_PATHS : 1 } = monitoring;
    const name = printResolved(monitoring.inControl ?? (call as Resolved));
    const shifts = name !== printResolved(call as Resolved);
    const { law: inControl, draw, feature } = inControlOf(monitoring.inControl ?? (call as Resolved), bench.catalogue);
    const { sample } = bench;
    const draws = { monitored: shifts ? lazy(() => tabulatedDraw(lifetime)) : draw, inControl: draw };
    const phase1 = (): (() => Float64Array) => {
      const [stream, key, values] = [
        new Stream(),
        streamKey(0, bench.streamKey, 'phase I'),
        new Float64Array(subgroups * sample.size),
      ];
      return () => {
        draws.inControl()(stream.open(key, sample.replicate), values);
        return values;
      };
    };
    return {
      bench,
      size: sample.size,
      inControl,
      feature,
      name,
      isStated: monitoring.inControl !== undefined,
      subgroups,
      shifts,
      before: changeAt - 1,
      paths,
      draws,
      phase1: subgroups > 0 ? bench.shared('phase I', phase1) : undefined,
    };
  });
}

/** Values are drawn about this many at a time, at first and at most. Short runs waste few, and long ones few calls. */
const [FIRST_VALUES, MOST_VALUES] = [16, 128];

/** The subgroups of one path, in chunks whose sizes depend on nothing but their place. */
export class Subgroups {
  private readonly process: Process;
  private readonly key: string;
  private readonly stream = new Stream();
  private readonly chunks = new Map<number, Float64Array>();
  private drawn = 0;

  constructor(process: Process, path: number) {
    this.process = process;
    this.key = streamKey(0, process.bench.streamKey, `path ${path}`);
  }

  restart(): void {
    this.stream.open(this.key, this.process.bench.sample.replicate);
    this.drawn = 0;
  }

  /** One subgroup or more. The array is reused. */
  next(): Float64Array {
    const { size, before, draws, observed } = this.process;
    if (observed) return observed;
    const early = this.drawn < before;
    const wanted = Math.ceil(Math.min(MOST_VALUES, Math.max(FIRST_VALUES, this.drawn * size)) / size);
    const count = early ? Math.min(wanted, before - this.drawn) : wanted;
    let chunk = this.chunks.get(count);
    if (!chunk) this.chunks.set(count, (chunk = new Float64Array(count * size)));
    draws[early ? 'inControl' : 'monitored']()(this.stream, chunk);
    this.drawn += count;
    return chunk;
  }
}

/** Numbers that are computed as far as some chart needs them, and kept for the replicate's other charts. */
export class Sequence {
  values = new Float64Array(256);
  length = 0;
  private serial = -1;
  private readonly bench: Bench;
  private readonly restart: () => void;
  private readonly produce: (sequence: Sequence) => void;

  /** `produce` adds at least one number. */
  constructor(bench: Bench, restart: () => void, produce: (sequence: Sequence) => void) {
    this.bench = bench;
    this.restart = restart;
    this.produce = produce;
  }

  /** Makes it at least this long. That may replace `values`. */
  reach(length: number): this {
    if (this.serial !== this.bench.sample.serial) {
      this.serial = this.bench.sample.serial;
      this.length = 0;
      this.restart();
    }
    while (this.length < length) this.produce(this);
    return this;
  }

  /** Adds `count` places, and returns the first. */
  grow(count: number): number {
    if (this.length + count > this.values.length) {
      const larger = new Float64Array(2 * (this.length + count));
      larger.set(this.values);
      this.values = larger;
    }
    this.length += count;
    return this.length - count;
  }
}

/** Writes the mean of each subgroup to `out`, from `at` on. */
export function subgroupMeans(values: Float64Array, size: number, out: Float64Array, at: number): void {
  if (size === 1) return out.set(values, at);
  for (let from = 0, k = at; from < values.length; from += size) {
    let sum = 0;
    for (let j = from; j < from + size; j++) sum += values[j];
    out[k++] = sum / size;
  }
}

/** For each path, its subgroups' means. */
export function meanSequences(process: Process): readonly Sequence[] {
  const { bench, size, paths } = process;
  return bench.once('subgroup means', () =>
    Array.from({ length: paths }, (_, path) => {
      const subgroups = new Subgroups(process, path);
      return new Sequence(
        bench,
        () => subgroups.restart(),
        (sequence) => {
          const chunk = subgroups.next();
          const at = sequence.grow(chunk.length / size);
          subgroupMeans(chunk, size, sequence.values, at);
        },
      );
    }),
  );
}
