/** YAML text to a tree of located text. */
import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  type YAMLError,
} from 'yaml';
import { LIMITS } from '../common/limits.ts';
import { grouped } from '../common/text.ts';
import { errorAt, locate, type Place, Text, type Tree } from './located.ts';

/** YAML's punctuation is swapped for private-use characters inside round brackets, and swapped back after parsing. */
const PUNCTUATION = ',[]{}';
const PRIVATE_USE = 0xf8f0;
const hide = (text: string): string =>
  text.replace(/[,[\]{}]/g, (mark) => String.fromCharCode(PRIVATE_USE + PUNCTUATION.indexOf(mark)));
const reveal = (text: string): string =>
  text.replace(/[\uf8f0-\uf8f4]/g, (mark) => PUNCTUATION[mark.charCodeAt(0) - PRIVATE_USE]);

/** Keeps `[f(a = 1, b = [2, 3])]` in one piece. A bracket left open at a comment, a key, a quote or a list item is ignored. */
function protectCalls(text: string): string {
  const pieces: string[] = [];
  let done = 0;
  let start = 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/(?<!\S)#.*|:\s|\n *- |["'()]/g)) {
    if (token === '(') {
      if (depth++ === 0) start = index;
    } else if (token !== ')') depth = 0;
    else if (depth > 0 && --depth === 0) {
      pieces.push(text.slice(done, start), hide(text.slice(start, index)));
      done = index;
    }
  }
  return pieces.join('') + text.slice(done);
}

/** Undoes what word processors and editors do to a spec: a Markdown fence, special spaces, curly quotes round a value, tabs for indenting. */
function plainText(text: string): string {
  const spaced = text
    .replace(/^```(?:ya?ml)? *$/gim, '')
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, ' ')
    .replace(/[\u200b\u2060]/g, '')
    .replace(/(?<=[:,[-] *)[“‘]([^“”‘’"\n\\]*)[”’](?= *(?:[,\]}#]|$))/gm, '"$1"');
  // Mixed with spaces, a tab's depth would be a guess.
  return /^ +[^\s#]/m.test(spaced) ? spaced : spaced.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
}

const ADVICE: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'indent with spaces; this line has a tab',
  DUPLICATE_KEY: 'this key is given twice',
  MULTIPLE_DOCS: 'a spec is one YAML document, and a second begins here',
  BLOCK_AS_IMPLICIT_KEY:
    'check the indentation of this line and the next, and put quotes round any text that holds ": "',
  MULTILINE_IMPLICIT_KEY: 'a key needs a colon and a space after it',
};

function checkDepth(text: string, file: string): void {
  let depth = 0;
  text.split('\n').forEach((line, k) => {
    const place = { file, line: k + 1, path: '' };
    const nested = /^[ ?-]*/.exec(line)?.[0].replaceAll(' ', '').length ?? 0;
    for (const [bracket] of line.replace(/(?<!\S)#.*/, '').matchAll(/[[\]{}]/g)) {
      depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1));
      if (depth > LIMITS.yamlDepth) break;
    }
    if (depth > LIMITS.yamlDepth || (nested > LIMITS.yamlDepth && line.includes('- '))) {
      throw errorAt(place, `lists and maps are nested over ${LIMITS.yamlDepth} deep.`);
    }
  });
}

function toTree(document: Document, file: string, lines: LineCounter): Tree {
  let values = 0;
  let aliases = 0;
  const lineOf = (node: unknown, otherwise: number): number => {
    const range = (node as Node | null)?.range;
    return range ? lines.linePos(range[0]).line : otherwise;
  };
  /** `via` is the alias that is being expanded, where a fault of size is reported. */
  const convert = (node: unknown, place: Place, depth: number, via?: Place): Tree => {
    if (depth > LIMITS.yamlDepth)
      throw errorAt({ ...place, path: '' }, `lists and maps are nested over ${LIMITS.yamlDepth} deep.`);
    if (++values > LIMITS.specValues)
      throw errorAt(via ?? place, `with its aliases the spec has over ${grouped(LIMITS.specValues)} values.`);
    if (isAlias(node)) {
      if (++aliases > LIMITS.yamlAliases)
        throw errorAt(via ?? place, `the spec uses YAML aliases over ${grouped(LIMITS.yamlAliases)} times.`);
      const target = node.resolve(document);
      if (!target) throw errorAt(place, `the alias *${node.source} has no anchor before it.`);
      return convert(target, place, depth + 1, via ?? place);
    }
    if (isSeq(node))
      return locate(
        node.items.map((item) => convert(item, { ...place, line: lineOf(item, place.line) }, depth + 1, via)),
        place,
      );
    if (!isMap(node)) {
      const text = isScalar(node) ? reveal(String(node.value)).trim() : '';
      return new Text(text, text === '' ? place : { ...place, line: lineOf(node, place.line) });
    }
    const map = locate(new Map<string, Tree>(), place);
    for (const { key, value } of node.items) {
      const line = lineOf(key, place.line);
      if (!isScalar(key)) throw errorAt({ ...place, line }, 'a key must be plain text.');
      const name = reveal(String(key.value)).trim();
      const path = name === '<<' ? place.path : [place.path, name].filter(Boolean).join('.');
      const child = convert(value, { file, line, path }, depth + 1, via);
      if (name === '<<' && child instanceof Map)
        for (const [other, merged] of child) map.set(other, map.get(other) ?? merged);
      else map.set(name, child);
    }
    return map;
  };
  return convert(document.contents, { file, line: 1, path: '' }, 0);
}

export function readYaml(source: string, file: string): Tree {
  const text = protectCalls(plainText(source));
  checkDepth(text, file);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: 'failsafe', lineCounter, prettyErrors: false });
  const [error] = document.errors;
  if (error) {
    const { line } = lineCounter.linePos(Math.min(error.pos[0], text.trimEnd().length));
    const found = source.split('\n')[line - 1].trim().slice(0, 100);
    throw errorAt(
      { file, line, path: '' },
      `not valid YAML: ${ADVICE[error.code] ?? error.message}. The line is: ${found}`,
    );
  }
  return toTree(document, file, lineCounter);
}
