/** What each command takes. `--help` is made from this. */
import type { Flags } from './flags.ts';

export interface Command {
  readonly describe: string;
  readonly positional?: {
    readonly name: string;
    readonly describe: string;
    readonly required: boolean;
    readonly many?: true;
    /** Set if it names a file to write. */
    readonly isNew?: true;
  };
  readonly options: Readonly<Record<string, string>>;
  /** Flags that take no value. */
  readonly switches?: Readonly<Record<string, string>>;
  readonly examples: readonly (readonly [string, string])[];
  readonly load: () => Promise<{ default: (flags: Flags) => void | Promise<void> }>;
}

const SPEC = { name: 'spec', describe: 'The YAML file of the study', required: true };

const STUDY_OPTIONS = {
  workers: 'Worker threads (default: one for each processor granted). Changes no number',
  replications: "Replications in each cell, in place of the spec's",
  seed: "The seed, in place of the spec's",
  where: 'Only the cells with FACTOR=VALUE; may be repeated',
};

const STUDY_SWITCHES = { reference: "The smaller run that the spec's `reference` declares, if it has one" };
const OUT = 'The results folder (default: results/<name>)';
const DIR = { name: 'dir', describe: 'A results folder', required: true };

const FILE_OPTIONS = {
  decimal: 'point or comma, where the file leaves that open',
  sheet: 'The sheet of a workbook that has several',
  report: 'An HTML file to write, with the tables and plots',
  format: 'table (default), markdown or latex; csv or json for every row at full precision',
};

