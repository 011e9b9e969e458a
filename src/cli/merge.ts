import { InputError } from '../common/errors.ts';
import { mergeShards } from '../run/merge.ts';
import type { Flags } from './flags.ts';
import { conclude, supervised } from './outcome.ts';

export default async function merge(flags: Flags): Promise<void> {
  const folder = flags.text('out');
  if (folder === undefined) throw new InputError('--out is needed: the folder for the merged results.');
  const outcome = await supervised((options) => mergeShards(flags.subjects, { ...options, folder }));
  conclude(outcome, folder);
}
