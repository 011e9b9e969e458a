/** What each command takes. `--help` is made from this. */
import type { Flags } from './flags.ts';

export interface Command {
  readonly describe: string;
  readonly positional: { readonly name: string; readonly describe: string; readonly required: boolean };
  readonly options: Readonly<Record<string, string>>;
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

export const COMMANDS: Readonly<Record<string, Command>> = {
  run: {
    describe: 'Run a study and print its results',
    positional: SPEC,
    options: { out: 'The results folder (default: results/<name>)', ...STUDY_OPTIONS },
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
    examples: [['plan study.yaml --replications 1e6', 'See what a larger run would cost']],
    load: () => import('./plan.ts'),
  },
  show: {
    describe: 'Print the summary of a finished run',
    positional: { name: 'dir', describe: 'A results folder', required: true },
    options: {
      format: 'table (default), markdown or latex for wide tables; csv or json for every row at full precision',
    },
    examples: [['show results/study --format csv', 'Export the summary']],
    load: () => import('./show.ts'),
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
