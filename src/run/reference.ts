/** Checking a study against its stored reference, and storing one. */
import { createHash } from 'node:crypto';
import { basename, dirname, join, parse, relative, resolve } from 'node:path';
import { brief, counted } from '../common/text.ts';
import { differenceLimit, standardDifference } from '../results/difference.ts';
import type { Results } from '../results/folder.ts';
import type { Manifest } from '../results/manifest.ts';
import type { Summary, SummaryRow } from '../results/summary.ts';
import { describeData } from '../sampling/data.ts';
import { describeLevels, storedSpec, type Study } from '../spec/study.ts';
import { prepareJob } from './job.ts';
import { planStudy } from './plan.ts';

export interface Verdict {
  readonly verdict: 'identical' | 'statistically equal' | 'different';
  /** What differs, a line each. */
  readonly details: readonly string[];
}

/** results/reference/ mirrors the nearest folder called studies/ above the spec; without one, the spec's own folder. */
export function referenceOf(specFile: string): { key: string; folder: string } {
  const file = resolve(specFile);
  let studies = dirname(file);
  while (basename(studies) !== 'studies' && dirname(studies) !== studies) studies = dirname(studies);
  const found = basename(studies) === 'studies';
  const key = join(found ? relative(studies, dirname(file)) : '', parse(file).name);
  return { key: key.replaceAll('\\', '/'), folder: join(dirname(found ? studies : file), 'results', 'reference', key) };
}

const QUICK_REPLICATES = 2;

/** A digest of the first replicates of each sequence of samples. */
export function quickDigests(study: Study): Record<string, string> {
  const { batches } = planStudy(study);
  const step = Math.ceil(batches.length / (study.quick ?? batches.length));
  const digests = batches
    .filter((_, k) => k % step === 0)
    .map(({ job, purpose }) => {
      const { values, statuses } = prepareJob(job)(1, QUICK_REPLICATES);
      const digest = createHash('sha256').update(values).update(statuses).digest('hex').slice(0, 16);
      return [`${purpose === 'null' ? 'null samples of ' : ''}${describeData(job.data)} (${job.id})`, digest];
    });
  return Object.fromEntries(digests) as Record<string, string>;
}

export function verifyQuickly(study: Study, { digests, spec }: Manifest): Verdict {
  const changed = Object.entries(quickDigests(study)).filter(([key, digest]) => digests.quick?.[key] !== digest);
  const details = changed.map(([key]) => `the first replicates differ for ${key.replace(/ \(\d+\)$/, '')}`);
  if (JSON.stringify(storedSpec(study)) !== JSON.stringify(spec))
    details.unshift("the resolved spec is not the reference's");
  return { verdict: details.length > 0 ? 'different' : 'identical', details };
}

function byName({ factors, rows }: Summary): Map<string, SummaryRow> {
  return new Map(
    rows.map((row) => [
      [describeLevels(factors, row.levels), row.method, row.target, row.measure].filter(Boolean).join(', '),
      row,
    ]),
  );
}

export function verifyResults(run: Results, reference: Results): Verdict {
  if (run.manifest.digests.summary === reference.manifest.digests.summary) return { verdict: 'identical', details: [] };
  const [now, then] = [run.summary, reference.summary].map(byName);
  const limit = differenceLimit(now.size);
  const details = [...then.keys()].filter((name) => !now.has(name)).map((name) => `${name}: only in the reference`);
  let moved = 0;
  for (const [name, row] of now) {
    const old = then.get(name);
    if (!old) details.push(`${name}: not in the reference`);
    if (!old || old.value === row.value) continue;
    moved++;
    const [a, b] = [old, row].map(({ value, mcse, used }) => ({ value: value ?? NaN, mcse: mcse ?? 0, used }));
    const z = standardDifference(row.measure, a, b);
    if (!(Math.abs(z) <= limit))
      details.push(`${name}: ${brief(b.value)}, was ${brief(a.value)} (${Math.abs(z).toFixed(1)} standard errors)`);
  }
  if (details.length > 0) return { verdict: 'different', details };
  return {
    verdict: 'statistically equal',
    details: [`${counted(moved, 'value')} moved, all within Monte Carlo error`],
  };
}
