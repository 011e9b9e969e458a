import { readResults } from '../results/folder.ts';
import { exportParquet } from '../results/parquet.ts';
import type { Flags } from './flags.ts';
import { say } from './output.ts';

export default async function exportResults(flags: Flags): Promise<void> {
  const out = flags.text('out') ?? flags.subject;
  say(`Wrote ${(await exportParquet(flags.subject, readResults(flags.subject), out)).join(' and ')}`);
}
