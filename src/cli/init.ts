import { readFileSync, writeFileSync } from 'node:fs';
import { errorCode, InputError } from '../common/errors.ts';
import type { Flags } from './flags.ts';
import { print, say } from './output.ts';

export default function init({ subject: file }: Flags): void {
  const starter = readFileSync(new URL('../../studies/examples/starter.yaml', import.meta.url), 'utf8');
  if (file === '') {
    print(starter);
    say('To save this, give a file name: simstudy init study.yaml');
    return;
  }
  try {
    writeFileSync(file, starter, { flag: 'wx' });
  } catch (error) {
    const reasons: Record<string, string> = { EEXIST: 'it exists already', ENOENT: 'its folder does not exist' };
    throw new InputError(`cannot create ${file}: ${reasons[errorCode(error) ?? ''] ?? (error as Error).message}.`);
  }
  say(`Wrote ${file}. Edit it, then check it with "simstudy plan" and run it with "simstudy run".`);
}
