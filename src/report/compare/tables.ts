/** A comparison as tables and sentences. */
import { groupBy } from '../../common/cache.ts';
import { brief, counted, grouped } from '../../common/text.ts';
import { FALSE_ALARM } from '../../results/difference.ts';
import { estimateFormat } from '../numbers.ts';
import type { Manifest } from '../../results/manifest.ts';
import { replicationRange } from '../notice.ts';
import type { Table } from '../table.ts';
import { type Comparison, disagrees, findingsByTable, type Judged, undeclared } from './compare.ts';

export function describeRuleOf({ limit, sourceReplications }: Comparison, manifest: Manifest): string {
  return (
    `A cell differs if it is over ${limit.toFixed(2)} standard errors from ours, counting both runs (${grouped(sourceReplications)} and ` +
    `${replicationRange(manifest)} replications) and the printed rounding. Right tables have any cell flagged ${100 * FALSE_ALARM}% of the time.`
  );
}

function noteOn({ fault, bound, reason }: Judged): string {
  return [
    fault,
    bound !== undefined && `far below the information bound, ${Number(bound.toPrecision(3))}`,
    reason !== undefined && 'declared',
  ]
    .filter(Boolean)
    .join('; ');
}

function cellTable(name: string, title: string, cells: readonly Judged[], most: number): Table[] {
  const worst = cells.toSorted((a, b) => Math.abs(b.z ?? Infinity) - Math.abs(a.z ?? Infinity) || 0).slice(0, most);
  const rows = worst.map((cell) => {
    const { table, line, subject, measure, printed, regenerated, mcse, z } = cell;
    return [
      `${table}:${line}`,
      subject,
      measure,
      brief(printed),
      estimateFormat([mcse])(regenerated, mcse),
      // An exact value has no error to count in.
      z === null ? '-' : Math.abs(z) < 1000 ? z.toFixed(1) : `${z < 0 ? '-' : ''}Inf`,
      noteOn(cell),
    ];
  });
  const heads = ['row', 'cell', 'measure', 'printed', 'regenerated', 'z', 'note'];
  const full = cells.length > most ? `${title}: the worst ${most} of ${grouped(cells.length)}` : title;
  return rows.length === 0 ? [] : [{ name, title: full, heads, numeric: heads.map((_, k) => k >= 3 && k <= 5), rows }];
}

/** The counts, the undeclared disagreements, and at most `declared` of the other cells worth a look. */
export function comparisonTables(comparison: Comparison, declared: number): Table[] {
  const heads = ['table', 'compared', 'agree', 'disagree', 'undeclared', 'impossible', 'below bound', 'not run'];
  const rows = findingsByTable(comparison).map((f) => [
    f.table,
    ...[f.compared, f.agree, f.compared - f.agree, f.undeclared, f.impossible, f.belowBound, f.notRun].map(grouped),
  ]);
  const { cells } = comparison;
  return [
    { name: 'comparison', title: 'Printed against regenerated', heads, numeric: heads.map((_, k) => k > 0), rows },
    ...cellTable('undeclared', 'Undeclared disagreements', undeclared(comparison), 200),
    ...cellTable(
      'below-bound',
      'Within Monte Carlo error, but far below the information bound',
      cells.filter((cell) => !disagrees(cell) && cell.bound !== undefined),
      20,
    ),
    ...cellTable(
      'declared',
      'Declared disagreements',
      cells.filter((cell) => disagrees(cell) && cell.reason !== undefined),
      declared,
    ),
  ];
}

/** The spec's note, the declared reasons, and the rows that nothing in the study answers to. */
export function comparisonNotes(comparison: Comparison): string[] {
  const declared = comparison.cells.filter(({ reason }) => reason !== undefined);
  const reasons = [...groupBy(declared, ({ reason }) => reason as string)].map(
    ([reason, cells]) =>
      `${[...new Set(cells.map(({ table }) => table))].join(', ')}, ${counted(cells.length, 'cell')}: ${reason}`,
  );
  const missing = comparison.cells.filter(({ verdict, reason }) => verdict === 'not run' && reason === undefined);
  const kinds = [...new Set(missing.map(({ subject, measure }) => `${subject}, ${measure}`))];
  const unmatched =
    missing.length > 0
      ? [
          `${counted(missing.length, 'printed row')} matched nothing in this run: ${kinds.slice(0, 6).join('; ')}${kinds.length > 6 ? '; ...' : ''}`,
        ]
      : [];
  return [...(comparison.note ? [comparison.note] : []), ...reasons, ...unmatched];
}
