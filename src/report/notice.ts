/** What a reader must know of a run that is less than its whole design. */
import { grouped } from '../common/text.ts';
import { describeShard } from '../results/identity.ts';
import type { Manifest } from '../results/manifest.ts';

type Extent = Pick<Manifest, 'designReplications' | 'partial' | 'shard'> & {
  readonly spec: { readonly replications: number };
};

export function noticeOf({ spec, designReplications, partial, shard }: Extent): string | undefined {
  const sentences = [
    partial && `This run is partial: it has ${grouped(partial.done)} of its ${grouped(partial.planned)} replicates.`,
    shard && `This is ${describeShard(shard)} alone.`,
    spec.replications < designReplications &&
      `This run ${partial || shard ? 'asks for' : 'has'} ${grouped(spec.replications)} of the design's ${grouped(designReplications)} replications.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

/** "10,000", or "400 to 10,000" where the cells differ. */
export function replicationRange({ spec, cellReplications = [spec.replications] }: Manifest): string {
  const sorted = cellReplications.toSorted((a, b) => a - b);
  return [...new Set([sorted[0], sorted[sorted.length - 1]])].map(grouped).join(' to ');
}
