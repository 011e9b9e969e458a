/** Numbers for people to read. */
import { brief } from '../common/text.ts';

/** Formats a column of estimates as "0.177 (0.004)", to the given decimals or else to those that their typical error supports. */
export function estimateFormat(
  errors: readonly (number | null)[],
  decimals?: number,
  withError: boolean = true,
): (value: number | null, mcse: number | null) => string {
  const positive = errors.filter((error): error is number => error !== null && error > 0).toSorted((a, b) => a - b);
  // One significant digit of the error, or two if the first is 1.
  const placesFor = (error: number): number => -Math.floor(Math.log10(error / 2));
  const usual = positive.length > 0 ? placesFor(positive[positive.length >> 1]) : 3;
  return (value, mcse) => {
    if (value === null) return '-';
    const own = mcse ? placesFor(mcse) : usual;
    // A column keeps one number of decimals, unless that would hide an entry's error or bury it in noise.
    const places = decimals ?? (own < usual - 2 || (mcse && placesFor(2.1 * mcse) > usual) ? own : usual);
    const shown = (number: string, error: string): string => (withError ? `${number} (${error})` : number);
    if (decimals === undefined ? places > 8 || places < -5 : Math.abs(value) >= 1e6) {
      const digits = Math.min(8, Math.max(1, Math.floor(Math.log10(Math.abs(value))) + own));
      return shown(value.toExponential(digits), mcse?.toExponential(0) ?? '-');
    }
    const fixed = (number: number): string => number.toFixed(Math.max(0, places)).replace(/^-(?=[0.]+$)/, '');
    return shown(fixed(value), mcse === null ? '-' : fixed(mcse));
  };
}

export function duration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.round(seconds / 86_400)} days`;
}

export function fileSize(bytes: number): string {
  const power = Math.min(4, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  return `${Number((bytes / Number(`1e${3 * power}`)).toPrecision(2))} ${'kMGT'[power - 1]}B`;
}

export const showLevel = (level: string | number): string =>
  typeof level === 'number' && !Number.isInteger(level) ? brief(level) : String(level);
