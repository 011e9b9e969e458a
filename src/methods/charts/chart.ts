/** The frame of the charts: each sets limits and scans a sequence, and this finds the run lengths. */
import { type ArgumentSpec, oneOf, wholeNumber } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Resolved } from '../../common/resolved.ts';
import type { DataMethod } from '../method.ts';
import type { Status } from '../status.ts';
import { type Process, processOf, type Sequence } from './process.ts';

export type Args = Resolved['arguments'];

/** On the scale of the plotted statistic. A side that is not watched has an infinite limit. */
export interface Limits {
  readonly lower: number;
  readonly upper: number;
  /** The Monte Carlo errors of limits that are simulated once for all replicates. */
  readonly errors?: readonly number[];
}

/** What a chart draws, subgroup by subgroup. */
export interface Picture {
  readonly lines: readonly Float64Array[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Scanner {
  /** For a chart with a memory: what it draws, from the picture of the plain values. */
  readonly redraw?: (plain: Picture) => Picture;
  /** Sets the replicate's limits. */
  readonly limits: () => Limits | Status;
  /** One for each path. A value that is NaN cannot signal. */
  readonly sequences: readonly Sequence[];
  /** The first place from `from` up to `to` that signals, or else `to`. A path begins with `from` at 0, and goes on where it stopped. */
  readonly scan: (values: Float64Array, from: number, to: number) => number;
  /** Whether some subgroup that it has used in this replicate could not be fitted. */
  readonly lostFits?: (used: readonly number[]) => boolean;
}

export interface ChartRecipe {
  readonly name: string;
  readonly description: string;
  readonly arguments: readonly ArgumentSpec[];
  /** Runs once for a cell. If the chart does not apply there, it throws an InputError that says why. */
  readonly scanner: (process: Process, args: Args) => Scanner & { readonly warning?: string };
}

const COMMON: readonly ArgumentSpec[] = [
  {
    name: 'sides',
    description: 'the limits that signal',
    rule: oneOf('both', 'upper', 'lower'),
    default: 'both',
    common: true,
  },
  {
    name: 'cap',
    description: 'the subgroups after which a run is ended with no signal',
    rule: wholeNumber(1, LIMITS.runLength),
    default: 1_000_000,
    common: true,
  },
  {
    name: 'capped',
    description: 'whether such a run counts as that long, or is dropped; either way the ARL is then too low',
    rule: oneOf('count', 'drop'),
    default: 'count',
    common: true,
  },
];

export const onSides = ({ sides }: Args, lower: number, upper: number): Limits => ({
  lower: sides === 'upper' ? -Infinity : lower,
  upper: sides === 'lower' ? Infinity : upper,
});

/** For a chart with no memory. */
export function outsideScan(limits: () => Limits): Scanner['scan'] {
  return (values, from, to) => {
    const { lower, upper } = limits();
    let t = from;
    while (t < to && !(values[t] < lower || values[t] > upper)) t++;
    return t;
  };
}

/** The subgroups up to and with the first signal; `end` + 1 if there is none by then. */
function firstSignal(sequence: Sequence, scan: Scanner['scan'], end: number): number {
  for (let t = 0; t < end;) {
    const to = Math.min(end, sequence.reach(t + 1).length);
    t = scan(sequence.values, t, to);
    if (t < to) return t + 1;
  }
  return end + 1;
}

/**
 * The signals that one standard error of simulated limits would add over this stretch: half the values that lie
 * inside a limit by less than two errors. The two sides are added as if they erred together, so this is if anything too large.
 */
function nearLimits(values: Float64Array, from: number, to: number, { lower, upper, errors }: Limits): number {
  if (!errors) return 0;
  let near = 0;
  for (let t = from; t < to; t++) {
    const [below, above] = [values[t] - lower, upper - values[t]];
    if ((below >= 0 && below < 2 * errors[0]) || (above >= 0 && above < 2 * errors[1])) near++;
  }
  return near / 2;
}

export function chart({ name, description, arguments: own, scanner }: ChartRecipe): DataMethod {
  return {
    name,
    description,
    arguments: [...own, ...COMMON],
    needsNoModel: true,
    prepare(bench, args) {
      const process = processOf(bench, name);
      const { before, paths, shifts, phase1 } = process;
      const { limits: limitsOf, sequences, scan, lostFits, warning, redraw } = scanner(process, args);
      const [cap, drop] = [args.cap as number, args.capped === 'drop'];
      if (drop && paths > 1)
        throw new InputError('capped = drop needs one run for each replicate. Set "paths: 1" under "data".');
      const used = sequences.map(() => 0);
      return {
        targets: [''],
        warning,
        trace: () => sequences[0].values.slice(0, used[0]),
        picture(count) {
          const limits = limitsOf();
          if (typeof limits === 'string') return limits;
          const values = sequences[0].reach(count).values.slice(0, count);
          const plain = {
            lines: [values],
            lower: values.map(() => limits.lower),
            upper: values.map(() => limits.upper),
          };
          return redraw?.(plain) ?? plain;
        },
        run(out, at) {
          used.fill(0);
          const limits = limitsOf();
          if (typeof limits === 'string') return limits;
          // Over the runs that reach the change; then over the subgroups in control.
          let [runs, capped, sum, squares, near, first] = [0, 0, 0, 0, 0, NaN];
          let [alarms, watched] = [0, 0];
          for (let path = 0; path < paths; path++) {
            const signal = firstSignal(sequences[path], scan, before + cap);
            const end = (used[path] = Math.min(signal, before + cap));
            if (!shifts || before > 0) {
              watched += shifts ? Math.min(end, before) : end;
              alarms += Number(signal <= (shifts ? before : end));
            }
            if (signal <= before) continue;
            if (runs++ === 0) first = end - before;
            capped += Number(signal > end);
            sum += end - before;
            squares += (end - before) * (end - before);
            near += nearLimits(sequences[path].values, before, end, limits);
          }
          // Under estimated limits each replicate has a rate of its own, and this estimates it without bias.
          if (phase1 && !shifts && alarms > 1) [alarms, watched] = [(alarms - 1) / (watched - 1), 1];
          const kept = runs > 0 && !(drop && capped > 0);
          // In the order of results/kinds.ts.
          out[at] = kept ? first : NaN;
          out[at + 1] = capped / runs;
          out[at + 2] = limits.lower;
          out[at + 3] = limits.upper;
          out[at + 4] = kept ? sum / runs : NaN;
          out[at + 5] = Math.sqrt(Math.max(0, squares - (sum * sum) / runs) / (runs - 1));
          out[at + 6] = runs;
          out[at + 7] = alarms;
          out[at + 8] = watched;
          out[at + 9] = limits.errors?.[0] ?? 0;
          out[at + 10] = limits.errors?.[1] ?? 0;
          out[at + 11] = near / runs;
          return runs === 0 ? 'false_alarm' : capped > 0 ? 'capped' : lostFits?.(used) ? 'lost_fits' : 'ok';
        },
      };
    },
  };
}
