/** The tables of a run: those that its spec lays out, or else one for each kind of method. */
import type { Results } from '../results/folder.ts';
import { MEASURES } from '../results/measures.ts';
import { noticeOf } from './notice.ts';
import { layOut } from './layout.ts';
import { rankTable } from './ranks.ts';
import type { Table } from './table.ts';

/** The measures that are shown unless the spec chooses. All are in the csv and json forms of the summary. */
const SHOWN = [
  'mean',
  'bias',
  'sd',
  'mse',
  'coverage',
  'ci_length',
  'rejection',
  'arl',
  'sdrl',
  'rl_median',
  'sdarl',
  'censored_share',
  'redraws',
  'rhat',
  'ess',
  'acceptance',
];
const CAPTIONS = {
  estimator: 'Estimators',
  interval: 'Intervals',
  test: 'Rejection rates',
  chart: 'Run lengths',
  sample: 'Samples',
  risk: 'Posterior risks',
  chain: 'Posteriors',
};

/** A kind of which the spec names no measure keeps the usual ones. */
function shownOf(kind: keyof typeof MEASURES, shown: readonly string[] = SHOWN): string[] {
  const all = MEASURES[kind].map(({ name }) => name);
  return (shown.some((name) => all.includes(name)) ? shown : SHOWN).filter((name) => all.includes(name));
}

function defaultTables(results: Results, covered: readonly string[] = []): Table[] {
  const { factors, rows } = results.summary;
  const names = factors.map(({ name }) => name);
  return (['estimator', 'risk', 'interval', 'chain', 'test', 'chart', 'sample'] as const).flatMap((kind) => {
    const measures = shownOf(kind, results.manifest.shown);
    const own = rows.filter(({ measure }) => measures.includes(measure));
    if (own.length === 0 || MEASURES[kind].some(({ name }) => covered.includes(name))) return [];
    const oneLevel = kind === 'test' && own.every(({ target }) => target === own[0].target);
    const table = layOut(results, {
      name: `${kind}s`,
      caption:
        (kind === 'test' && measures.join() !== 'rejection' ? 'Tests' : CAPTIONS[kind]) +
        (oneLevel ? ` at level ${own[0].target}` : ''),
      rows:
        kind === 'test' || kind === 'sample'
          ? names
          : [...names, ...(kind === 'chart' || kind === 'chain' ? [] : ['target']), 'method'],
      columns: [kind === 'test' ? 'method' : 'measure'],
      where: { measure: measures },
      digits: {},
      errors: true,
      best: false,
    });
    return kind === 'estimator' ? [table, ...rankTable({ factors, rows: own })] : [table];
  });
}

/** With `complete`, a kind of method that the spec's tables leave out gets its usual table too. */
export function tablesOf(results: Results, complete: boolean = false): Table[] {
  const { tables, shown } = results.manifest;
  const usual = (['estimator', 'interval', 'test', 'chart'] as const).flatMap((kind) => shownOf(kind, shown));
  const layouts = tables?.map((layout) => ({ ...layout, where: { measure: usual, ...layout.where } })) ?? [];
  // A run of part of the grid can leave a layout with nothing to show.
  const filled = layouts
    .map((layout) => ({ layout, table: layOut(results, layout) }))
    .filter(({ table }) => table.rows.length > 0);
  const covered = filled.flatMap(({ layout }) => layout.where.measure);
  const others = complete || filled.length === 0 ? defaultTables(results, covered) : [];
  const made = [
    ...filled.map(({ table }) => table),
    ...others.filter(({ name }) => !filled.some(({ table }) => table.name === name)),
  ];
  const notice = noticeOf(results.manifest);
  return made.map((table) => (notice ? { ...table, title: `${table.title}. ${notice}` } : table));
}
