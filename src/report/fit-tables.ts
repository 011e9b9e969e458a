/** The results of `fit`, as records and as the tables that papers print. */
import { groupBy } from '../common/cache.ts';
import { grouped } from '../common/text.ts';
import { type Fits, measureOf, ranked } from '../fit/fit-file.ts';
import type { Finding } from '../fit/methods.ts';
import { STATUSES } from '../methods/status.ts';
import { finiteOrNull } from '../results/moments.ts';
import type { Level } from '../results/summary.ts';
import type { Table } from './table.ts';

type Model = Fits['models'][number];
const findingsOf = ({ findings, charts }: Model): Finding[] => [
  ...findings,
  ...charts.flatMap((chart) => chart.findings),
];

export const FIT_COLUMNS = ['model', 'method', 'target', 'measure', 'value'];

export const fitRecords = ({ models }: Fits): (Level | null)[][] =>
  ranked(models).flatMap((model) =>
    findingsOf(model).map(({ method, target, measure, value }) => [
      model.label,
      method,
      target,
      measure,
      finiteOrNull(value),
    ]),
  );

const CRITERIA = { loglik: 3, aic: 2, aicc: 2, bic: 2, hqic: 2, ks: 4, w_star: 4, a_star: 4 };

/** To five digits, with no exponent unless it is far from 1. */
function shown(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return '';
  if (!Number.isFinite(value)) return value > 0 ? 'Inf' : '-Inf';
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  return Math.abs(value) < 1e-4 || Math.abs(value) >= 1e5 ? value.toExponential(3) : value.toPrecision(5);
}

export function describeData({ observations: { sample, sheet, roles } }: Fits): string {
  if (roles.values.length === 0) return `${grouped(sample.size)} rows`;
  const parts = [...(sample.groups?.values() ?? [sample])];
  const censored = parts.reduce((sum, { size, events }) => sum + size - events, 0);
  const groups = sample.groups ? ` in the groups ${[...sample.groups.keys()].join(', ')}` : '';
  return `${grouped(sample.size)} values of ${roles.values.map((k) => sheet.names[k]).join(', ')}${groups}${censored > 0 ? `, ${grouped(censored)} of them censored` : ''}`;
}

function comparison(fits: Fits): Table[] {
  const models = ranked(fits.models).filter(({ label }) => label !== '');
  const measures = Object.entries(CRITERIA).filter(([name]) =>
    models.some((model) => !Number.isNaN(measureOf(model, name))),
  );
  const noted = models.some(({ status }) => status !== 'ok');
  const rows = models.map((model) => [
    model.label,
    ...measures.map(([name, digits]) =>
      Number.isFinite(measureOf(model, name)) ? measureOf(model, name).toFixed(digits) : '',
    ),
    ...(noted ? [model.status] : []),
  ]);
  const heads = ['model', ...measures.map(([name]) => name), ...(noted ? ['status'] : [])];
  const title = `Maximum likelihood fits to ${describeData(fits)}, by AIC`;
  return rows.length > 0
    ? [{ name: 'comparison', title, heads, numeric: heads.map((_, k) => k > 0 && k <= measures.length), rows }]
    : [];
}

const PARTS = {
  estimates: ['Estimates', 'estimate', 'se', 'risk'],
  intervals: ['Intervals', 'lower', 'upper'],
  posteriors: ['Posteriors', 'rhat', 'geweke', 'ess', 'acceptance', 'dic', 'eaic', 'ebic'],
  tests: ['Tests', 'statistic', 'df', 'p_value'],
  charts: ['Control charts', 'lcl', 'ucl', 'signals', 'first_signal'],
};

/** A label longer than this goes in the title if all rows have it. */
const LONG_LABEL = 24;

function partOf(
  name: string,
  [title, ...wanted]: readonly string[],
  all: readonly (Finding & { model: string })[],
): Table[] {
  const own = all.filter(({ measure }) => wanted.includes(measure));
  if (own.length === 0) return [];
  const measures = wanted.filter((measure) => own.some((finding) => finding.measure === measure));
  const used = (['model', 'method', 'target'] as const).filter((side) => own.some((finding) => finding[side] !== ''));
  const shared = used.filter(
    (side) => own[0][side].length > LONG_LABEL && own.every((finding) => finding[side] === own[0][side]),
  );
  const sides = used.filter((side) => !shared.includes(side));
  const rows = [...groupBy(own, (finding) => JSON.stringify(sides.map((side) => finding[side]))).values()].map(
    (row) => [
      ...sides.map((side) => row[0][side]),
      ...measures.map((measure) => shown(row.find((finding) => finding.measure === measure)?.value)),
    ],
  );
  const heads = [...sides, ...measures];
  return [
    {
      name,
      title: [title, ...shared.map((side) => own[0][side])].join(': '),
      heads,
      numeric: heads.map((_, k) => k >= sides.length),
      rows,
    },
  ];
}

export function fitTables(fits: Fits): Table[] {
  const all = ranked(fits.models).flatMap((model) =>
    findingsOf(model).map((finding) => ({ model: model.label, ...finding })),
  );
  const placed = [...Object.values(PARTS).flat(), ...Object.keys(STATUSES), 'refused'];
  const others = all.flatMap(({ model, measure }) => (model === '' && !placed.includes(measure) ? measure : []));
  const parts = { ...PARTS, summaries: ['Measures of the whole fit', ...new Set(others)] };
  return [...comparison(fits), ...Object.entries(parts).flatMap(([name, part]) => partOf(name, part, all))];
}

export const fitWarnings = ({ models, observations }: Fits): string[] => [
  ...observations.sheet.notes,
  ...models.flatMap(({ label, warnings }) => warnings.map((warning) => (label ? `${label}: ${warning}` : warning))),
];
