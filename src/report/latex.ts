/** A table in LaTeX, for pdflatex with the booktabs package and no other. */
import { aligned, type Entry, isBest, oneLine, spansOf, type Table, textOf } from './table.ts';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega';
const CAPITALS = {
  Γ: 'Gamma',
  Δ: 'Delta',
  Θ: 'Theta',
  Λ: 'Lambda',
  Σ: 'Sigma',
  Φ: 'Phi',
  Ω: 'Omega',
  '≤': 'le',
  '≥': 'ge',
  '∞': 'infty',
  '±': 'pm',
  '×': 'times',
};
const COMMANDS = new Map<string, string>([
  ...Object.entries({
    '\\': 'backslash',
    '^': 'asciicircum',
    '~': 'asciitilde',
    '<': 'less',
    '>': 'greater',
    '|': 'bar',
  }).map(([mark, name]) => [mark, `\\text${name}{}`] as const),
  ...Array.from('&%$#_{}', (mark) => [mark, `\\${mark}`] as const),
  // After the \\ that ends a row, these two would be read as its options.
  ['[', '{[}'],
  ['*', '{*}'],
  ['−', '$-$'],
  ...GREEK.split(' ').map((name, k) => [String.fromCharCode(0x3b1 + k), name === 'o' ? 'o' : `$\\${name}$`] as const),
  ...Object.entries(CAPITALS).map(([mark, name]) => [mark, `$\\${name}$`] as const),
]);
/** What the default font encoding can set. Any other character would stop pdflatex, and is given by its code. */
const SETTABLE = /[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿĆćČčĚěŁłŃńŇňŐőŒœŘřŚśŞşŠšŰűŹ-ž–—‘’“”…°]/u;

function escapeLatex(text: string): string {
  const escaped = oneLine(text).replace(
    /./gu,
    (mark) =>
      COMMANDS.get(mark) ?? (SETTABLE.test(mark) ? mark : `{[}U+${mark.codePointAt(0)?.toString(16).toUpperCase()}]`),
  );
  return escaped.replace(/^-(?=\d)/, '$-$');
}

/** A float cannot break across pages, so a longer table is cut into several. */
const PAGE_ROWS = 38;

/** A table of more characters across than this may not fit a line. */
const LINE_CHARACTERS = 65;

/** Opens a box that shrinks to the line if graphicx is loaded, and otherwise does nothing. */
const SHRINK = [
  '\\footnotesize\\setlength{\\tabcolsep}{3pt}\\providecommand{\\resizebox}[3]{#3}',
  '\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%',
];

export function asLatex(table: Table): string {
  const cell = (entry: Entry): string =>
    isBest(entry) ? `\\textbf{${escapeLatex(textOf(entry))}}` : escapeLatex(textOf(entry));
  const [heads, ...rows] = aligned(
    [table.heads, ...table.rows].map((row) => row.map(cell)),
    table.numeric,
  ).map((row) => `${row.join(' & ')} \\\\`);
  const groups = spansOf(table).flatMap((spans) => [
    `${spans.map(({ label, count }) => `\\multicolumn{${count}}{c}{${escapeLatex(label)}}`).join(' & ')} \\\\`,
    spans
      .filter(({ label }) => label !== '')
      .map(({ first, count }) => `\\cmidrule(lr){${first + 1}-${first + count}}`)
      .join(' '),
  ]);
  const wide = heads.length > LINE_CHARACTERS;
  const pages = Array.from({ length: Math.max(1, Math.ceil(rows.length / PAGE_ROWS)) }, (_, page) =>
    [
      '\\begin{table}',
      '\\centering',
      ...(page > 0 ? ['\\addtocounter{table}{-1}'] : []),
      `\\caption{${escapeLatex(table.title)}${page > 0 ? ' (continued)' : ''}}`,
      ...(wide ? SHRINK : []),
      `\\begin{tabular}{${table.numeric.map((isNumber) => (isNumber ? 'r' : 'l')).join('')}}`,
      '\\toprule',
      ...groups,
      heads,
      '\\midrule',
      ...rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS),
      '\\bottomrule',
      wide ? '\\end{tabular}}' : '\\end{tabular}',
      '\\end{table}\n',
    ].join('\n'),
  );
  return pages.join('\\clearpage\n');
}
