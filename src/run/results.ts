/** The summary and the manifest of a run, as far as it has come. */
import { relative } from 'node:path';
import { VERSION } from '../common/version.ts';
import type { Results } from '../results/folder.ts';
import type { Manifest } from '../results/manifest.ts';
import type { Presentation } from '../results/presentation.ts';
import { summaryDigest } from '../results/summary.ts';
import { packStudy } from '../spec/packed.ts';
import { storedSpec, type Study } from '../spec/study.ts';
import type { Collector } from './collector.ts';
import type { Plan } from './plan.ts';
import type { Parts } from './store.ts';

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

export function presentationIn(folder: string, study: Study): Presentation & Pick<Manifest, 'specPath'> {
  const { presentation, file, code } = study;
  return {
    ...presentation,
    specPath: (presentation.published ?? code) && relative(folder, file).replaceAll('\\', '/'),
  };
}

export function progressOf(collector: Collector): NonNullable<Manifest['partial']> {
  const { done, planned } = collector.replications();
  return { done: sum(done), planned: sum(planned) };
}

/** `isFinal` is false for results that a run still under way will replace. */
export function resultsOf(
  { study, shard }: Plan,
  collector: Collector,
  folder: string,
  parts: Parts,
  isFinal: boolean,
): Results {
  const { summary, troubles, warnings } = collector.report();
  const { done } = collector.replications();
  const uneven = done.some((count) => count !== study.replications);
  const manifest = {
    formatVersion: uneven || shard || !isFinal ? 2 : 1,
    versions: { simstudy: VERSION, node: process.versions.node },
    ...(!isFinal && { partial: progressOf(collector) }),
    counts: {
      cells: study.cells.length,
      samples: collector.samples.sample,
      nullSamples: collector.samples.null,
      summaryRows: summary.rows.length,
      replicateRows: sum(parts.parts.map(({ rows }) => rows)),
    },
    digests: { summary: summaryDigest(summary) },
    warnings: [...study.warnings, ...warnings],
    troubles,
    ...presentationIn(folder, study),
    ...(shard && { shard: { ...shard, study: isFinal ? packStudy(study) : undefined } }),
    ...(uneven && { cellReplications: done }),
    spec: storedSpec(study),
    ...parts,
  };
  return { manifest, summary };
}
