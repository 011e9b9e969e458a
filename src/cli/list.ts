import { requireName } from '../common/names.ts';
import { textTable, TOPICS } from '../report/catalogue.ts';
import { asMarkdown, asText, type Table } from '../report/table.ts';
import type { Flags } from './flags.ts';
import { print } from './output.ts';
import { shippedSpecs } from './shipped.ts';

const specs = (folder: Parameters<typeof shippedSpecs>[0], command: string) => (): Table =>
  textTable(
    `Specs that "simstudy ${command}" finds by these paths in any folder`,
    ['spec', 'what it is'],
    shippedSpecs(folder),
  );

export default function list(flags: Flags): void {
  const formats = { table: asText, markdown: asMarkdown };
  const render = formats[flags.choice('format', formats)];
  const topics: Record<string, () => Table> = {
    ...TOPICS,
    studies: specs('studies', 'run'),
    applications: specs('applications', 'fit'),
  };
  const wanted =
    flags.subject === '' ? Object.keys(TOPICS) : [requireName('topic', flags.subject, Object.keys(topics))];
  print(wanted.map((name) => render(topics[name]())).join('\n'));
}
