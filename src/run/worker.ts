/** The entry point of a worker thread. */
import { Console } from 'node:console';
import { InputError, RunError } from '../common/errors.ts';
import { type Block, type BlockMaker, prepareJob, type Task } from './job.ts';

// Standard output is for the results, whatever the user's code logs.
globalThis.console = new Console(process.stderr);

/** Tasks arrive job by job, so only the last job is kept prepared. */
let last: { ticket: number; run: BlockMaker } | undefined;

/** A block that takes longer is handed back unfinished, so that a stopped run loses little. */
const LONGEST_MILLISECONDS = 1000;

export default function work({ ticket, job, first, count, wanted }: Task): Block | { fault: string } {
  try {
    if (last?.ticket !== ticket) last = { ticket, run: prepareJob(job) };
    return last.run(first, count, wanted, LONGEST_MILLISECONDS);
  } catch (error) {
    if (error instanceof InputError || error instanceof RunError) return { fault: error.message };
    throw error;
  }
}
