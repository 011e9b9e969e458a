/** Checks of printed numbers that need no simulation. All allow for the printed rounding. */
import { groupBy } from '../../common/cache.ts';
import { brief } from '../../common/text.ts';
import { RATES, SPREADS } from '../../results/difference.ts';
import type { Claim } from './match.ts';

/** An MSE below this share of the information bound is warned of. Small-sample bias can bring it somewhat below. */
const FAR_BELOW = 0.5;

/** The largest MSE that the printed number can stand for. `slack` is the rounding error in printed units. */
function largestMse({ measure, value, unit }: Claim, slack: number): number {
  const most = value + slack * unit;
  return measure === 'mse' ? most : measure === 'rmse' ? most * most : NaN;
}

function smallestBias({ measure, value, unit, cell, columns }: Claim, slack: number): number {
  // For a row that was not run, a column named like the target holds its true value.
  const truth = cell?.truth[columns.target] ?? Number.parseFloat(columns[columns.target]);
  const least = (gap: number): number => Math.max(0, Math.abs(gap) - slack * unit);
  if (measure === 'bias' || measure === 'abs_bias') return least(value);
  return measure === 'mean' ? least(value - truth) : measure === 'rel_bias' ? least(value) * Math.abs(truth) : NaN;
}

/** For each number that no correct program could print, the reason. */
export function impossibilities(claims: readonly Claim[], slack: number): Map<Claim, string> {
  const found = new Map<Claim, string>();
  const subject = ({ columns }: Claim): string =>
    JSON.stringify(Object.entries(columns).filter(([key]) => !['measure', 'value', 'check', 'check_se'].includes(key)));
  for (const group of groupBy(claims, subject).values()) {
    const bias = Math.max(0, ...group.map((claim) => smallestBias(claim, slack) || 0));
    for (const claim of group) {
      const { measure, value } = claim;
      if (RATES.includes(measure) && (value < 0 || value > 1)) found.set(claim, 'a rate outside 0 to 1');
      else if (SPREADS.includes(measure) && value < 0) found.set(claim, `a negative ${measure}`);
      else if (largestMse(claim, slack) < bias * bias)
        found.set(claim, `an MSE below the squared bias, ${brief(bias * bias)}`);
    }
  }
  return found;
}

/**
 * The information bound, if the printed MSE lies far below it. Every estimator with a bound in its cell is a regular
 * frequentist one. Where our own MSE is as low, as under a redraw rule, the bound says nothing of the cell.
 */
export function boundBroken(claim: Claim, slack: number): number | undefined {
  const bound = claim.cell?.informationBound?.[claim.columns.target];
  if (bound === undefined) return undefined;
  const farBelow = (number: Claim): boolean => largestMse(number, slack) < FAR_BELOW * bound;
  return farBelow(claim) && !farBelow({ ...claim, value: claim.row?.value ?? NaN, unit: 0 }) ? bound : undefined;
}
