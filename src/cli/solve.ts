import { InputError, RunError, within } from '../common/errors.ts';
import { formula } from '../formula/translate.ts';
import { RECORD_FORMATS } from '../report/formats.ts';
import { estimateFormat, showLevel } from '../report/numbers.ts';
import { asMarkdown, asText, type Table } from '../report/table.ts';
import { withPool } from '../run/pool.ts';
import { type Question, type Solution, solve } from '../run/solve.ts';
import { loadStudy } from '../spec/load.ts';
import type { Flags } from './flags.ts';
import { print } from './output.ts';
import { startProgress } from './progress.ts';
import { overridesOf, workersOf } from './study-flags.ts';

const TABLES = { table: asText, markdown: asMarkdown };

function numberIn(flag: string, text: string): number {
  const { value } = within(`--${flag}`, () => formula(text.replace(/%\s*$/, '/100'), {}));
  if (!Number.isFinite(value)) throw new InputError(`--${flag} needs a finite number, found "${text}".`);
  return value;
}

function questionOf(flags: Flags): Question {
  const factor = flags.text('for');
  if (factor === undefined) throw new InputError('--for is needed: the factor to solve for, such as n.');
  const [, measure, goal] = /^\s*(\w+)\s*=\s*(\S.*)$/.exec(flags.text('goal') ?? '') ?? [];
  if (goal === undefined) throw new InputError('--goal is needed as MEASURE=VALUE, such as rejection=0.8.');
  const range = flags
    .text('range')
    ?.split(/,|:|\.\./)
    .map((end) => numberIn('range', end));
  if (range && !(range.length === 2 && range[0] < range[1]))
    throw new InputError(`--range must be LOW,HIGH with LOW below HIGH, found "${flags.text('range')}".`);
  return {
    factor,
    measure: measure === 'power' ? 'rejection' : measure,
    goal: numberIn('goal', goal),
    methods: flags.all('method'),
    targets: flags.all('target'),
    range: range as [number, number] | undefined,
  };
}

function tableRow({ levels, method, target, found, note = '' }: Solution): string[] {
  const side = [...levels.map(showLevel), method, target];
  if (!found) return [...side, '-', '-', '-', '-', note];
  const { value, crossing, mcse, lower, upper, check } = found;
  const plain = estimateFormat([mcse], undefined, false);
  return [
    ...side,
    Number.isInteger(value) ? String(value) : plain(value, mcse),
    estimateFormat([mcse])(crossing, mcse),
    `${plain(lower, mcse)} to ${plain(upper, mcse)}`,
    check ? estimateFormat([check.mcse])(check.value, check.mcse) : '-',
    note,
  ];
}

export default async function solveFor(flags: Flags): Promise<void> {
  const format = flags.choice('format', { ...TABLES, ...RECORD_FORMATS });
  const [question, overrides] = [questionOf(flags), overridesOf(flags)];
  const progress = await startProgress();
  const { factors, factor, measure, solutions } = await withPool(workersOf(flags), (computer) =>
    solve(
      (more) => loadStudy(flags.subject, { ...overrides, ...more }),
      question,
      computer,
      (share) => progress.update(share, share),
    ),
  ).finally(progress.stop);
  const side = [...factors.map(({ name }) => name), 'method', 'target'];
  if (format === 'csv' || format === 'json') {
    const names = [
      ...side,
      'measure',
      'goal',
      'factor',
      'value',
      'crossing',
      'mcse',
      'lower',
      'upper',
      'check',
      'check_mcse',
      'note',
    ];
    const rows = solutions.map(({ levels, method, target, found, note = '' }) => {
      const numbers = [
        found?.value,
        found?.crossing,
        found?.mcse,
        found?.lower,
        found?.upper,
        found?.check?.value,
        found?.check?.mcse,
      ];
      return [
        ...levels,
        method,
        target,
        measure,
        question.goal,
        factor,
        ...numbers.map((number) => number ?? null),
        note,
      ];
    });
    print(RECORD_FORMATS[format](names, rows));
  } else {
    const noted = solutions.some(({ note }) => note);
    const heads = [...side, factor, 'crossing', '95% interval', `${measure} there`, ...(noted ? ['note'] : [])];
    const table: Table = {
      name: 'solutions',
      title: `The ${factor} at which ${measure} is ${question.goal} (Monte Carlo error in brackets)`,
      heads,
      numeric: heads.map((_, k) => (k < side.length ? factors[k]?.type === 'number' : k < side.length + 4)),
      rows: solutions.map((solution) => tableRow(solution).slice(0, heads.length)),
    };
    print(TABLES[format](table));
  }
  if (!solutions.some(({ found }) => found))
    throw new RunError(`${measure} did not reach ${question.goal}. Give --range LOW,HIGH to search elsewhere.`);
}
