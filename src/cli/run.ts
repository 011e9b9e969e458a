import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { counted, grouped } from '../common/text.ts';
import { readManifest } from '../results/folder.ts';
import { describeShard } from '../results/identity.ts';
import type { Shard } from '../results/manifest.ts';
import { type Computer, withPool } from '../run/pool.ts';
import { defaultFolder, runStudy } from '../run/run.ts';
import type { Flags } from './flags.ts';
import { conclude, supervised } from './outcome.ts';
import { say, warn } from './output.ts';
import { headline, readStudy, workersOf } from './study-flags.ts';

const MOST_THROWN = 3;
/** The longest delay that a timer takes. */
const LONGEST_TIMER = 0x7fffffff;

function shardOf(flags: Flags): Shard | undefined {
  const text = flags.text('shard');
  if (text === undefined) return undefined;
  const [index, count] = (/^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= LIMITS.shards) return { index, count };
  throw new InputError(
    `--shard must be I/N, such as 2/8, with I from 1 to N and N up to ${grouped(LIMITS.shards)}; found "${text}".`,
  );
}

/** Counted from the start of the process, as a scheduler counts. */
function deadlineOf(flags: Flags): AbortSignal | undefined {
  const seconds = flags.seconds('max-time');
  if (seconds === undefined) return undefined;
  return AbortSignal.timeout(Math.min(LONGEST_TIMER, Math.max(0, Math.round(1000 * (seconds - process.uptime())))));
}

async function runOn(computer: Computer, flags: Flags): Promise<void> {
  const [out, shard, deadline] = [flags.text('out'), shardOf(flags), deadlineOf(flags)];
  const { study, workers } = readStudy(flags);
  const folder = out ?? defaultFolder(study, shard);
  const sources = flags.all('reuse').map((source) => ({ folder: source, manifest: readManifest(source) }));
  say(`${headline(study)}, ${shard ? `${describeShard(shard)} ` : ''}on ${counted(workers, 'worker')}`);
  warn(study.warnings);

  const thrown = new Set<string>();
  const onThrow = (message: string): void => {
    if (thrown.size < MOST_THROWN) thrown.add(message);
  };
  const outcome = await supervised((options) =>
    runStudy(study, { ...options, folder, computer, shard, sources, deadline, onThrow }),
  );
  warn([...thrown]);
  conclude(outcome, folder, study.warnings.length);
}

export default (flags: Flags): Promise<void> => withPool(workersOf(flags), (computer) => runOn(computer, flags), true);
