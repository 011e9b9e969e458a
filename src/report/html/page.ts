/** The report: one HTML file with no script, which loads nothing. */
import type { Results } from '../../results/folder.ts';
import type { Manifest } from '../../results/manifest.ts';
import { compare, type Comparison, publishedOf } from '../compare/compare.ts';
import { comparisonNotes, comparisonTables, describeRuleOf } from '../compare/tables.ts';
import type { Table } from '../table.ts';
import { noticeOf } from '../notice.ts';
import { tablesOf } from '../tables.ts';
import { comparisonFigure } from './comparison-figure.ts';
import { designSection, failureSection } from './design.ts';
import type { Figure } from './figure.ts';
import { bullets, code, figureAsHtml, pageOf, paragraph, tableAsHtml } from './markup.ts';
import { replicateFigures } from './replicate-figures.ts';
import { summaryFigures } from './summary-figures.ts';

function comparisonSection(comparison: Comparison, figures: readonly Figure[], manifest: Manifest): string {
  const [counts, ...details] = comparisonTables(comparison, 40).map(tableAsHtml);
  const opening = [comparison.source, describeRuleOf(comparison, manifest)]
    .filter(Boolean)
    .map((text) => paragraph(text));
  return [...opening, counts, bullets(comparisonNotes(comparison)), ...figures.map(figureAsHtml), ...details].join(
    '\n',
  );
}

function reproductionSection({ versions, spec, digests, source, partial, shard }: Manifest): string {
  const size = spec.precision ? '' : ` --replications ${spec.replications}`;
  const share = shard ? ` --shard ${shard.index}/${shard.count}` : '';
  const words = `Made by simstudy ${versions.simstudy} on Node ${versions.node}. Save the spec below as study.yaml, with any files of printed values or code that it names, and run:`;
  return [
    paragraph(words),
    code(`simstudy run study.yaml --seed ${spec.seed}${size}${share} --out again\nsimstudy report again`),
    partial
      ? ''
      : paragraph(
          `A run of these ${spec.cells.length} cells on any number of workers then has, in manifest.json, the summary digest ${digests.summary}.`,
        ),
    code(source),
  ].join('\n');
}

export function buildReport(folder: string, results: Results): { html: string; figures: Figure[]; tables: Table[] } {
  const { manifest } = results;
  const published = publishedOf(folder, manifest);
  const comparison = published && compare(results, published);
  const tables = tablesOf(results, true);
  const [curves, replicates, printed] = [
    summaryFigures(results),
    replicateFigures(folder, results),
    comparison ? comparisonFigure(comparison) : [],
  ];
  const sections = {
    Design: designSection(manifest),
    Tables: tables.map(tableAsHtml).join('\n'),
    Performance: curves.map(figureAsHtml).join('\n'),
    Replicates: replicates.map(figureAsHtml).join('\n'),
    Failures: failureSection(manifest),
    'Printed values': comparison ? comparisonSection(comparison, printed, manifest) : '',
    Reproducing: reproductionSection(manifest),
  };
  const html = pageOf(
    manifest.description || manifest.name,
    `Simulation study ${manifest.name}`,
    sections,
    noticeOf(manifest),
  );
  // Two targets can give one file name.
  const figures = [...curves, ...replicates, ...printed].map((figure, k, all) =>
    all.findIndex(({ name }) => name === figure.name) < k ? { ...figure, name: `${figure.name}-${k}` } : figure,
  );
  return { html, figures, tables };
}
