/** A table of text, and its forms for the terminal, Markdown and LaTeX. Whatever a cell holds is shown as text. */

export interface Table {
  readonly title: string;
  readonly heads: readonly string[];
  /** Which columns hold numbers, and so are aligned to the right. */
  readonly numeric: readonly boolean[];
  readonly rows: readonly (readonly string[])[];
}

/** Control characters could break a line or drive the terminal. */
export const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;
const widthOf = (text: string): number => text.replace(WIDE, '..').replace(/\p{M}/gu, '').replace(/./gu, '.').length;

function aligned({ heads, numeric, rows }: Table, escape: (text: string) => string): string[][] {
  const lines = [heads, ...rows].map((row) => row.map((cell) => escape(oneLine(cell))));
  const widths = heads.map((_, k) => lines.reduce((widest, row) => Math.max(widest, widthOf(row[k])), 1));
  return lines.map((row) =>
    row.map((cell, k) => {
      const padding = ' '.repeat(widths[k] - widthOf(cell));
      return numeric[k] ? padding + cell : cell + padding;
    }),
  );
}

export function asText(table: Table): string {
  const [heads, ...rows] = aligned(table, (text) => text);
  const lines = [heads, heads.map((head) => '-'.repeat(widthOf(head))), ...rows].map((row) => row.join('  ').trimEnd());
  return `${[oneLine(table.title), '', ...lines].join('\n')}\n`;
}

/** An underscore inside a word means nothing to Markdown, and is left readable. */
const escapeMarkdown = (text: string): string =>
  text.replace(/[\\`*[\]<>|&~$!#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');

export function asMarkdown(table: Table): string {
  const [heads, ...rows] = aligned(table, escapeMarkdown);
  const rules = heads.map((head, k) => '-'.repeat(Math.max(2, widthOf(head) - 1)) + (table.numeric[k] ? ':' : '-'));
  const lines = [heads, rules, ...rows].map((row) => `| ${row.join(' | ')} |`);
  return `${[`**${escapeMarkdown(oneLine(table.title))}**`, '', ...lines].join('\n')}\n`;
}

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega';
const LATEX: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // After the \\ that ends a row, these two would be read as its options.
  '[': '{[}',
  '*': '{*}',
  ...Object.fromEntries(
    GREEK.split(' ').map((name, k) => [String.fromCharCode(0x3b1 + k), name === 'o' ? 'o' : `$\\${name}$`]),
  ),
};

const escapeLatex = (text: string): string =>
  text.replace(/[\\^~<>|[*α-ω&%$#_{}]/g, (mark) => LATEX[mark] ?? `\\${mark}`).replace(/^-(?=\d)/, '$-$');

/** Needs the booktabs package. */
export function asLatex(table: Table): string {
  const [heads, ...rows] = aligned(table, escapeLatex).map((row) => `${row.join(' & ')} \\\\`);
  const columns = table.numeric.map((isNumber) => (isNumber ? 'r' : 'l')).join('');
  return [
    '\\begin{table}',
    '\\centering',
    `\\caption{${escapeLatex(oneLine(table.title))}}`,
    `\\begin{tabular}{${columns}}`,
    '\\toprule',
    heads,
    '\\midrule',
    ...rows,
    '\\bottomrule',
    '\\end{tabular}',
    '\\end{table}\n',
  ].join('\n');
}
