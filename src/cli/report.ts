import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TABLE_FORMATS } from '../report/formats.ts';
import { buildReport } from '../report/html/page.ts';
import { readResults } from '../results/folder.ts';
import type { Flags } from './flags.ts';
import { say } from './output.ts';

export default function report(flags: Flags): void {
  const out = flags.text('out') ?? flags.subject;
  const { html, figures, tables } = buildReport(flags.subject, readResults(flags.subject));
  for (const folder of ['figures', 'tables']) mkdirSync(join(out, folder), { recursive: true });
  for (const { name, svg } of figures) writeFileSync(join(out, 'figures', `${name}.svg`), `${svg}\n`);
  for (const table of tables) {
    for (const { render, extension } of Object.values(TABLE_FORMATS))
      writeFileSync(join(out, 'tables', `${table.name}.${extension}`), render(table));
  }
  writeFileSync(join(out, 'report.html'), html);
  say(`Wrote ${join(out, 'report.html')}, and its parts in figures/ and tables/ beside it`);
}