export const COMMANDS: Readonly<Record<string, Command>> = {
  run: {
    describe: 'Run, resume or extend a study, and print its results',
    positional: SPEC,
    options: {
      out: OUT,
      ...STUDY_OPTIONS,
      shard: 'I/N: do only share I of N, for `merge` to join',
      'max-time': 'Stop cleanly after this long, such as 90s, 20m or 1.5h',
      reuse: 'Another results folder, whose replicates are used where they fit; may be repeated',
    },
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
    describe: 'Print the summary of a run',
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
  merge: {
    describe: 'Join the shards of a study into the results of one run',
    positional: { name: 'dir', describe: 'The folder of each shard', required: true, many: true },
    options: { out: 'The folder for the merged results' },
    examples: [['merge results/study-shard-* --out results/study', 'Join them']],
    load: () => import('./merge.ts'),
  },
  submit: {
    describe: 'Run a study as a Slurm job array, and merge it',
    positional: SPEC,
    options: {
      shards: 'The number of tasks in the array',
      out: OUT,
      ...STUDY_OPTIONS,
      workers: 'The processors to ask for in each task (default: 1)',
      partition: "Slurm's partition",
      time: "Slurm's time limit for each job, such as 2:00:00",
      memory: 'The memory for each job, such as 1G',
      mem: 'The same as --memory',
      account: 'The account to charge',
    },
    switches: {
      ...STUDY_SWITCHES,
      wait: 'Wait for the jobs, and print the results',
      'dry-run': 'Print the scripts, and submit nothing',
    },
    examples: [['submit study.yaml --shards 50 --time 2:00:00', 'Give it again to run what is missing']],
    load: () => import('./submit.ts'),
  },
  replay: {
    describe: 'Show one replicate in full, or list those that failed',
    positional: { name: 'source', describe: 'A results folder, or a spec', required: true },
    options: {
      replicate: 'The number of the replicate, from 1',
      where: 'The cell, as FACTOR=VALUE; may be repeated',
      seed: STUDY_OPTIONS.seed,
      workers: STUDY_OPTIONS.workers,
      format: "table (default), json, or csv for a replicate's data alone",
    },
    switches: { failed: 'List the replicates that did not end as ok' },
    examples: [
      ['replay results/study --failed', 'Find them'],
      ['replay results/study --where n=20 --replicate 417', 'See one'],
    ],
    load: () => import('./replay.ts'),
  },
  solve: {
    describe: 'Find the value of a factor at which a measure reaches a goal',
    positional: SPEC,
    options: {
      for: 'The factor of the grid to solve for',
      goal: 'MEASURE=VALUE, such as rejection=0.8 or ci_length=0.5',
      method: 'Only the method with this label; may be repeated',
      target: 'Only this target, or level of a test; may be repeated',
      range: "LOW,HIGH: where to search (default: from the factor's values outwards)",
      ...STUDY_OPTIONS,
      format: 'table (default), markdown, csv or json',
    },
    examples: [['solve study.yaml --for n --goal rejection=0.8', 'The sample size for 80% power']],
    load: () => import('./solve.ts'),
  },
  fit: {
    describe: 'Fit models to a data file, and rank them',
    positional: {
      name: 'file',
      describe: 'CSV, TSV, xlsx, Arrow or a list of numbers; or a spec that names one',
      required: true,
    },
    options: {
      model: 'A distribution, whose arguments may be formulas in the columns; may be repeated',
      column: 'The column of the values; several are groups',
      status: 'The column that says which values are events, and which are right-censored',
      event: 'The value of that column which means an event; may be repeated',
      frequency: 'The column that says how often each row occurs',
      group: 'The column that splits the rows into samples',
      censoring: 'left(LIMIT) for a limit of detection, or the scheme that censored the data',
      where: 'Only the rows with COLUMN=VALUE; may be repeated',
      estimator: 'An estimator, in place of mle; may be repeated',
      interval: 'An interval; may be repeated',
      test: 'A test; may be repeated',
      target: 'A formula to estimate, such as quantile(0.1); may be repeated',
      level: 'The confidence level',
      seed: 'The seed of whatever is simulated',
      spec: 'A YAML file with typed families, priors, charts or any of these',
      ...FILE_OPTIONS,
      residual: 'The one that the report plots (default: quantile)',
      residuals: 'A CSV file to write, with every residual of every row',
      study: 'A spec to write, whose truth is the best fit',
    },
    switches: { list: 'The file is just numbers, all of one sample' },
    examples: [
      ['fit times.csv --model weibull --model gamma', 'Compare two laws'],
      ['fit d.csv --status dead --model "weibull(scale = exp(b0 + b1 * age))"', 'A censored regression'],
    ],
    load: () => import('./fit.ts'),
  },
  summarize: {
    describe: 'Give the measures of replicates that were made elsewhere',
    positional: { name: 'file', describe: 'A table with a row for each replicate and method', required: true },
    options: {
      estimate: 'The column of the estimates',
      se: 'The column of their standard errors',
      truth: 'The true value, or a column that has it',
      method: 'The column that names the method',
      by: 'A column that is a factor; may be repeated',
      target: 'The column that names what is estimated',
      lower: 'The column of the lower limits, in place of estimate - z * se',
      upper: 'The same for the upper limits',
      level: 'The confidence level (default: 0.95)',
      reference: 'The method that rel_precision compares with (default: the first)',
      replicate: 'The column that pairs the methods for it (default: their order)',
      ...FILE_OPTIONS,
    },
    examples: [['summarize sim.csv --estimate b --se se --truth 0.5 --method method', 'Bias, coverage and the rest']],
    load: () => import('./summarize.ts'),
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
    positional: {
      name: 'topic',
      describe: 'Only this part, such as distributions or tests; or studies or applications, for the shipped specs',
      required: false,
    },
    options: { format: 'table (default) or markdown' },
    examples: [
      ['list tests', 'The tests and their arguments'],
      ['list studies', 'The specs that come with simstudy'],
    ],
    load: () => import('./list.ts'),
  },
  schema: {
    describe: 'Print the JSON Schema of a spec, for completion in editors',
    options: {},
    examples: [['schema > simstudy.schema.json', 'Save it beside your specs']],
    load: () => import('./schema.ts'),
  },
  init: {
    describe: 'Write a starter spec',
    positional: {
      name: 'file',
      describe: 'The file to create (default: standard output)',
      required: false,
      isNew: true,
    },
    options: {},
    examples: [['init study.yaml', 'Start a study']],
    load: () => import('./init.ts'),
  },
};
