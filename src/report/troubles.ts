/** Says which methods did not always end well, and why. */
import { cached } from '../common/cache.ts';
import { grouped } from '../common/text.ts';
import { type Manifest, replicationsByCell } from '../results/manifest.ts';

/** One line for each method, over all cells. The manifest has the counts by cell. */
export function describeTroubles(manifest: Manifest): string[] {
  const replicates = replicationsByCell(manifest).reduce((sum, count) => sum + count, 0);
  const totals = new Map<string, Map<string, number>>();
  for (const { method, counts } of manifest.troubles) {
    const total = cached(totals, method, () => new Map<string, number>());
    for (const [reason, count] of Object.entries(counts)) total.set(reason, (total.get(reason) ?? 0) + count);
  }
  return [...totals].map(([method, total]) => {
    const reasons = [...total].map(([reason, count]) => `${grouped(count)} ${reason}`).join(', ');
    return `${method}: ${reasons}, in ${grouped(replicates)} replicates.`;
  });
}
