/** Results go to standard output, and everything else to standard error. */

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
