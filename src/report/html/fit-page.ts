/** The reports of `fit` and `summarize`. */
import { basename } from 'node:path';
import { type Fits, ranked, rowResults } from '../../fit/fit-file.ts';
import type { Summarized } from '../../fit/summarize.ts';
import type { Workbench } from '../../methods/workbench.ts';
import { describeData, fitTables, fitWarnings } from '../fit-tables.ts';
import { shownOf } from '../summarized.ts';
import type { Table } from '../table.ts';
import { REPLICATES } from './first-replicates.ts';
import { lawFigures, type Shown } from './fit-figures.ts';
import { bullets, figureAsHtml, pageOf, tableAsHtml } from './markup.ts';
import { figuresOfSeries } from './replicate-figures.ts';
import { chartFigure, residualFigure, rowFigure } from './residual-figures.ts';
import { summaryFigures } from './summary-figures.ts';

/** More curves than this cannot be told apart, and the residuals of the best few are enough. */
const [MOST_CURVES, MOST_RESIDUALS] = [6, 3];

export function fitReport(fits: Fits, residual: string): string {
  const { sample, sheet, roles } = fits.observations;
  const models = ranked(fits.models).flatMap(({ label, bench, eta }): Shown[] =>
    bench && eta ? [{ label, bench, eta }] : [],
  );
  const parts = [...(sample.groups ?? [[sheet.names[roles.values[0]], sample] as const])].map(([name, own], g) => ({
    name,
    own,
    shown: models
      .slice(0, MOST_CURVES)
      .map((model) => ({ ...model, bench: (model.bench.groups?.[g] ?? model.bench) as Workbench })),
  }));
  const residuals = sample.groups
    ? []
    : models.slice(0, MOST_RESIDUALS).flatMap((model) => residualFigure(model, residual));
  return pageOf(fits.request.description?.text ?? `Fits to ${basename(sheet.file)}`, describeData(fits), {
    Tables: fitTables(fits).map(tableAsHtml).join('\n') + bullets(fitWarnings(fits)),
    Rows: rowResults(fits)
      .flatMap(([label, rows]) => rowFigure(label, rows))
      .map(figureAsHtml)
      .join('\n'),
    Fit: parts
      .flatMap(({ name, own, shown }) => (shown.length > 0 ? lawFigures(own, shown, name) : []))
      .map(figureAsHtml)
      .join('\n'),
    Residuals: residuals.map(figureAsHtml).join('\n'),
    Charts: fits.models
      .flatMap(({ label, charts }) => charts.flatMap((chart) => chartFigure(label, chart)))
      .map(figureAsHtml)
      .join('\n'),
  });
}

export function summaryReport(summarized: Summarized, file: string, tables: readonly Table[]): string {
  const shown = shownOf(summarized);
  const series = summarized.series.flatMap(({ rows, ...rest }) =>
    (
      [
        ['estimator', 0, 2],
        ['interval', 3, 6],
      ] as const
    ).flatMap(([kind, from, to]) => {
      const kept = rows
        .slice(0, REPLICATES)
        .map((row) => [...row.subarray(from, to)])
        .filter((row) => !Number.isNaN(row[kind === 'interval' ? 1 : 0]));
      return kept.length > 0 ? { ...rest, kind, rows: kept } : [];
    }),
  );
  return pageOf(`Replicates of ${basename(file)}`, 'Each measure has its Monte Carlo error', {
    Tables: tables.map(tableAsHtml).join('\n'),
    Performance: summaryFigures({
      ...shown,
      summary: { ...shown.summary, rows: shown.summary.rows.filter(({ measure }) => measure !== 'rejection') },
    })
      .map(figureAsHtml)
      .join('\n'),
    Replicates: figuresOfSeries(shown, series).map(figureAsHtml).join('\n'),
  });
}
