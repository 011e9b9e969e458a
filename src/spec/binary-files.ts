/** Workbooks and Arrow files, as rows of text. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { InputError } from '../common/errors.ts';
import { requireName } from '../common/names.ts';
import { decodeRows } from '../results/arrow.ts';

type Cell = string | number | boolean | bigint | null | undefined;
const asText = (cell: Cell): string => String(cell ?? '');

function workbookRows(bytes: Uint8Array, path: string, wanted?: string): string[][] {
  const reader = fileURLToPath(new URL('../../dist/spec/xlsx-main.js', import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, [reader], {
    input: bytes,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new InputError(`cannot read ${path}: it is a zip file, but no sound xlsx workbook.`);
  const sheets = (JSON.parse(stdout) as { sheet: string; data: Cell[][] }[]).filter(({ data }) => data.length > 0);
  const names = sheets.map(({ sheet }) => sheet);
  if (wanted === undefined && sheets.length > 1)
    throw new InputError(`${path} has the sheets ${names.join(', ')}. Choose one with --sheet, or save it alone.`);
  const chosen = wanted === undefined ? sheets[0] : sheets[names.indexOf(requireName('sheet', wanted, names))];
  return chosen?.data.map((row) => row.map(asText)) ?? [];
}

const OTHERS: readonly (readonly [string, string])[] = [
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook'],
  ['PAR1', 'a Parquet file'],
  ['\x1f\x8b', 'compressed'],
];

/** Undefined for a file that is neither. */
export function binaryRows(bytes: Uint8Array, path: string, sheet?: string): string[][] | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 6));
  if (head.startsWith('PK\x03\x04')) return workbookRows(bytes, path, sheet);
  const other = OTHERS.find(([mark]) => head.startsWith(mark));
  if (other) throw new InputError(`cannot read ${path}: it is ${other[1]}. Save it as CSV, xlsx or Arrow.`);
  if (head !== 'ARROW1' && !head.startsWith('\xff\xff\xff\xff')) return undefined;
  try {
    return decodeRows(bytes);
  } catch (error) {
    const { message } = error as Error;
    const remedy = /compress/i.test(message) ? ' Write it with compression = "uncompressed".' : '';
    throw new InputError(`cannot read ${path} as Arrow: ${message.replace(/\.?$/, '.')}${remedy}`);
  }
}
