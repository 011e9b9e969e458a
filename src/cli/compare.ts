import { wholeNumber } from '../common/entry.ts';
import { InputError, RunError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { counted } from '../common/text.ts';
import { compare, findingsByTable, publishedOf, undeclared } from '../report/compare/compare.ts';
import { comparisonNotes, comparisonTables, describeRuleOf } from '../report/compare/tables.ts';
import { asMarkdown, asText, escapeMarkdown, oneLine } from '../report/table.ts';
import { noticeOf } from '../report/notice.ts';
import { readResults } from '../results/folder.ts';
import type { Manifest } from '../results/manifest.ts';
import type { Published } from '../results/presentation.ts';
import { publishedFile } from '../spec/published.ts';
import type { Flags } from './flags.ts';
import { print, warn } from './output.ts';

const FORMATS = {
  table: { render: asText, line: oneLine },
  markdown: { render: asMarkdown, line: escapeMarkdown },
  json: undefined,
};

/** Files given by flag are another source's, so nothing that the spec declares applies to them. */
function chosenValues(flags: Flags, manifest: Manifest): Published {
  const files = flags.all('published').map((path) => publishedFile(path).file);
  const own = files.length > 0 ? undefined : publishedOf(flags.subject, manifest);
  if (files.length === 0 && !own)
    throw new InputError(
      'the run has no "published" block. Add one to its spec and run that again, which computes nothing, or give --published FILE and --replications R.',
    );
  const replications = flags.number('replications', wholeNumber(2, LIMITS.replications)) ?? own?.replications;
  if (replications === undefined)
    throw new InputError('--published needs --replications too: the number behind the printed values.');
  return { source: '', truncated: false, measures: {}, known: [], files, ...own, replications };
}

export default function compareResults(flags: Flags): void {
  const format = FORMATS[flags.choice('format', FORMATS)];
  const results = readResults(flags.subject);
  const { manifest } = results;
  const comparison = compare(results, chosenValues(flags, manifest));
  const notice = noticeOf(manifest);
  if (format) {
    const sentences = [
      comparison.source,
      describeRuleOf(comparison, manifest),
      notice ?? '',
      ...comparisonNotes(comparison),
    ];
    print(
      [
        ...comparisonTables(comparison, 10).map(format.render),
        ...sentences.filter(Boolean).map((text) => `${format.line(text)}\n`),
      ].join('\n'),
    );
  } else print(`${JSON.stringify({ notice, tables: findingsByTable(comparison), ...comparison }, null, 1)}\n`);
  warn(comparison.unneeded.map((reason) => `no cell needs this declared reason: ${reason}`));
  const { length } = undeclared(comparison);
  if (length > 0)
    throw new RunError(
      `${counted(length, 'printed value')} cannot be reconciled with the run, and "published.known" gives no reason.`,
    );
}
