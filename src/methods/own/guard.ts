/** Calls of the user's code: a throw or an endless loop becomes a status. The state here belongs to one thread. */
import { createContext, Script } from 'node:vm';
import { lazy } from '../../common/cache.ts';
import { errorCode, RunError } from '../../common/errors.ts';
import type { Own } from '../../common/own.ts';
import type { Status } from '../status.ts';

/** After this many calls in a row that met the time limit, the rest would too. */
const MOST_TIMEOUTS = 5;

const watcher = lazy(() => ({ script: new Script('work()'), context: createContext({}) }));
const timeouts = new Map<string, number>();
const faults = new Map<string, string>();
/** Set while one watch covers many calls. */
let covered = false;

/** Undefined if the work was ended at the limit. The engine ends it at once, with no `catch` or `finally` inside it run. */
export function withinLimit<T>(seconds: number, work: () => T): { result: T } | undefined {
  const { script, context } = watcher();
  const usual = Reflect.get(Math, 'random');
  let outcome: { result: T } | { error: unknown } | undefined;
  context.work = () => {
    try {
      outcome = { result: work() };
    } catch (error) {
      outcome = { error };
    }
  };
  try {
    script.runInContext(context, { timeout: Math.ceil(1000 * seconds) });
  } catch (error) {
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  } finally {
    Reflect.set(Math, 'random', usual);
  }
  if (outcome && 'error' in outcome) throw outcome.error;
  return outcome;
}

/** A watch costs as much as many short calls, so quick replicates share one. Undefined if it ran out. */
export function underOneWatch<T>(seconds: number, work: () => T): T | undefined {
  covered = true;
  try {
    return withinLimit(seconds, work)?.result;
  } finally {
    covered = false;
  }
}

/** The message, and the line of the user's file where it was thrown. */
export function describeThrow(error: unknown, file: string): string {
  if (!(error instanceof Error)) return typeof error === 'string' ? error : 'a value that is no Error';
  const line = error.stack?.split(`${file}:`)[1]?.match(/^\d+/)?.[0];
  return line ? `${error.message} (line ${line})` : error.message;
}

export function noteFault(name: string, message: string): void {
  if (!faults.has(name)) faults.set(name, `${name} ${message}`);
}

/** The first fault of each entry since the last time. */
export function takeFaults(): string[] {
  const found = [...faults.values()];
  faults.clear();
  return found;
}

/** `uniform` stands in for the platform's own generator, so that libraries which use that are reproducible too. */
export function guarded(own: Own, replicate: number, uniform: () => number, work: () => Status): Status {
  const attempt = (): Status => {
    Reflect.set(Math, 'random', uniform);
    try {
      return work();
    } catch (error) {
      noteFault(own.name, `failed in replicate ${replicate}: ${describeThrow(error, own.file)}`);
      return 'error';
    }
  };
  const status = covered ? attempt() : withinLimit(own.timeLimit, attempt)?.result;
  const inRow = status ? 0 : (timeouts.get(own.name) ?? 0) + 1;
  timeouts.set(own.name, inRow);
  if (status) return status;
  const late = `did not return within the time limit of ${own.timeLimit} s`;
  if (inRow >= MOST_TIMEOUTS)
    throw new RunError(`${own.name} ${late} on ${MOST_TIMEOUTS} replicates in a row. Mend it, or raise "time_limit".`);
  noteFault(own.name, `${late} in replicate ${replicate}`);
  return 'time_limit';
}
