import { requireName } from '../common/names.ts';
import { TOPICS } from '../report/catalogue.ts';
import { asMarkdown, asText } from '../report/table.ts';
import type { Flags } from './flags.ts';
import { print } from './output.ts';

export default function list(flags: Flags): void {
  const formats = { table: asText, markdown: asMarkdown };
  const render = formats[flags.choice('format', formats)];
  const names = Object.keys(TOPICS);
  const wanted = flags.subject === '' ? names : [requireName('topic', flags.subject, names)];
  print(wanted.map((name) => render(TOPICS[name as keyof typeof TOPICS]())).join('\n'));
}
