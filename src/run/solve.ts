/** The value of one factor at which a measure reaches a goal. docs/planning.md has the method. */
import { InputError } from '../common/errors.ts';
import { requireName } from '../common/names.ts';
import { brief } from '../common/text.ts';
import { exp, log } from '../numeric/elementary.ts';
import { qnorm } from '../numeric/normal.ts';
import { RATES, SPREADS } from '../results/difference.ts';
import { MEASURES } from '../results/measures.ts';
import { sameLevel } from '../results/presentation.ts';
import type { Factor, Level, SummaryRow } from '../results/summary.ts';
import type { Overrides } from '../spec/load.ts';
import type { Study } from '../spec/study.ts';
import { findCrossing, type Reading } from './crossing.ts';
import type { Computer } from './pool.ts';
import { simulate } from './simulate.ts';

export interface Question {
  readonly factor: string;
  readonly measure: string;
  readonly goal: number;
  /** By default, every method and target that has the measure. */
  readonly methods: readonly string[];
  readonly targets: readonly string[];
  /** By default the search starts from the factor's values in the grid, and may leave them. */
  readonly range?: readonly [number, number];
}

export interface Solution {
  readonly levels: readonly Level[];
  readonly method: string;
  readonly target: string;
  /** The value to use, which is the next whole one where it must be whole, and a fresh run's measure there. */
  readonly found?: { crossing: number; mcse: number; lower: number; upper: number; value: number; check?: SummaryRow };
  readonly note?: string;
}

const Z = 1.96;
/** The search runs on this share of the replications, and on no fewer than this many. */
const ROUGH_SHARE = 0.1;
const LEAST_ROUGH = 200;

/** On the probit scale for rates and the log scale for spreads, most measures are nearly straight in log n. */
function straightened(
  measure: string,
  goal: number,
  { value, mcse, used }: SummaryRow,
): Omit<Reading, 'at'> | undefined {
  if (value === null || mcse === null) return undefined;
  if (RATES.includes(measure)) {
    const p = (value * used + 0.5) / (used + 1);
    const z = qnorm(p);
    const density = exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
    return { value: z - qnorm(goal), error: Math.max(mcse, Math.sqrt((p * (1 - p)) / used)) / density };
  }
  // A measure with no noise still needs a weight.
  const error = Math.max(mcse, 1e-9 * Math.abs(value), 1e-100);
  if (!SPREADS.includes(measure)) return { value: value - goal, error };
  return value > 0 ? { value: log(value / goal), error: error / value } : undefined;
}

function checkGoal(measure: string, goal: number): void {
  if (RATES.includes(measure) ? !(goal > 0 && goal < 1) : SPREADS.includes(measure) && !(goal > 0))
    throw new InputError(
      `a goal for ${measure} must be ${RATES.includes(measure) ? 'between 0 and 1' : 'positive'}, found ${goal}.`,
    );
}

/** Each cell, method and target that the question is about. */
function subjectsOf(
  { cells }: Study,
  { measure, methods, targets }: Question,
): { cell: number; kind: string; method: string; target: string }[] {
  const all = cells.flatMap(({ methods: own, alpha }, cell) =>
    own
      .filter(({ kind }) => MEASURES[kind].some(({ name }) => name === measure))
      .flatMap(({ kind, label, targets: named }) =>
        (kind === 'test' ? alpha.map(String) : kind === 'sample' ? [''] : named).map((target) => ({
          cell,
          kind,
          method: label,
          target,
        })),
      ),
  );
  const known = (key: 'method' | 'target'): string[] => [...new Set(all.map((subject) => subject[key]))];
  const labels = methods.map((typed) => requireName(`method with ${measure}`, typed, known('method')));
  const names = targets.map(
    (typed) => known('target').find((name) => sameLevel(name, typed)) ?? requireName('target', typed, known('target')),
  );
  return all.filter(
    ({ method, target }) =>
      (labels.length === 0 || labels.includes(method)) && (names.length === 0 || names.includes(target)),
  );
}

