import { FORMATS } from '../report/formats.ts';
import { describeTroubles } from '../report/troubles.ts';
import { readResults } from '../results/folder.ts';
import type { Flags } from './flags.ts';
import { print, warn } from './output.ts';

export default function show(flags: Flags): void {
  const format = flags.choice('format', FORMATS);
  const { manifest, summary } = readResults(flags.subject);
  print(format(summary, manifest.shown));
  warn([...manifest.warnings, ...describeTroubles(manifest)]);
}
