/** A study as a Slurm job array, and the job that merges its shards. The options are those of sbatch(1) and squeue(1). */
import { spawnSync } from 'node:child_process';
import { userInfo } from 'node:os';
import { errorCode, InputError, RunError } from '../common/errors.ts';
import { numberRanges } from '../common/text.ts';

const NAME = { form: /^\w[\w.,@+-]*$/, allowed: 'a name of letters, digits and _ . , @ + -' };

/** Each goes into the script unquoted, so its form is checked. */
const RESOURCES = {
  partition: { option: 'partition', ...NAME },
  account: { option: 'account', ...NAME },
  time: {
    option: 'time',
    form: /^(?:\d+-)?\d+(?::\d+){0,2}$/,
    allowed: 'MINUTES, MINUTES:SECONDS, HOURS:MINUTES:SECONDS or DAYS-HOURS[:MINUTES[:SECONDS]]',
  },
  memory: { option: 'mem', form: /^\d+(?:[KMGT]B?)?$/i, allowed: 'a whole size such as 800M or 2G' },
} as const;

export type Resources = Partial<Record<keyof typeof RESOURCES, string>>;

export interface Submission {
  /** Both jobs have it, and no other study's do. */
  readonly name: string;
  readonly resources: Resources;
  readonly processors: number;
  /** The shards to run, and their command. In it and only there, TASK stands for the shard's number. */
  readonly tasks: readonly number[];
  readonly shardCommand: readonly Word[];
  readonly mergeCommand: readonly Word[];
}

export const TASK = Symbol('task');
export type Word = string | readonly (string | typeof TASK)[];

const quoted = (text: string): string => (/^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

const shellWord = (word: Word): string =>
  [word]
    .flat()
    .map((part) => (part === TASK ? '"${SLURM_ARRAY_TASK_ID}"' : quoted(part)))
    .join('');

function script({ name, resources }: Submission, options: readonly string[], command: readonly Word[]): string {
  const asked = Object.entries(RESOURCES).flatMap(([key, { option, form, allowed }]) => {
    const value = resources[key as keyof Resources];
    if (value !== undefined && !form.test(value))
      throw new InputError(`--${key} must be ${allowed}, found "${value}".`);
    return value === undefined ? [] : `--${option}=${value}`;
  });
  const lines = [`--job-name=${name}`, '--ntasks=1', ...options, ...asked].map((option) => `#SBATCH ${option}`);
  // With exec the program itself gets the signal that ends a job, and saves its work.
  return ['#!/bin/sh', ...lines, `exec ${command.map(shellWord).join(' ')}`, ''].join('\n');
}

export function arrayScript(submission: Submission): string {
  const { tasks, processors, shardCommand } = submission;
  const options = [`--array=${numberRanges(tasks)}`, `--cpus-per-task=${processors}`];
  return script(submission, options, shardCommand);
}

/** It starts however the array ended, so that it can name the shards that failed instead of waiting for ever. */
export function mergeScript(submission: Submission, arrayJob?: string): string {
  const after = arrayJob === undefined ? [] : [`--dependency=afterany:${arrayJob}`];
  return script(submission, after, submission.mergeCommand);
}

function slurm(program: string, args: readonly string[], input?: string): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { input, encoding: 'utf8' });
  if (errorCode(error) === 'ENOENT')
    throw new RunError(`${program} was not found. Submit from a machine with Slurm; --dry-run works anywhere.`);
  if (status !== 0) throw new RunError(`${program} failed: ${stderr?.trim() || error?.message}`);
  return stdout;
}

/**
 * Returns the job's number. In `log`, %a stands for the task. Slurm reads such symbols in the whole path, and none at
 * all in one with a backslash, where the tasks then share a log.
 */
export function submitScript(text: string, folder: string, log: string): string {
  const escaped = folder.includes('\\') ? folder.replaceAll('\\', '\\\\') : folder.replaceAll('%', '%%');
  const options = ['--parsable', '--open-mode=append', `--output=${escaped}/${log}`];
  return slurm('sbatch', options, text).trim().split(';')[0];
}

/** The user's jobs of this name that are waiting or running. */
export function queuedJobs(name: string): string[] {
  const ids = slurm('squeue', ['--noheader', '--all', `--user=${userInfo().uid}`, `--name=${name}`, '--format=%F']);
  return [...new Set(ids.split(/\s+/).filter(Boolean))];
}
