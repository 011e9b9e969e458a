import { join } from 'node:path';
import { InputError, RunError } from '../common/errors.ts';
import { counted } from '../common/text.ts';
import { duration } from '../report/numbers.ts';
import { asText } from '../report/table.ts';
import { tablesOf } from '../report/tables.ts';
import { describeTroubles } from '../report/troubles.ts';
import { runStudy } from '../run/run.ts';
import type { Flags } from './flags.ts';
import { print, say, warn } from './output.ts';
import { startProgress } from './progress.ts';
import { headline, readStudy } from './study-flags.ts';

/** results/reference/ holds the numbers that runs are verified against. */
function defaultFolder(name: string): string {
  if (name.toLowerCase() === 'reference' || name.startsWith('.')) {
    throw new InputError(`"${name}" cannot be a folder under results/. Give the spec another "name", or use --out.`);
  }
  return join('results', name);
}

export default async function run(flags: Flags): Promise<void> {
  const out = flags.text('out');
  const { study, workers } = readStudy(flags);
  const folder = out ?? defaultFolder(study.presentation.name);
  say(`${headline(study)}, on ${counted(workers, 'worker')}`);
  warn(study.warnings);

  const stopper = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => stopper.abort(new RunError(`stopped before the end; ${folder} is as it was.`)));
  }
  const progress = await startProgress();
  const options = { folder, workers, onProgress: progress.update, signal: stopper.signal };
  const { manifest, summary, reused } = await runStudy(study, options).finally(progress.stop);

  print(tablesOf({ manifest, summary }).map(asText).join('\n'));
  warn([...manifest.warnings.slice(study.warnings.length), ...describeTroubles(manifest)]);
  say(`${reused ? 'Already complete' : `Done in ${duration(process.uptime())}`}. The results are in ${folder}`);
}
