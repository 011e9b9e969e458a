import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, RunError } from '../common/errors.ts';
import { noticeOf } from '../report/notice.ts';
import { writeSummary } from '../results/claim.ts';
import { readResults, type Results } from '../results/folder.ts';
import { withPool } from '../run/pool.ts';
import { quickDigests, referenceOf, type Verdict, verifyQuickly, verifyResults } from '../run/reference.ts';
import { presentationIn } from '../run/results.ts';
import { runStudy } from '../run/run.ts';
import { loadStudy } from '../spec/load.ts';
import type { Study } from '../spec/study.ts';
import type { Flags } from './flags.ts';
import { print } from './output.ts';
import { startProgress } from './progress.ts';
import { workersOf } from './study-flags.ts';

const MOST_DETAILS = 20;

/** Those of the current folder's studies/, or else those that come with the package. */
function allSpecs(): string[] {
  const folder = existsSync('studies') ? 'studies' : fileURLToPath(new URL('../../studies', import.meta.url));
  const specs = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => /\.ya?ml$/.test(path));
  if (specs.length === 0) throw new InputError(`${folder} holds no spec.`);
  return specs.toSorted().map((path) => join(folder, path));
}

/** Always a fresh run: a finished folder would only be read back. */
async function rerun(study: Study, kept: string | undefined, workers: number): Promise<Results> {
  const folder = kept ?? mkdtempSync(join(tmpdir(), 'simstudy-verify-'));
  const progress = await startProgress();
  try {
    return await withPool(workers, (computer) => runStudy(study, { folder, computer, onProgress: progress.update }));
  } finally {
    progress.stop();
    if (kept === undefined) rmSync(folder, { recursive: true, force: true });
  }
}

/** A reference names the printed values by their path, and holds no copy of them. */
function storeReference(study: Study, { manifest, summary }: Results, folder: string): void {
  const digests = { ...manifest.digests, quick: quickDigests(study) };
  writeSummary(folder, {
    summary,
    manifest: {
      ...manifest,
      ...presentationIn(folder, study),
      published: undefined,
      parts: [],
      nullParts: undefined,
      digests,
    },
  });
}

export default async function verify(flags: Flags): Promise<void> {
  const [quick, update, strict] = ['quick', 'update', 'strict'].map((name) => flags.isSet(name));
  if (quick && update) throw new InputError('--update needs the whole run, so it cannot go with --quick.');
  const json = flags.choice('format', { table: 0, json: 0 }) === 'json';
  const [out, workers] = [flags.text('out'), workersOf(flags)];
  const jobs = (flags.subjects.length > 0 ? flags.subjects : allSpecs()).map((file) => {
    const { key, folder } = referenceOf(file);
    const kept = out && join(out, key);
    if (kept && existsSync(kept)) throw new InputError(`${kept} exists already. Give --out a new folder.`);
    return { key, folder, kept, study: loadStudy(file, { reference: true }) };
  });

  const outcomes = [];
  for (const { key, folder, kept, study } of jobs) {
    const began = performance.now();
    const reference = existsSync(folder) && !update ? readResults(folder) : undefined;
    let outcome: { verdict: Verdict['verdict'] | 'updated' | 'no reference'; details: readonly string[] };
    if (update) {
      storeReference(study, await rerun(study, kept, workers), folder);
      outcome = { verdict: 'updated', details: [] };
    } else if (!reference)
      outcome = { verdict: 'no reference', details: ['"simstudy verify --update SPEC" makes one'] };
    else
      outcome = quick
        ? verifyQuickly(study, reference.manifest)
        : verifyResults(await rerun(study, kept, workers), reference);
    const notice = quick ? undefined : noticeOf({ spec: study, ...study.presentation });
    outcomes.push({ study: key, ...outcome, notice, seconds: (performance.now() - began) / 1000 });
    if (json) continue;
    const more = outcome.details.length - MOST_DETAILS;
    const lines = [
      ...outcome.details.slice(0, MOST_DETAILS),
      ...(more > 0 ? [`and ${more} more`] : []),
      ...(notice ? [notice] : []),
    ];
    print(`${key}: ${outcome.verdict}\n${lines.map((line) => `  ${line}\n`).join('')}`);
  }
  if (json) print(`${JSON.stringify(outcomes, null, 1)}\n`);
  const failed = outcomes.filter(
    ({ verdict }) =>
      verdict === 'different' || verdict === 'no reference' || (strict && verdict === 'statistically equal'),
  );
  if (failed.length > 0) throw new RunError(`${failed.length} of ${outcomes.length} studies do not match a reference.`);
}
