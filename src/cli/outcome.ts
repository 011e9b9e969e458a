/** What the commands that compute have in common: stopping, progress, and telling how it ended. */
import { RunError } from '../common/errors.ts';
import { counted, grouped } from '../common/text.ts';
import { duration } from '../report/numbers.ts';
import { asText } from '../report/table.ts';
import { tablesOf } from '../report/tables.ts';
import { describeTroubles } from '../report/troubles.ts';
import type { Results } from '../results/folder.ts';
import type { Outcome, RunOptions } from '../run/run.ts';
import { print, say, warn } from './output.ts';
import { startProgress } from './progress.ts';

/** Runs `work` with a progress bar. The first Ctrl-C, SIGTERM or hang-up asks it to stop; a second ends the process. */
export async function supervised<T>(
  work: (options: Pick<RunOptions, 'signal' | 'onProgress'>) => Promise<T>,
): Promise<T> {
  const stopper = new AbortController();
  const stop = (): void => stopper.abort(new RunError('stopped. The same command carries on.'));
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.once(signal, stop);
  const progress = await startProgress();
  try {
    return await work({ signal: stopper.signal, onProgress: progress.update });
  } finally {
    progress.stop();
    for (const signal of signals) process.off(signal, stop);
  }
}

/** `known` warnings have been said already. */
export function printResults(results: Results, known: number = 0): void {
  print(tablesOf(results).map(asText).join('\n'));
  warn([...results.manifest.warnings.slice(known), ...describeTroubles(results.manifest)]);
}

/** A run that was stopped is a RunError. */
export function conclude(outcome: Outcome, folder: string, known: number = 0): void {
  const { manifest, reused, samples } = outcome;
  if (manifest.partial) {
    const { done, planned } = manifest.partial;
    throw new RunError(
      `stopped after ${grouped(done)} of ${counted(planned, 'replicate')}. The work so far is kept in ${folder}, and the same command carries on.`,
    );
  }
  printResults(outcome, known);
  if (samples.computed > 0 && samples.stored > 0)
    say(`${counted(samples.stored, 'sample')} had their results stored, and ${grouped(samples.computed)} needed work.`);
  say(`${reused ? 'Already complete' : `Done in ${duration(process.uptime())}`}. The results are in ${folder}`);
}
