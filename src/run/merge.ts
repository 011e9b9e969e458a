/** Joins the shards of a study. It reads their stored replicates alone, so it needs no spec and runs no user's code. */
import { groupBy } from '../common/cache.ts';
import { InputError } from '../common/errors.ts';
import { counted, grouped, numberRanges } from '../common/text.ts';
import { VERSION } from '../common/version.ts';
import { damagedPart, readManifest } from '../results/folder.ts';
import { describeShard, shortHash, whatDiffers } from '../results/identity.ts';
import { type Manifest, presentationOf, type Shard } from '../results/manifest.ts';
import { unpackStudy } from '../spec/packed.ts';
import { describeBatch } from './plan.ts';
import type { Computer } from './pool.ts';
import { type Outcome, type RunOptions, runStudy } from './run.ts';

interface Found {
  readonly folder: string;
  readonly manifest: Manifest;
  readonly shard: Shard;
}

/** With one block at a time, nothing is asked for that a cell would turn out not to need. */
const NO_WORKERS: Computer = {
  window: 1,
  blockSize: () => 1,
  compute: (batch, first) =>
    Promise.reject(new InputError(`no shard has replicate ${grouped(first)} of ${describeBatch(batch)}.`)),
};

function whyForeign({ manifest, shard }: Found, { manifest: usual, shard: { count } }: Found): string {
  const [own, other] = [manifest.spec, usual.spec];
  if (shard.count !== count) return `it is one of ${shard.count} shards, not of ${count}`;
  if (manifest.versions.simstudy !== usual.versions.simstudy)
    return `simstudy ${manifest.versions.simstudy} made it, not ${usual.versions.simstudy}`;
  if (own.replications !== other.replications)
    return `its study has ${grouped(own.replications)} replications, not ${grouped(other.replications)}`;
  return (
    whatDiffers(own, other)?.replace('this run has', 'the others have') ??
    'its cells, methods or labels are not those of the others'
  );
}

function readShards(folders: readonly string[], faults: string[]): Found[] {
  // Each manifest repeats the study, so one copy is kept.
  const studies = new Map<string, Manifest>();
  return folders.flatMap((folder) => {
    try {
      const manifest = readManifest(folder);
      const { shard, spec, versions, parts, nullParts, partial } = manifest;
      if (!shard) throw new InputError(`${folder} is foreign: it holds a whole run, not a shard.`);
      const key = shortHash([spec, versions.simstudy, shard.count, partial !== undefined]);
      if (!studies.has(key)) studies.set(key, manifest);
      const { index, count } = shard;
      return { folder, manifest: { ...(studies.get(key) as Manifest), parts, nullParts }, shard: { index, count } };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message.replace(/ "simstudy run SPEC".*/, ''));
      return [];
    }
  });
}

/** The shards of the study that most of the folders hold. Any fault is an InputError that lists them all. */
function checkedShards(folders: readonly string[]): Found[] {
  const faults: string[] = [];
  const found = readShards(folders, faults);
  const hashes = new Map(
    [...new Set(found.map(({ manifest }) => manifest.spec))].map((spec) => [spec, shortHash(spec)]),
  );
  const groups = groupBy(
    found,
    ({ manifest, shard }) => `${hashes.get(manifest.spec)} ${manifest.versions.simstudy} ${shard.count}`,
  );
  const [shards = [], ...others] = [...groups.values()].toSorted((a, b) => b.length - a.length);
  for (const each of others.flat()) faults.push(`${each.folder} is foreign: ${whyForeign(each, shards[0])}.`);

  const byIndex = groupBy(shards, ({ shard }) => describeShard(shard));
  for (const [name, same] of byIndex)
    if (same.length > 1) faults.push(`${name} is doubled: it is in ${same.map(({ folder }) => folder).join(' and ')}.`);
  for (const { folder, manifest, shard } of shards) {
    const damaged = damagedPart(folder, manifest);
    if (manifest.partial) faults.push(`${describeShard(shard)} in ${folder} is unfinished. Run it again to carry on.`);
    else if (damaged) faults.push(`${damaged} is missing or damaged. Run ${describeShard(shard)} again to restore it.`);
  }
  const count = shards[0]?.shard.count ?? 0;
  const missing = Array.from({ length: count }, (_, k) => k + 1).filter(
    (index) => !byIndex.has(describeShard({ index, count })),
  );
  if (missing.length > 0)
    faults.unshift(
      missing.length > 1
        ? `shards ${numberRanges(missing)} of ${count} are missing.`
        : `${describeShard({ index: missing[0], count })} is missing.`,
    );
  const version = shards[0]?.manifest.versions.simstudy ?? VERSION;
  if (version !== VERSION)
    faults.push(`simstudy ${version} made the shards, and only it can merge them; this is ${VERSION}.`);
  if (faults.length > 0)
    throw new InputError(
      `cannot merge ${counted(folders.length, 'folder')}:${faults.map((fault) => `\n  ${fault}`).join('')}`,
    );
  return shards.toSorted((a, b) => a.shard.index - b.shard.index);
}

export function mergeShards(
  folders: readonly string[],
  options: Pick<RunOptions, 'folder' | 'onProgress' | 'signal'>,
): Promise<Outcome> {
  const sources = checkedShards(folders);
  const { manifest } = sources[0];
  const study = unpackStudy(manifest.shard?.study as string, presentationOf(manifest));
  return runStudy(study, { ...options, sources, computer: NO_WORKERS });
}
