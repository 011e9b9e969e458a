import { requireEntry } from '../common/names.ts';
import { grouped } from '../common/text.ts';
import { SUMMARY_FORMATS, TABLE_FORMATS } from '../report/formats.ts';
import { noticeOf } from '../report/notice.ts';
import { tablesOf } from '../report/tables.ts';
import { describeTroubles } from '../report/troubles.ts';
import { readResults, underWay } from '../results/folder.ts';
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
  const notice = noticeOf(manifest);
  if (notice && format in SUMMARY_FORMATS) say(notice);
  const larger = !manifest.partial && underWay(flags.subject);
  if (larger)
    say(
      `A run that will replace these results is partial: it has ${grouped(larger.done)} of its ${grouped(larger.planned)} replicates.`,
    );
  warn([...manifest.warnings, ...describeTroubles(manifest)]);
}
