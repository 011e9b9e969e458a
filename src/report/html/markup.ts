/** HTML and SVG as text. All that comes from a spec or a results file goes through `escapeHtml`. */
import { type Entry, isBest, oneLine, spansOf, type Table, textOf } from '../table.ts';
import type { Figure } from './figure.ts';

/** Keeps line breaks, and takes out the control characters that XML forbids. */
export const escapeHtml = (text: string): string =>
  text
    .split('\n')
    .map(oneLine)
    .join('\n')
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const paragraph = (text: string, kind: string = ''): string => `<p class="${kind}">${escapeHtml(text)}</p>`;
export const bullets = (items: readonly string[]): string =>
  items.length === 0 ? '' : `<ul>${items.map((item) => `<li>${escapeHtml(item)}</li>`).join('')}</ul>`;
export const code = (text: string): string => `<pre>${escapeHtml(text)}</pre>`;

/** A longer table is in the files beside the report. */
const MOST_ROWS = 1000;

export function tableAsHtml(table: Table): string {
  const align = (k: number): string => (table.numeric[k] ? ' class="number"' : '');
  const cell = (entry: Entry, k: number): string => {
    const text = escapeHtml(textOf(entry));
    const shown = typeof entry === 'string' ? text : text.replace(/ \(.*\)$/, '<small>$&</small>');
    return `<td${align(k)}>${isBest(entry) ? `<b>${shown}</b>` : shown}</td>`;
  };
  const groups = spansOf(table).map((spans) =>
    spans.map(({ label, count }) => `<th colspan="${count}" class="${label && 'group'}">${escapeHtml(label)}</th>`),
  );
  const lines = (rows: readonly (readonly string[])[]): string =>
    rows.map((row) => `<tr>${row.join('')}</tr>`).join('\n');
  const head = lines([...groups, table.heads.map((text, k) => `<th${align(k)}>${escapeHtml(text)}</th>`)]);
  const cut = table.rows.length > MOST_ROWS ? ` The first ${MOST_ROWS} of ${table.rows.length} rows.` : '';
  const body = lines(table.rows.slice(0, MOST_ROWS).map((row) => row.map(cell)));
  return `<figure><figcaption>${escapeHtml(table.title)}${cut}</figcaption><div class="scroll"><table><thead>${head}</thead><tbody>${body}</tbody></table></div></figure>`;
}

export const figureAsHtml = ({ title, note, svg }: Figure): string =>
  `<figure><figcaption>${escapeHtml(title)}</figcaption>${svg}${paragraph(note)}</figure>`;

const STYLE = `
:root { color-scheme: light; }
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2430; background: #fff; max-width: 1000px; margin: 2.5em auto; padding: 0 1.2em; }
h1 { font-size: 1.7em; line-height: 1.2; margin: 0 0 0.2em; }
h2 { font-size: 1.25em; margin: 2em 0 0.6em; padding-bottom: 0.2em; border-bottom: 1px solid #d5d9e0; }
nav a { margin-right: 1.1em; color: #0b5fa5; text-decoration: none; }
.lead { color: #566072; margin-top: 0; }
.notice { background: #fff6df; border-left: 4px solid #e69f00; padding: 0.4em 0.8em; }
figure { margin: 1.6em 0; break-inside: avoid; }
figcaption { font-weight: 600; margin-bottom: 0.4em; }
figure > svg { max-width: 100%; height: auto; }
figure > p { color: #566072; font-size: 0.9em; margin: 0.2em 0 0; }
.scroll { overflow-x: auto; width: fit-content; max-width: 100%; border-top: 2px solid; border-bottom: 2px solid; }
table { border-collapse: collapse; font-size: 0.88em; font-variant-numeric: tabular-nums; }
thead { box-shadow: 0 1px 0 #1d2430; }
th, td { padding: 0.18em 0.6em; text-align: left; white-space: nowrap; }
th.group { text-align: center; background: linear-gradient(#9aa3b2, #9aa3b2) bottom / calc(100% - 1em) 1px no-repeat; }
.number { text-align: right; }
tbody tr:nth-child(even) { background: #f4f6f9; }
small { color: #6b7485; }
pre { background: #f4f6f9; padding: 0.8em 1em; overflow: auto; font-size: 0.85em; }
@media print { nav { display: none; } }`;

/** One file with no script, which loads nothing. Each section's body is HTML; an empty one is left out. */
export function pageOf(
  heading: string,
  lead: string,
  bodies: Readonly<Record<string, string>>,
  notice?: string,
): string {
  const [title, sections] = [escapeHtml(heading), Object.entries(bodies).filter(([, body]) => body !== '')];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${paragraph(lead, 'lead')}
<nav>${sections.map(([name], k) => `<a href="#section-${k}">${name}</a>`).join(' ')}</nav>
${notice ? paragraph(notice, 'notice') : ''}
${sections.map(([name, body], k) => `<h2 id="section-${k}">${name}</h2>\n${body}`).join('\n')}
</body>
</html>
`;
}
