import { PROBABILITY_RULE } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { summarize } from '../fit/summarize.ts';
import { SUMMARY_FORMATS, TABLE_FORMATS } from '../report/formats.ts';
import { summarizedTables } from '../report/summarized.ts';
import { decimalOf } from '../spec/files/numbers.ts';
import { readSheet } from '../spec/files/sheet.ts';
import type { Flags } from './flags.ts';
import { outputFile, print, warn } from './output.ts';

const OPTIONAL = ['se', 'truth', 'method', 'target', 'replicate', 'lower', 'upper', 'reference'];

export default async function summarizeFile(flags: Flags): Promise<void> {
  const [format, estimate] = [flags.choice('format', TABLE_FORMATS), flags.text('estimate')];
  if (estimate === undefined) throw new InputError('--estimate is needed: the column of the estimates.');
  const report = outputFile(flags.text('report'), [flags.subject]);
  const sheet = readSheet(flags.subject, { decimal: decimalOf(flags.text('decimal')), sheet: flags.text('sheet') });
  const summarized = summarize(sheet, {
    ...Object.fromEntries(OPTIONAL.map((name) => [name, flags.text(name)])),
    estimate,
    by: flags.all('by').flatMap((names) => (sheet.names.includes(names) ? names : names.split(','))),
    level: flags.number('level', PROBABILITY_RULE) ?? 0.95,
  });
  const tables = summarizedTables(summarized);
  print(SUMMARY_FORMATS[format]?.(summarized.summary) ?? tables.map(TABLE_FORMATS[format].render).join('\n'));
  const lost = summarized.summary.rows
    .filter(({ measure }) => measure === 'mean')
    .reduce((sum, { failed }) => sum + failed, 0);
  warn([...sheet.notes, ...(lost > 0 ? [`rows with no finite estimate are counted as failed: ${lost}.`] : [])]);
  report?.((await import('../report/html/fit-page.ts')).summaryReport(summarized, flags.subject, tables));
}