/** `load` reads the spec with further overrides. */
export async function solve(
  load: (overrides: Overrides) => Study,
  asked: Question,
  computer: Computer,
  onSolved?: (share: number) => void,
): Promise<{ factors: Factor[]; factor: string; measure: string; solutions: Solution[] }> {
  const whole = load({ bare: true });
  const numeric = whole.factors.filter(({ type }) => type === 'number').map(({ name }) => name);
  const factor = requireName('numeric factor', asked.factor, numeric);
  const kinds = new Set(whole.cells.flatMap(({ methods }) => methods.map(({ kind }) => kind)));
  const measure = requireName(
    'measure of this study',
    asked.measure,
    [...kinds].flatMap((kind) => MEASURES[kind].map(({ name }) => name)),
  );
  checkGoal(measure, asked.goal);
  const column = whole.factors.findIndex(({ name }) => name === factor);
  const given = whole.cells.map(({ levels }) => levels[column] as number).toSorted((a, b) => a - b);
  const at = (value: number, more: Overrides = {}): Study => load({ bare: true, set: { factor, value }, ...more });
  const tryAt = (value: number, more: Overrides): Study | undefined => {
    try {
      return at(value, more);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const base = at(given[0]);
  const [from, to] = asked.range ?? [given[0], given[given.length - 1]];
  const isWhole =
    given.every(Number.isInteger) && [0.37, -0.37].every((shift) => !tryAt(given[0] + shift, { cell: 0 }));
  for (const end of asked.range ?? []) at(end, { cell: 0 });
  const [toScale, fromScale] = from > 0 ? [log, exp] : [Number, Number];
  const stride = from > 0 ? Math.LN2 : to - from || 1;

  const subjects = subjectsOf(base, { ...asked, measure });
  const solutions: Solution[] = [];
  for (const { cell, kind, method, target } of subjects) {
    // Each run has its own seed, since values of a factor that leaves the data alone would share their samples.
    let runs = 0;
    let { levels } = base.cells[cell];
    const measured = async (value: number, rough: boolean): Promise<SummaryRow | undefined> => {
      const { replications: full, seed } = base;
      const replications = rough ? Math.min(full, Math.max(LEAST_ROUGH, Math.ceil(ROUGH_SHARE * full))) : full;
      const study = tryAt(value, { cell, replications, seed: seed + (seed > 0 ? -1 : 1) * 1_000_003 * ++runs });
      if (!study) return undefined;
      ({ levels } = study.cells[0]);
      const needed =
        measure === 'rel_precision'
          ? study.cells[0].methods
          : study.cells[0].methods.filter((each) => each.kind === kind && each.label === method);
      const { summary } = await simulate({ ...study, cells: [{ ...study.cells[0], methods: needed }] }, { computer });
      return summary.rows.find((row) => row.method === method && row.target === target && row.measure === measure);
    };
    const seen = new Map<number, string>();
    const crossing = await findCrossing({
      async read(place, rough) {
        const value = isWhole ? Math.round(fromScale(place)) : Number(fromScale(place).toPrecision(9));
        const row = Number.isFinite(toScale(value)) ? await measured(value, rough) : undefined;
        const reading = row && straightened(measure, asked.goal, row);
        seen.set(toScale(value), `${brief(Number(row?.value?.toPrecision(3)))} at ${factor} = ${brief(value)}`);
        return reading && { ...reading, at: toScale(value) };
      },
      range: [toScale(from), toScale(from === to ? fromScale(toScale(to) + (isWhole ? stride : stride / 8)) : to)],
      stride: asked.range ? 0 : stride,
      grain: (place) => (isWhole ? toScale(fromScale(place) + 1) - place : 1e-7 * stride),
    });
    let outcome: Pick<Solution, 'found' | 'note'>;
    if ('ends' in crossing) {
      ({ levels } = base.cells[cell]);
      const ends = crossing.ends.map((end) => seen.get(end.at));
      outcome = {
        note:
          ends.length > 0
            ? `not found: ${measure} is ${[...new Set(ends)].join(' and ')}`
            : `no value of ${measure} here`,
      };
    } else {
      const [lower, root, upper] = [-Z, 0, Z].map((z) => fromScale(crossing.root + z * crossing.error));
      const value = isWhole ? Math.ceil(root) : Number(root.toPrecision(6));
      const mcse = crossing.error * (from > 0 ? root : 1);
      outcome = { found: { crossing: root, mcse, lower, upper, value, check: await measured(value, false) } };
    }
    solutions.push({ levels: levels.toSpliced(column, 1), method, target, ...outcome });
    onSolved?.(solutions.length / subjects.length);
  }
  return { factors: base.factors.toSpliced(column, 1), factor, measure, solutions };
}
