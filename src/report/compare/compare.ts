/** A run against the numbers that a source prints. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { groupBy } from '../../common/cache.ts';
import { InputError } from '../../common/errors.ts';
import { differenceLimit, imputed, standardDifference } from '../../results/difference.ts';
import type { Results } from '../../results/folder.ts';
import type { Manifest } from '../../results/manifest.ts';
import { type Published, selects } from '../../results/presentation.ts';
import { loadPublished } from '../../spec/published.ts';
import { describeLevels } from '../../spec/study.ts';
import { boundBroken, impossibilities } from './audit.ts';
import { type Claim, readClaims } from './match.ts';

export interface Judged {
  readonly table: string;
  readonly line: number;
  /** The cell, method and target in words. */
  readonly subject: string;
  readonly measure: string;
  /** In the terms of our measure. */
  readonly printed: number;
  readonly regenerated: number | null;
  readonly mcse: number | null;
  /** Combined standard errors from ours to the nearest value that prints so. */
  readonly z: number | null;
  readonly verdict: 'agrees' | 'differs' | 'impossible' | 'not run';
  /** Why it is impossible. */
  readonly fault?: string;
  /** The information bound, if the printed MSE is far below it. */
  readonly bound?: number;
  /** The spec's reason for a disagreement. */
  readonly reason?: string;
}

export interface Comparison {
  readonly source: string;
  readonly note?: string;
  readonly sourceReplications: number;
  /** The |z| beyond which a cell differs. */
  readonly limit: number;
  readonly cells: readonly Judged[];
  /** Declared reasons that no disagreeing cell needs. */
  readonly unneeded: readonly string[];
}

export const disagrees = ({ verdict }: Judged): boolean => verdict === 'differs' || verdict === 'impossible';
export const undeclared = ({ cells }: Comparison): Judged[] =>
  cells.filter((cell) => disagrees(cell) && cell.reason === undefined);

/** The spec's block as it stands now if the spec is still there, since a referee edits it; else as the run stored it. */
export function publishedOf(folder: string, { specPath, published }: Manifest): Published | undefined {
  const path = specPath === undefined ? undefined : resolve(folder, specPath);
  return (path !== undefined && existsSync(path) ? loadPublished(path) : undefined) ?? published;
}

export function compare(results: Results, published: Published): Comparison {
  const claims = readClaims(results, published);
  if (claims.length === 0) throw new InputError('"published.where" selects no printed row.');
  const count = claims.filter(({ row }) => row).length;
  if (count === 0) {
    const { columns, measure } = claims[0];
    throw new InputError(
      `no printed row matches the results. The first has the method "${columns.method}", the target "${columns.target}" and the measure "${measure}".`,
    );
  }
  const slack = published.truncated ? 1 : 0.5;
  const limit = differenceLimit(count);
  const faults = impossibilities(claims, slack);

  const distance = ({ row, measure, value, unit, pooled = 1 }: Claim): number => {
    if (!row || row.value === null) return NaN;
    const own = { value: row.value, mcse: row.mcse ?? 0, used: row.used };
    const nearest = Math.min(Math.max(own.value, value - slack * unit), value + slack * unit);
    return standardDifference(
      measure,
      own,
      imputed(measure, own, row.used + row.failed, nearest, pooled * published.replications),
    );
  };
  const cells = claims.map((claim): Judged => {
    const { row, columns, line, measure, value } = claim;
    const z = distance(claim);
    const fault = faults.get(claim);
    const verdict = fault ? 'impossible' : !row ? 'not run' : Math.abs(z) <= limit ? 'agrees' : 'differs';
    const subject = [
      row &&
        describeLevels(
          results.summary.factors,
          row.levels.map((level, k) => (published.pooled?.includes(results.summary.factors[k].name) ? 'all' : level)),
        ),
      columns.method,
      row?.target ?? columns.target,
    ]
      .filter(Boolean)
      .join(', ');
    const reason =
      verdict === 'agrees'
        ? undefined
        : published.known.find(({ where }) => selects(where, (column) => columns[column]))?.reason;
    const ours = { regenerated: row?.value ?? null, mcse: row?.mcse ?? null, z: Number.isFinite(z) ? z : null };
    return {
      table: columns.table,
      line,
      subject,
      measure,
      printed: value,
      ...ours,
      verdict,
      fault,
      bound: boundBroken(claim, slack),
      reason,
    };
  });
  const unneeded = published.known
    .map(({ reason }) => reason)
    .filter((reason) => !cells.some((cell) => cell.reason === reason));
  const { source, note } = published;
  return { source, note, sourceReplications: published.replications, limit, cells, unneeded };
}

export interface TableFindings {
  readonly table: string;
  readonly compared: number;
  readonly agree: number;
  readonly impossible: number;
  readonly belowBound: number;
  readonly notRun: number;
  readonly undeclared: number;
  /** Each declared reason, with the cells that it covers. */
  readonly reasons: readonly { readonly reason: string; readonly cells: number }[];
}

export function findingsByTable({ cells }: Comparison): TableFindings[] {
  return [...groupBy(cells, ({ table }) => table)].map(([table, own]) => {
    const count = (test: (cell: Judged) => boolean): number => own.filter(test).length;
    const reasons = groupBy(
      own.filter(({ reason }) => reason !== undefined),
      ({ reason }) => reason as string,
    );
    return {
      table,
      compared: count(({ verdict }) => verdict !== 'not run'),
      agree: count(({ verdict }) => verdict === 'agrees'),
      impossible: count(({ verdict }) => verdict === 'impossible'),
      belowBound: count(({ bound }) => bound !== undefined),
      notRun: count(({ verdict }) => verdict === 'not run'),
      undeclared: count((cell) => disagrees(cell) && cell.reason === undefined),
      reasons: [...reasons].map(([reason, covered]) => ({ reason, cells: covered.length })),
    };
  });
}
