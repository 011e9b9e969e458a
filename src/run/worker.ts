/** The entry point of a worker thread. */
import { type Block, prepareJob, type Task } from './job.ts';

/** Tasks arrive job by job, so only the last job is kept prepared. */
let last: { id: number; run: ReturnType<typeof prepareJob> } | undefined;

export default function work({ job, first, count }: Task): Block {
  if (last?.id !== job.id) last = { id: job.id, run: prepareJob(job) };
  return last.run(first, count);
}
