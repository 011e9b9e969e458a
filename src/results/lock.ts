/** Keeps two runs from writing one folder. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errorCode, InputError } from '../common/errors.ts';

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Takes the lock, also from a process on this machine that has died, and returns the function that gives it up. */
export function lock(folder: string): () => void {
  const path = join(folder, '.simstudy-lock');
  const unlock = (): void => rmSync(path, { force: true });
  try {
    writeFileSync(path, `${process.pid} ${hostname()}`, { flag: 'wx' });
    return unlock;
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  const [pid, host] = readFileSync(path, 'utf8').split(' ');
  if (host !== hostname() || (Number(pid) !== process.pid && isRunning(Number(pid)))) {
    throw new InputError(
      `another run (process ${pid} on ${host}) is writing to ${folder}. If it has ended, delete ${path}.`,
    );
  }
  unlock();
  return lock(folder);
}
