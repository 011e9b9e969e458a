/** Text files as people save them. */
import { readFileSync, statSync } from 'node:fs';
import { errorCode, InputError } from './errors.ts';
import { grouped } from './text.ts';

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero byte of each ASCII character.
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, k) => byte === 0 && k % 2 === parity).length);
  if (Math.max(even, odd) > head.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';
  return 'utf-8';
}

/** UTF-8 or UTF-16 with or without a byte-order mark, or else Windows-1252. Line ends become \n. */
export function decodeText(bytes: Uint8Array): string {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Some Node versions read this encoding as Latin-1 unless they are streaming.
    text = new TextDecoder('windows-1252').decode(bytes, { stream: true }).replace(/^ï»¿/, '');
  }
  // DOS editors end a file with Ctrl-Z.
  return text
    .replace(/\r*\n|\r/g, '\n')
    .replaceAll('\uFEFF', '')
    .replaceAll('\x1a', '');
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function readBytes(path: string, maxBytes: number): Uint8Array {
  try {
    const stats = statSync(path);
    if (stats.size > maxBytes)
      throw new Error(`it has ${grouped(stats.size)} bytes, and the limit is ${grouped(maxBytes)}`);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${REASONS[errorCode(error) ?? ''] ?? (error as Error).message}.`);
  }
}

export const readText = (path: string, maxBytes: number): string => textOf(readBytes(path, maxBytes), path);

export function textOf(bytes: Uint8Array, path: string): string {
  const text = decodeText(bytes);
  if (text.includes('\0'))
    throw new InputError(`cannot read ${path}: it is not text in UTF-8, UTF-16 or Windows-1252.`);
  return text;
}
