/** Warnings about numbers that should not be taken at face value. */
import { groupBy } from '../common/cache.ts';
import { counted } from '../common/text.ts';
import { LARGEST } from '../results/tallies.ts';
import { describeLevels, type Study } from '../spec/study.ts';
import type { Statement } from './accounts.ts';

export interface Finding extends Statement {
  readonly cell: number;
  readonly method: string;
  readonly target: string;
  readonly replications: number;
}

const MANY = 0.05;
/** With fewer replications, a handful of ordinary errors can make half of an MSE. */
const ENOUGH_REPLICATIONS = 200;

const measured =
  (name: string) =>
  ({ outcomes }: Finding): number =>
    outcomes.find(({ measure }) => measure === name)?.value ?? 0;

/** Each is a share, the most that passes without a word, and the word. */
const DOUBTS: readonly [(finding: Finding) => number, number, (share: string, of: string) => string][] = [
  [
    ({ failed }) => failed,
    MANY,
    (share, of) => `${share} of the replicates gave no finite value${of}; the measures describe only the rest.`,
  ],
  [
    ({ concentration, replications }) => (replications >= ENOUGH_REPLICATIONS ? concentration : 0),
    0.5,
    (share, of) =>
      `${LARGEST} replicates make ${share} of the MSE${of}, so it and its error are unreliable. See the median.`,
  ],
  [
    measured('capped'),
    0,
    (share) => `${share} of the runs reached the cap with no signal, so the ARL is a lower bound.`,
  ],
  [
    measured('unmixed'),
    MANY,
    (share) => `in ${share} of the replicates the chains have not mixed. Run them longer, or use another sampler.`,
  ],
  [
    measured('improper'),
    MANY,
    (share) => `in ${share} of the replicates the posterior looks improper. Use priors that die out.`,
  ],
];

/** One warning of each sort for each method, naming its worst cell. */
export function qualityWarnings({ factors, cells }: Study, findings: readonly Finding[]): string[] {
  return DOUBTS.flatMap(([shareOf, limit, say]) => {
    const doubtful = findings.filter((finding) => shareOf(finding) > limit);
    return [...groupBy(doubtful, ({ method }) => method)].map(([method, found]) => {
      const worst = found.reduce((a, b) => (shareOf(b) > shareOf(a) ? b : a));
      const others = new Set(found.map(({ cell }) => cell)).size - 1;
      const place = factors.length > 0 ? ` at ${describeLevels(factors, cells[worst.cell].levels)}` : '';
      const more = others > 0 ? ` The same goes, less so, for ${counted(others, 'other cell')}.` : '';
      const share = shareOf(worst) < 0.005 ? 'under 1%' : `${Math.round(100 * shareOf(worst))}%`;
      return `${method}${place}: ${say(share, worst.target && ` of ${worst.target}`)}${more}`;
    });
  });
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
