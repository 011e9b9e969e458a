/** Progress on standard error: a bar on a terminal, and an occasional line in a log. */
import { duration } from '../report/numbers.ts';
import { say } from './output.ts';

export interface Progress {
  /** `computed` is the part of `share` that was not stored already. */
  readonly update: (share: number, computed: number) => void;
  readonly stop: () => void;
}

/** Seconds before the first line of a log; the gaps then double up to the longest. */
const FIRST_GAP = 5;
const LONGEST_GAP = 600;

export async function startProgress(): Promise<Progress> {
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const remaining = (share: number, computed: number): string =>
    computed > 0 && elapsed() > (computed > 0.01 ? 1 : 30)
      ? `${duration((elapsed() * Math.max(0, 1 - share)) / computed)} left`
      : '';

  if (process.stderr.isTTY && process.env.TERM !== 'dumb') {
    const { SingleBar, Presets } = await import('cli-progress');
    const bar = new SingleBar(
      { format: '{bar} {percentage}%  {left}', clearOnComplete: true, linewrap: true, barsize: 30 },
      Presets.shades_classic,
    );
    return {
      update: (share, computed) =>
        bar.isActive ? bar.update(share, { left: remaining(share, computed) }) : bar.start(1, share, { left: '' }),
      stop: () => bar.stop(),
    };
  }
  let due = FIRST_GAP;
  return {
    update(share, computed) {
      if (elapsed() < due) return;
      due = elapsed() + Math.min(elapsed(), LONGEST_GAP);
      say([`${Math.floor(100 * share)}% done`, remaining(share, computed)].filter(Boolean).join(', '));
    },
    stop() {},
  };
}
