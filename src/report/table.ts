/** A table, and its forms for the terminal and Markdown. Whatever a cell holds is shown as text. */

/** An estimate: as shown, and the numbers behind it. */
export interface Figure {
  readonly text: string;
  readonly value: number | null;
  readonly mcse: number | null;
  readonly best?: boolean;
}

export type Entry = string | Figure;

export interface Table {
  /** Safe as the name of a file. */
  readonly name: string;
  readonly title: string;
  readonly heads: readonly string[];
  /** Rows of headings above `heads`, outermost first, with a label (or '') for each column. */
  readonly groups?: readonly (readonly string[])[];
  /** Which columns hold numbers, and so are aligned to the right. */
  readonly numeric: readonly boolean[];
  readonly rows: readonly (readonly Entry[])[];
}

export const textOf = (entry: Entry): string => oneLine(typeof entry === 'string' ? entry : entry.text);
export const isBest = (entry: Entry): boolean => typeof entry !== 'string' && entry.best === true;

/** Control characters could break a line or drive the terminal. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\uFFFE\uFFFF]+/gu, ' ');

/** Each column's headings from the outside in. */
export const headPaths = ({ heads, groups = [] }: Table): string[][] =>
  heads.map((head, k) => [...groups.map((row) => row[k]), head].filter(Boolean));

/** The same as one label each. */
export const fullHeads = (table: Table): string[] => headPaths(table).map((path) => path.join(' / '));

export interface Span {
  readonly label: string;
  readonly first: number;
  readonly count: number;
}

/** For each row of groups, the runs of columns that share it and all the groups above. */
export function spansOf({ heads, groups = [] }: Table): Span[][] {
  return groups.map((labels, depth) => {
    const starts = [...heads.keys()].filter(
      (k) => k === 0 || groups.slice(0, depth + 1).some((row) => row[k] !== row[k - 1]),
    );
    return starts.map((first, j) => ({
      label: oneLine(labels[first]),
      first,
      count: (starts[j + 1] ?? heads.length) - first,
    }));
  });
}

const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;
const widthOf = (text: string): number => text.replace(WIDE, '..').replace(/\p{M}/gu, '').replace(/./gu, '.').length;
const spaces = (count: number): string => ' '.repeat(Math.max(0, count));

const widthsOf = (lines: readonly (readonly string[])[]): number[] =>
  lines[0].map((_, k) => lines.reduce((widest, row) => Math.max(widest, widthOf(row[k])), 1));

export function aligned(
  lines: readonly (readonly string[])[],
  numeric: readonly boolean[],
  widths: readonly number[] = widthsOf(lines),
): string[][] {
  return lines.map((row) =>
    row.map((cell, k) =>
      numeric[k] ? spaces(widths[k] - widthOf(cell)) + cell : cell + spaces(widths[k] - widthOf(cell)),
    ),
  );
}

export function asText(table: Table): string {
  const lines = [
    table.heads.map(oneLine),
    ...table.rows.map((row) => row.map((entry) => (isBest(entry) ? '*' : '') + textOf(entry))),
  ];
  const widths = widthsOf(lines);
  const spans = spansOf(table);
  const room = ({ first, count }: Span): number =>
    widths.slice(first, first + count).reduce((sum, width) => sum + width + 2, -2);
  for (const span of spans.flat()) widths[span.first] += Math.max(0, widthOf(span.label) - room(span));
  const groups = spans.map((row) =>
    row.map((span) => {
      const spare = room(span) - widthOf(span.label);
      const fill = (count: number): string =>
        span.label !== '' && count > 1 ? '-'.repeat(count - 1) : spaces(Math.max(0, count - 1));
      return spare < 2 ? spaces(spare) + span.label : `${fill(spare >> 1)} ${span.label} ${fill(spare - (spare >> 1))}`;
    }),
  );
  const [heads, ...rows] = aligned(lines, table.numeric, widths);
  const body = [...groups, heads, widths.map((width) => '-'.repeat(width)), ...rows].map((row) =>
    row.join('  ').trimEnd(),
  );
  return `${[oneLine(table.title), '', ...body].join('\n')}\n`;
}

/** An underscore inside a word means nothing to Markdown, and is left readable. */
export const escapeMarkdown = (text: string): string =>
  oneLine(text).replace(/[\\`*[\]<>|&~$!#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');

/** Markdown has one row of headings, so nested ones are joined. */
export function asMarkdown(table: Table): string {
  const body = table.rows.map((row) =>
    row.map((entry) => (isBest(entry) ? `**${escapeMarkdown(textOf(entry))}**` : escapeMarkdown(textOf(entry)))),
  );
  const [heads, ...rows] = aligned([fullHeads(table).map(escapeMarkdown), ...body], table.numeric);
  const rules = heads.map((head, k) => '-'.repeat(Math.max(2, widthOf(head) - 1)) + (table.numeric[k] ? ':' : '-'));
  const lines = [heads, rules, ...rows].map((row) => `| ${row.join(' | ')} |`);
  return `${[`**${escapeMarkdown(table.title)}**`, '', ...lines].join('\n')}\n`;
}
