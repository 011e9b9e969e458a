import { requireEntry } from '../common/names.ts';
import { SUMMARY_FORMATS, TABLE_FORMATS } from '../report/formats.ts';
import { reducedRun, tablesOf } from '../report/tables.ts';
import { describeTroubles } from '../report/troubles.ts';
import { readResults } from '../results/folder.ts';
import type { Flags } from './flags.ts';
import { print, say, warn } from './output.ts';

export default function show(flags: Flags): void {
  const format = flags.choice('format', TABLE_FORMATS);
  const name = flags.text('table');
  const results = readResults(flags.subject);
  const { manifest, summary } = results;
  if (name === undefined && format in SUMMARY_FORMATS) print(SUMMARY_FORMATS[format](summary));
  else {
    const tables = tablesOf(results);
    print(
      (name === undefined ? tables : [requireEntry('table', name, tables)])
        .map(TABLE_FORMATS[format].render)
        .join('\n'),
    );
  }
  const notice = reducedRun(manifest);
  if (notice && format in SUMMARY_FORMATS) say(notice);
  warn([...manifest.warnings, ...describeTroubles(manifest)]);
}
