/** Warnings about numbers that should not be taken at face value. */
import { groupBy } from '../common/cache.ts';
import { counted } from '../common/text.ts';
import { LARGEST } from '../results/tallies.ts';
import { describeLevels, type Study } from '../spec/study.ts';

export interface Finding {
  readonly cell: number;
  readonly method: string;
  readonly target: string;
  readonly failedShare: number;
  readonly concentration: number;
  readonly cappedShare: number;
  readonly replications: number;
}

const MANY_FAILED = 0.05;
/** With fewer replications, a handful of ordinary errors can make half of an MSE. */
const ENOUGH_REPLICATIONS = 200;

/** One warning of each sort for each method, naming its worst cell. */
export function qualityWarnings({ factors, cells }: Study, findings: readonly Finding[]): string[] {
  const report = (
    key: 'failedShare' | 'concentration' | 'cappedShare',
    limit: number,
    say: (share: string, of: string) => string,
  ): string[] =>
    [
      ...groupBy(
        findings.filter(
          (finding) => finding[key] > limit && (key !== 'concentration' || finding.replications >= ENOUGH_REPLICATIONS),
        ),
        ({ method }) => method,
      ),
    ].map(([method, found]) => {
      const worst = found.reduce((a, b) => (b[key] > a[key] ? b : a));
      const others = new Set(found.map(({ cell }) => cell)).size - 1;
      const place = factors.length > 0 ? ` at ${describeLevels(factors, cells[worst.cell].levels)}` : '';
      const more = others > 0 ? ` The same goes, less so, for ${counted(others, 'other cell')}.` : '';
      return `${method}${place}: ${say(worst[key] < 0.005 ? 'under 1%' : `${Math.round(100 * worst[key])}%`, worst.target && ` of ${worst.target}`)}${more}`;
    });
  return [
    ...report(
      'failedShare',
      MANY_FAILED,
      (share, of) => `${share} of the replicates gave no finite value${of}; the measures describe only the rest.`,
    ),
    ...report(
      'concentration',
      0.5,
      (share, of) =>
        `${LARGEST} replicates make ${share} of the MSE${of}, so it and its error are unreliable. See the median.`,
    ),
    ...report(
      'cappedShare',
      0,
      (share) => `${share} of the runs reached the cap with no signal, so the ARL is a lower bound.`,
    ),
  ];
}

/** `short` lists the cells that ran to the most replications and did not reach the precision. */
export function precisionWarnings({ factors, cells, replications }: Study, short: readonly number[]): string[] {
  if (short.length === 0) return [];
  const place = factors.length > 0 ? ` at ${describeLevels(factors, cells[short[0]].levels)}` : '';
  const more = short.length > 1 ? ` and in ${counted(short.length - 1, 'other cell')}` : '';
  return [
    `the wanted precision was not reached in ${counted(replications, 'replication')}${place}${more}. Raise "max".`,
  ];
}
