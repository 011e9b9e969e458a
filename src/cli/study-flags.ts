/** The flags that `run` and `plan` share. */
import { availableParallelism } from 'node:os';
import { wholeNumber } from '../common/entry.ts';
import { LIMITS } from '../common/limits.ts';
import { counted } from '../common/text.ts';
import { loadStudy, REPLICATIONS_RULE, SEED_RULE } from '../spec/load.ts';
import type { Study } from '../spec/study.ts';
import type { Flags } from './flags.ts';

export const workersOf = (flags: Flags): number =>
  flags.number('workers', wholeNumber(1, LIMITS.workers)) ?? Math.min(availableParallelism(), LIMITS.workers);

export function readStudy(flags: Flags): { study: Study; workers: number } {
  const workers = workersOf(flags);
  const study = loadStudy(flags.subject, {
    seed: flags.number('seed', SEED_RULE),
    replications: flags.number('replications', REPLICATIONS_RULE),
    where: flags.all('where'),
    reference: flags.isSet('reference'),
  });
  return { study, workers };
}

export function headline({ presentation: { name }, cells, replications, seed }: Study): string {
  return `${name}: ${counted(cells.length, 'cell')}, ${counted(replications, 'replication')} each, seed ${seed}`;
}
