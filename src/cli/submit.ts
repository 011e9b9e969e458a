import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { wholeNumber } from '../common/entry.ts';
import { InputError, RunError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { counted, numberRanges } from '../common/text.ts';
import { shortHash } from '../results/identity.ts';
import { defaultFolder, earlierManifest, finishedResults } from '../run/run.ts';
import { arrayScript, mergeScript, queuedJobs, type Submission, submitScript, TASK } from '../run/slurm.ts';
import { storedSpec } from '../spec/study.ts';
import type { Flags } from './flags.ts';
import { printResults } from './outcome.ts';
import { print, say, warn } from './output.ts';
import { headline, readStudy } from './study-flags.ts';

const MERGE_LOG = 'merge.log';
/** The gaps between looks at the queue grow to this, to spare the scheduler. */
const LONGEST_GAP_MILLISECONDS = 30_000;

/** The flags that choose the study, as the shards must get them. */
const studyFlags = (flags: Flags): string[] => [
  ...['replications', 'seed', 'where'].flatMap((name) => flags.all(name).map((value) => `--${name}=${value}`)),
  ...(flags.isSet('reference') ? ['--reference'] : []),
];

async function waitFor(name: string): Promise<void> {
  for (let gap = 500; queuedJobs(name).length > 0; gap = Math.min(1.2 * gap, LONGEST_GAP_MILLISECONDS))
    await setTimeout(gap);
}

export default async function submit(flags: Flags): Promise<void> {
  const count = flags.number('shards', wholeNumber(1, LIMITS.shards));
  if (count === undefined) throw new InputError('--shards is needed: the number of tasks in the array.');
  const { study } = readStudy(flags);
  const spec = storedSpec(study);
  const folder = resolve(flags.text('out') ?? defaultFolder(study));
  say(headline(study));
  warn(study.warnings);
  const show = (): boolean => {
    const finished = finishedResults(folder, spec);
    if (finished) printResults(finished, study.warnings.length);
    return finished !== undefined;
  };
  if (show()) return say(`Already complete. The results are in ${folder}`);

  // Shards of a larger or smaller design are other shards, so each design has a folder.
  const home = join(folder, 'shards', shortHash(spec).replace(/\W/g, '_').slice(0, 8));
  const indices = Array.from({ length: count }, (_, k) => k + 1);
  const shardFolder = (index: number): string => join(home, `${index}-of-${count}`);
  const program = [process.execPath, realpathSync(process.argv[1])];
  const reuse = earlierManifest(folder, spec) ? [`--reuse=${folder}`] : [];
  const place = [
    [TASK, `/${count}`],
    [`${home}/`, TASK, `-of-${count}`],
  ] as const;
  const submission: Submission = {
    name: `simstudy-${shortHash(folder).slice(0, 8)}`,
    resources: {
      partition: flags.text('partition'),
      account: flags.text('account'),
      time: flags.text('time'),
      memory: flags.text('memory') ?? flags.text('mem'),
    },
    processors: flags.number('workers', wholeNumber(1, LIMITS.workers)) ?? 1,
    tasks: indices.filter((index) => !finishedResults(shardFolder(index), spec, { index, count })),
    shardCommand: [
      ...program,
      'run',
      resolve(flags.subject),
      ...studyFlags(flags),
      ...reuse,
      '--shard',
      place[0],
      '--out',
      place[1],
    ],
    mergeCommand: [...program, 'merge', ...indices.map(shardFolder), '--out', folder],
  };
  const { name, tasks } = submission;
  const array = tasks.length > 0 ? arrayScript(submission) : undefined;
  const mergeText = mergeScript(submission, array && 'ARRAY_JOB');
  if (flags.isSet('dry-run')) {
    print([array, mergeText].filter(Boolean).join('\n'));
    return say(`Nothing was submitted. The shards and their logs would be in ${home}`);
  }

  const queued = queuedJobs(name);
  if (queued.length > 0)
    throw new InputError(
      `Slurm still has the jobs ${queued.join(' and ')} for ${folder}. Wait for them, or end them with "scancel --name=${name}".`,
    );
  mkdirSync(home, { recursive: true });
  const log = join(home, MERGE_LOG);
  rmSync(log, { force: true });
  const arrayJob = array && submitScript(array, home, 'shard-%a.log');
  if (arrayJob)
    say(
      `Job ${arrayJob} runs ${tasks.length < count ? `shard${tasks.length > 1 ? 's' : ''} ${numberRanges(tasks)} of ${count}; the others are done` : counted(count, 'shard')}.`,
    );
  say(
    `Job ${submitScript(mergeScript(submission, arrayJob), home, MERGE_LOG)} merges them into ${folder}. The logs are in ${home}`,
  );
  if (!flags.isSet('wait')) return;

  await waitFor(name);
  if (show()) return say(`Done. The results are in ${folder}`);
  const words = existsSync(log) ? `Its log says:\n${readFileSync(log, 'utf8').trim()}\n` : '';
  throw new RunError(`the merge job did not finish. ${words}The same command submits what is missing.`);
}
