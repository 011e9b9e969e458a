/** Keeps two runs from writing one folder. Each puts down an empty file that names it, and then looks for the others'. */
import { closeSync, fstatSync, openSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { errorCode, InputError, RunError } from '../common/errors.ts';

const PREFIX = '.simstudy-lock';
const NAME = /^\.simstudy-lock-(\d+)-(\d+)-\d+-(.*)$/;
/** A run touches its file this often. One on another machine is dead once the file has been still for the longer time. */
const BEAT_MILLISECONDS = 2000;
const SILENCE_MILLISECONDS = 30_000;
/** A file this old is dead even if the machines' clocks differ. */
const OLD_MILLISECONDS = 600_000;
/** Two runs that start together see each other, step back, and try again. */
const TRIES = 3;

const HOST = encodeURIComponent(hostname());
let serial = 0;

/** When the process began, which tells it from a later one with its number; '0' where the system does not say. Undefined if it has ended. */
function birthOf(pid: number): string | undefined {
  try {
    // See proc(5): after the name come the state and, as the 20th field, the start time.
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^[^]*\) /, '')
      .split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    try {
      process.kill(pid, 0);
      return '0';
    } catch (error) {
      return errorCode(error) === 'EPERM' ? '0' : undefined;
    }
  }
}

/** Opening the file makes a network file system look again. Undefined if it is gone. */
function lastBeat(path: string): number | undefined {
  try {
    const descriptor = openSync(path, 'r');
    const { mtimeMs } = fstatSync(descriptor);
    closeSync(descriptor);
    return mtimeMs;
  } catch {
    return undefined;
  }
}

async function isBeating(path: string): Promise<boolean> {
  const first = lastBeat(path);
  if (first === undefined || Date.now() - first > OLD_MILLISECONDS) return false;
  for (let waited = 0; waited < SILENCE_MILLISECONDS; waited += BEAT_MILLISECONDS / 4) {
    await setTimeout(BEAT_MILLISECONDS / 4);
    const beat = lastBeat(path);
    if (beat !== first) return beat !== undefined;
  }
  return false;
}

/** Describes a run that holds the folder, if there is one, and clears away the files of dead ones. */
async function holderOf(folder: string, own: string): Promise<string | undefined> {
  for (const name of readdirSync(folder).filter((entry) => entry.startsWith(PREFIX) && entry !== own)) {
    const [, pid, birth, host] = NAME.exec(name) ?? [];
    const alive =
      host === HOST
        ? [birth, '0'].includes(birthOf(Number(pid)) ?? '')
        : host !== undefined && (await isBeating(join(folder, name)));
    if (alive) return `process ${pid} on ${host}`;
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

export interface Lock {
  /** Throws if another run has taken the folder over, having found this one silent. */
  readonly confirm: () => void;
  readonly release: () => void;
}

export async function lock(folder: string): Promise<Lock> {
  const name = `${PREFIX}-${process.pid}-${birthOf(process.pid)}-${serial++}-${HOST}`;
  const path = join(folder, name);
  const beat = (): boolean => {
    try {
      utimesSync(path, new Date(), new Date());
      return true;
    } catch (error) {
      return errorCode(error) !== 'ENOENT';
    }
  };
  let holder: string | undefined;
  for (let tries = 0; tries < TRIES; tries++) {
    writeFileSync(path, '');
    holder = await holderOf(folder, name);
    if (holder === undefined && beat()) {
      const timer = setInterval(beat, BEAT_MILLISECONDS).unref();
      return {
        confirm() {
          if (!beat()) throw new RunError(`another run has taken ${folder} over, or the folder was removed.`);
        },
        release() {
          clearInterval(timer);
          rmSync(path, { force: true });
        },
      };
    }
    rmSync(path, { force: true });
    await setTimeout(10 + Number(process.hrtime.bigint() % 97n));
  }
  throw new InputError(`another run (${holder ?? 'starting now'}) is writing to ${folder}. Wait for it, or stop it.`);
}
