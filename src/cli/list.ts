import { requireName } from '../common/names.ts';
import { TOPICS } from '../report/catalogue.ts';
import { asMarkdown, asText } from '../report/table.ts';
import type { Flags } from './flags.ts';
import { print } from './output.ts';

export default function list(flags: Flags): void {
  const render = flags.choice('format', { table: asText, markdown: asMarkdown });
  const names = Object.keys(TOPICS);
  const wanted = flags.subject === '' ? names : [requireName('topic', flags.subject, names)];
  print(wanted.map((name) => render(TOPICS[name as keyof typeof TOPICS]())).join('\n'));
}
