/** Finding the row of the summary that a printed number claims to be. */
import { groupBy } from '../../common/cache.ts';
import { InputError } from '../../common/errors.ts';
import { matchName, requireName } from '../../common/names.ts';
import { derivative } from '../../formula/differentiate.ts';
import { evaluate } from '../../formula/evaluate.ts';
import { scalar } from '../../formula/expression.ts';
import { namesIn, parse } from '../../formula/syntax.ts';
import { formula } from '../../formula/translate.ts';
import type { Results } from '../../results/folder.ts';
import { cellFinder, type StoredCell } from '../../results/manifest.ts';
import { isOfTest, MEASURES } from '../../results/measures.ts';
import { type Published, sameLevel, selects } from '../../results/presentation.ts';
import type { SummaryRow } from '../../results/summary.ts';
import { type Printed, readPrinted } from '../../spec/printed.ts';

/** A printed number, with its value and unit carried to one of our measures. */
export interface Claim extends Printed {
  readonly measure: string;
  readonly row?: SummaryRow;
  readonly cell?: StoredCell;
  /** The rows of the summary that `row` is the mean of, if several. */
  readonly pooled?: number;
}

/** Cells are independent. Targets are not, so their errors are added, which is the most that they can come to. */
function pool(rows: readonly SummaryRow[]): SummaryRow {
  const sum = (of: (row: SummaryRow) => number): number => rows.reduce((total, row) => total + of(row), 0);
  const [used, isOneTarget] = [sum((row) => row.used), rows.every(({ target }) => target === rows[0].target)];
  const error = (row: SummaryRow): number => (row.used * (row.mcse ?? 0)) / used;
  return {
    ...rows[0],
    target: isOneTarget ? rows[0].target : '',
    value: used > 0 ? sum((row) => row.used * (row.value ?? 0)) / used : null,
    mcse: isOneTarget ? Math.sqrt(sum((row) => error(row) * error(row))) : sum(error),
    used,
    failed: sum((row) => row.failed),
  };
}

/** A source's own measure is a linear formula in one of ours, such as -bias or 100 * coverage. */
function inOurTerms(printed: Printed, { measures }: Published): Claim {
  const name = printed.columns.measure;
  if (!Object.hasOwn(measures, name)) return { ...printed, measure: name.toLowerCase() };
  const [measure] = namesIn(parse(measures[name]));
  const m = scalar('measure');
  const e = formula(measures[name], { [measure]: m });
  const [offset, slope] = [e, derivative(e, m)].map((part) => evaluate(part, new Map([[m, 0]])));
  if (derivative(e, m).variables.length > 0 || slope === 0)
    throw new InputError(`the formula of the measure ${name} must be linear.`);
  return { ...printed, measure, value: (printed.value - offset) / slope, unit: printed.unit / Math.abs(slope) };
}

/** Tables of tests often name the null family as the target, where the summary has the level, and give that a column. */
function levelIn(columns: Printed['columns'], factors: readonly string[]): string | undefined {
  const heads = ['target', 'significance', 'level'].filter((name) => !factors.includes(name));
  return heads.map((name) => columns[matchName(name, Object.keys(columns)) ?? '']).find((text) => Number(text) > 0);
}

export function readClaims({ manifest, summary }: Results, published: Published): Claim[] {
  const names = summary.factors.map(({ name }) => name);
  const series = groupBy(summary.rows, (row) => `${row.method.toLowerCase()} ${row.measure}`);
  const pooled = (published.pooled ?? []).map((name) => requireName('pooled factor', name, [...names, 'target']));
  const cellAt = cellFinder(manifest.spec.cells);
  const belongs = ({ columns }: Printed): boolean => selects(published.where ?? {}, (column) => columns[column]);
  return published.files.flatMap((file) =>
    readPrinted(file)
      .filter(belongs)
      .map((printed): Claim => {
        const claim = inOurTerms(printed, published);
        const { columns } = printed;
        // A factor that the file lacks, or leaves empty, matches any level.
        const given = names.map((name) => columns[matchName(name, Object.keys(columns)) ?? ''] ?? '');
        const target = isOfTest(claim.measure)
          ? levelIn(columns, names)
          : [...MEASURES.chart, ...MEASURES.chain].some(({ name }) => name === claim.measure)
            ? ''
            : columns.target;
        const rows = (series.get(`${columns.method.toLowerCase()} ${claim.measure}`) ?? []).filter(
          (row) =>
            (target === undefined || pooled.includes('target') || sameLevel(row.target, target)) &&
            given.every((level, k) => level === '' || sameLevel(row.levels[k], level)),
        );
        const [row] = rows;
        const differsIn = ({ levels, target: own }: SummaryRow): string[] =>
          [...names.filter((_, k) => levels[k] !== row.levels[k]), ...(own === row.target ? [] : ['target'])].filter(
            (name) => !pooled.includes(name),
          );
        const rival = rows.find((other) => other.value !== row.value && differsIn(other).length > 0);
        if (rival) {
          const [open] = differsIn(rival);
          throw new InputError(
            `${file.name}:${printed.line}: the row fits several cells of the study. Give it a column "${open}".`,
          );
        }
        if (row && pooled.length > 0) return { ...claim, row: pool(rows), pooled: rows.length };
        return { ...claim, row, cell: row && cellAt(row.levels) };
      }),
  );
}
