// Regenerates the tables of every source into results/tables/, with an index. A finished run there is used again.
// Usage: npm run tables [-- --full | --stored]
//   --full    the paper's whole design, also where the spec declares a smaller run
//   --stored  no runs: the summaries in results/reference/, so with no figures of single replicates
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { APPLICATIONS, ROOT, simstudy, STUDIES, xmlText } from './shipped.mjs';

const { full, stored } = parseArgs({ options: { full: { type: 'boolean' }, stored: { type: 'boolean' } } }).values;
const out = join(ROOT, 'results/tables');

const sections = STUDIES.filter(({ key }) => !key.startsWith('examples/')).map(({ key, spec }) => {
  const folder = join(out, key);
  const results = stored ? join(ROOT, 'results/reference', key) : folder;
  if (!stored) simstudy(['run', spec, '--out', folder, ...(full ? [] : ['--reference'])]);
  simstudy(['report', results, '--out', folder]);
  const items = readdirSync(join(folder, 'tables'))
    .filter((file) => file.endsWith('.json'))
    .map((file) => {
      const { name, caption } = JSON.parse(readFileSync(join(folder, 'tables', file), 'utf8'));
      const links = ['txt', 'md', 'tex', 'csv', 'json'].map(
        (extension) => `<a href="${encodeURI(`${key}/tables/${name}.${extension}`)}">${extension}</a>`,
      );
      return `<li><b>${xmlText(name)}</b>: ${xmlText(caption)} ${links.join(' ')}</li>`;
    });
  return `<h2><a href="${encodeURI(key)}/report.html">${xmlText(key)}</a></h2>\n<ul>\n${items.join('\n')}\n</ul>`;
});

const fits = APPLICATIONS.map(({ key, spec }) => {
  const folder = join(out, key);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'tables.tex'),
    simstudy(['fit', spec, '--format', 'latex', '--report', join(folder, 'report.html')]),
  );
  return `<li><a href="${encodeURI(key)}/report.html">${xmlText(key)}</a> <a href="${encodeURI(key)}/tables.tex">tex</a></li>`;
});
sections.push(`<h2>Real data</h2>\n<ul>\n${fits.join('\n')}\n</ul>`);

const style =
  'body { font: 15px/1.5 system-ui, sans-serif; max-width: 900px; margin: 2em auto; } h2 { font-size: 1.1em; }';
const head = `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<title>Regenerated tables</title>\n<style>${style}</style>`;
writeFileSync(join(out, 'index.html'), `${head}\n<h1>Regenerated tables</h1>\n${sections.join('\n')}\n</html>\n`);
console.error(`Wrote ${join(out, 'index.html')}`);
