/** A figure: panels drawn by Observable Plot, set in a grid with a legend, as one SVG that stands on its own. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { escapeHtml } from './markup.ts';

export interface Figure {
  /** Safe as the name of a file. */
  readonly name: string;
  readonly title: string;
  /** How to read it. */
  readonly note: string;
  readonly svg: string;
}

export interface Panel {
  readonly title: string;
  readonly plot: Plot.PlotOptions;
}

/** Okabe and Ito's colours, which people with any common colour blindness can tell apart, then two more. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#222222', '#8c6d31', '#7b4fbf'];
export const colourOf = (k: number): string => COLOURS[k % COLOURS.length];
export const GREY = '#8a93a3';

export const MOST_PANELS = 16;
const WIDTH = 980;
const LINE = 15;
/** About the width of a character, at 12 pixels. */
const CHARACTER = 6.9;

const { document } = parseHTML('<!doctype html><html></html>') as unknown as { document: Plot.PlotOptions['document'] };

const text = (x: number, y: number, label: string, more: string = ''): string =>
  `<text x="${x}" y="${y}"${more}>${escapeHtml(label)}</text>`;

function wrapped(title: string, width: number): string[] {
  const most = Math.floor(width / CHARACTER);
  const lines = title.split(/(?<=,) /).reduce<string[]>((done, word) => {
    const last = done.at(-1);
    return last !== undefined && last.length + word.length < most ? done.with(-1, `${last} ${word}`) : [...done, word];
  }, []);
  return lines.slice(0, 3).map((line) => (line.length > most ? `${line.slice(0, most - 1)}…` : line));
}

function legendOf(entries: readonly (readonly [string, string])[]): { markup: string; height: number } {
  let [x, y] = [8, 14];
  const parts = entries.map(([label, colour]) => {
    const width = 36 + CHARACTER * label.length;
    if (x > 8 && x + width > WIDTH) [x, y] = [8, y + LINE + 3];
    x += width;
    return `<rect x="${x - width}" y="${y - 7}" width="14" height="5" fill="${colour}"/>${text(x - width + 19, y, label)}`;
  });
  return { markup: parts.join(''), height: entries.length > 0 ? y + 10 : 0 };
}

/** Coordinates to a tenth of a pixel, which makes the file several times smaller. */
const compact = (svg: string): string =>
  svg.replace(/ (?:d|transform|c?[xy][12]?|width|height)="[^"]*"/g, (attribute) =>
    attribute.replace(/(\d\.\d)\d+(?![\de])/g, '$1'),
  );

export function figure(
  about: Omit<Figure, 'svg'>,
  all: readonly Panel[],
  legend: readonly (readonly [string, string])[],
  height: number = 190,
): Figure[] {
  const panels = all.slice(0, MOST_PANELS);
  if (panels.length === 0) return [];
  const columns =
    panels.length <= 4
      ? panels.length
      : panels.length === 5 || (panels.length % 4 !== 0 && panels.length % 3 === 0)
        ? 3
        : 4;
  const width = Math.floor(WIDTH / columns);
  const tall = columns < 3 ? Math.max(height, 260) : height;
  // A title is centred over the axes, which lie right of the panel's middle.
  const titles = panels.map(({ title }) => wrapped(title, width - 24));
  const top = LINE * Math.max(...titles.map((lines) => lines.length));
  const key = legendOf(legend);
  const drawn = panels.map(({ plot }, k) => {
    const node = Plot.plot({
      document,
      width,
      height: tall,
      marginTop: 8,
      marginRight: 14,
      marginLeft: 52,
      marginBottom: 34,

      ...plot,
    }) as unknown as { outerHTML: string };
    const heading = titles[k]
      .map((line, j) => text(width / 2 + 19, LINE * (j + 1) - 3, line, ' text-anchor="middle" font-weight="600"'))
      .join('');
    const [x, y] = [(k % columns) * width, key.height + Math.floor(k / columns) * (tall + top + 8)];
    return `<g transform="translate(${x},${y})">${heading}<g transform="translate(0,${top})">${compact(node.outerHTML.replace(/<style>[^]*?<\/style>/, ''))}</g></g>`;
  });
  const total = key.height + Math.ceil(panels.length / columns) * (tall + top + 8);
  const frame = `width="${WIDTH}" height="${total}" viewBox="0 0 ${WIDTH} ${total}" font-family="system-ui, sans-serif" font-size="12" color="#1d2430" role="img"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${frame}><title>${escapeHtml(about.title)}</title><rect width="100%" height="100%" fill="#fff"/>${key.markup}${drawn.join('')}</svg>`;
  const cut = all.length > panels.length ? ` The first ${panels.length} of ${all.length} panels are shown.` : '';
  return [{ ...about, name: about.name.replace(/[^\p{L}\p{N}.-]+/gu, '_').slice(0, 80), note: about.note + cut, svg }];
}
