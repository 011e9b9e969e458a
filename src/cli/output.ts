/** Results go to standard output, and everything else to standard error. */
import { existsSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../common/errors.ts';

export function print(text: string): void {
  process.stdout.write(text);
}

/** Messages quote users' text, so control characters other than line breaks are taken out. */
export function say(message: string): void {
  process.stderr.write(`${message.replace(/[^\P{Cc}\n]/gu, ' ')}\n`);
}

export function warn(warnings: readonly string[]): void {
  const MOST = 10;
  for (const warning of warnings.slice(0, MOST)) say(`warning: ${warning}`);
  if (warnings.length > MOST)
    say(`... and ${warnings.length - MOST} more warnings; a run's manifest.json lists them all.`);
}

/** Checks a path before any work, and gives the function that writes it. It may not be one of the inputs, nor with `fresh` exist. */
export function outputFile(
  path: string | undefined,
  inputs: readonly string[],
  fresh: boolean = false,
): ((text: string) => void) | undefined {
  if (path === undefined) return undefined;
  const isInput = (input: string): boolean => existsSync(input) && realpathSync(input) === realpathSync(path);
  const fault = existsSync(path)
    ? (statSync(path).isDirectory() && 'it is a folder') ||
      (inputs.some(isInput) && 'it is an input') ||
      (fresh && 'it exists already')
    : !existsSync(dirname(path)) && 'its folder does not exist';
  if (fault) throw new InputError(`cannot write ${path}: ${fault}.`);
  return (text) => {
    writeFileSync(path, text);
    say(`Wrote ${path}`);
  };
}
