/** What each command takes. `--help` is made from this. */
import type { Flags } from './flags.ts';

export interface Command {
  readonly describe: string;
  readonly positional: {
    readonly name: string;
    readonly describe: string;
    readonly required: boolean;
    readonly many?: true;
  };
  readonly options: Readonly<Record<string, string>>;
  /** Flags that take no value. */
  readonly switches?: Readonly<Record<string, string>>;
  readonly examples: readonly (readonly [string, string])[];
  readonly load: () => Promise<{ default: (flags: Flags) => void | Promise<void> }>;
}

const SPEC = { name: 'spec', describe: 'The YAML file of the study', required: true };

const STUDY_OPTIONS = {
  workers: 'Worker threads (default: one for each processor). Changes no number',
  replications: "Replications in each cell, in place of the spec's",
  seed: "The seed, in place of the spec's",
  where: 'Only the cells with FACTOR=VALUE; may be repeated',
};

const STUDY_SWITCHES = { reference: "The smaller run that the spec's `reference` declares, if it has one" };
const DIR = { name: 'dir', describe: 'A results folder', required: true };

export const COMMANDS: Readonly<Record<string, Command>> = {
  run: {
    describe: 'Run a study and print its results',
    positional: SPEC,
    options: { out: 'The results folder (default: results/<name>)', ...STUDY_OPTIONS },
    switches: STUDY_SWITCHES,
    examples: [
      ['run study.yaml', 'Run it all'],
      ['run study.yaml --where n=50 --out trial', 'Try a part'],
    ],
    load: () => import('./run.ts'),
  },
  plan: {
    describe: 'Check a spec; print its cells and the time and disk it needs',
    positional: SPEC,
    options: STUDY_OPTIONS,
    switches: STUDY_SWITCHES,
    examples: [['plan study.yaml --replications 1e6', 'See what a larger run would cost']],
    load: () => import('./plan.ts'),
  },
  show: {
    describe: 'Print the summary of a finished run',
    positional: DIR,
    options: {
      format: 'table (default), markdown or latex for wide tables; csv or json for every row at full precision',
      table: 'Only the table of this name, in any of the five formats',
    },
    examples: [['show results/study --format csv', 'Export the summary']],
    load: () => import('./show.ts'),
  },
  report: {
    describe: 'Write a self-contained HTML report, with its figures and tables as files',
    positional: DIR,
    options: { out: 'The folder to write to (default: the results folder)' },
    examples: [['report results/study', 'Writes results/study/report.html']],
    load: () => import('./report.ts'),
  },
  compare: {
    describe: 'Judge printed values against a run',
    positional: DIR,
    options: {
      published: "A CSV file of printed values, in place of the spec's; may be repeated",
      replications: "The source's number of replications, in place of the spec's",
      format: 'table (default), markdown or json',
    },
    examples: [['compare results/study --published t.csv --replications 1000', "Check a manuscript's table"]],
    load: () => import('./compare.ts'),
  },
  verify: {
    describe: 'Run studies again, and check them against results/reference/',
    positional: { name: 'spec', describe: 'Spec files (default: all under studies/)', required: false, many: true },
    options: {
      workers: STUDY_OPTIONS.workers,
      out: 'Keep the runs in this folder, which must not hold them yet',
      format: 'table (default) or json',
    },
    switches: {
      quick: 'Check only the first replicates, against stored digests',
      strict: 'Fail also if a study is statistically equal but not identical',
      update: 'Rewrite the references',
    },
    examples: [['verify --quick', 'Check that no seeded number has moved']],
    load: () => import('./verify.ts'),
  },
  export: {
    describe: 'Write the summary and the replicates as Parquet',
    positional: DIR,
    options: { out: 'The folder to write to (default: the results folder)' },
    examples: [['export results/study', 'Writes summary.parquet and replicates.parquet']],
    load: () => import('./export.ts'),
  },
  list: {
    describe: 'List all that a spec can name',
    positional: { name: 'topic', describe: 'Only this part, such as distributions or tests', required: false },
    options: { format: 'table (default) or markdown' },
    examples: [['list tests', 'The tests and their arguments']],
    load: () => import('./list.ts'),
  },
  init: {
    describe: 'Write a starter spec',
    positional: { name: 'file', describe: 'The file to create (default: standard output)', required: false },
    options: {},
    examples: [['init study.yaml', 'Start a study']],
    load: () => import('./init.ts'),
  },
};
