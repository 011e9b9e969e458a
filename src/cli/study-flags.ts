/** The flags that choose a study and its workers. */
import { wholeNumber } from '../common/entry.ts';
import { LIMITS } from '../common/limits.ts';
import { counted, grouped } from '../common/text.ts';
import { grantedProcessors } from '../run/processors.ts';
import { loadStudy, type Overrides, REPLICATIONS_RULE, SEED_RULE } from '../spec/load.ts';
import type { Study } from '../spec/study.ts';
import type { Flags } from './flags.ts';

export const workersOf = (flags: Flags): number =>
  flags.number('workers', wholeNumber(1, LIMITS.workers)) ?? Math.min(grantedProcessors(), LIMITS.workers);

export function overridesOf(flags: Flags): Overrides {
  return {
    seed: flags.number('seed', SEED_RULE),
    replications: flags.number('replications', REPLICATIONS_RULE),
    where: flags.all('where'),
    reference: flags.isSet('reference'),
  };
}

export function readStudy(flags: Flags): { study: Study; workers: number } {
  return { workers: workersOf(flags), study: loadStudy(flags.subject, overridesOf(flags)) };
}

export function headline({ presentation: { name }, cells, replications, precision, seed }: Study): string {
  const least = precision ? `${grouped(precision.min)} to ` : '';
  return `${name}: ${counted(cells.length, 'cell')}, ${least}${counted(replications, 'replication')} each, seed ${seed}`;
}
