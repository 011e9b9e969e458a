import { InputError, RunError } from '../common/errors.ts';
import { residualsOf } from '../fit/diagnostics.ts';
import { fitFile, type Fits, ranked, rowResults } from '../fit/fit-file.ts';
import { readRequest } from '../fit/request.ts';
import { starterStudy } from '../fit/starter.ts';
import { RESIDUALS } from '../methods/residuals.ts';
import { STATUSES } from '../methods/status.ts';
import { FIT_COLUMNS, fitRecords, fitTables, fitWarnings } from '../report/fit-tables.ts';
import { RECORD_FORMATS, TABLE_FORMATS } from '../report/formats.ts';
import { finiteOrNull } from '../results/moments.ts';
import type { Flags } from './flags.ts';
import { outputFile, print, say } from './output.ts';

function rowRecords(fits: Fits): string {
  const all = rowResults(fits).map(([label, { curves = [], ...plain }]) => {
    const bands = curves.flatMap(
      ({ name, estimates, errors }) =>
        [
          [name, estimates],
          [`se of ${name}`, errors],
        ] as const,
    );
    return { label, columns: new Map<string, Float64Array>([...Object.entries(plain), ...bands]) };
  });
  const names = [...new Set(all.flatMap(({ columns }) => [...columns.keys()]))];
  const rows = all.flatMap(({ label, columns }) =>
    fits.observations.lines[0].map((line, k) => [
      label,
      line,
      ...names.map((name) => finiteOrNull(columns.get(name)?.[k] ?? NaN)),
    ]),
  );
  return RECORD_FORMATS.csv(['method', 'line', ...names], rows);
}

function residualRecords({ models, observations: { lines, sample } }: Fits): string {
  if (sample.groups) throw new InputError('--residuals cannot take groups. Make the group a covariate.');
  const names = Object.keys(RESIDUALS);
  const rows = ranked(models).flatMap(({ label, bench, eta }) => {
    const columns = bench && eta ? residualsOf(bench, eta, names) : undefined;
    return columns ? lines[0].map((line, k) => [label, line, ...columns.map((own) => finiteOrNull(own[k]))]) : [];
  });
  return RECORD_FORMATS.csv(['model', 'line', ...names], rows);
}

export default async function fit(flags: Flags): Promise<void> {
  const [format, residual] = [flags.choice('format', TABLE_FORMATS), flags.choice('residual', RESIDUALS)];
  const request = readRequest(flags.subject, (name) => flags.all(name), flags.isSet('list'));
  const inputs = [request.file, flags.subject, ...flags.all('spec')];
  const [report, residuals] = ['report', 'residuals'].map((name) => outputFile(flags.text(name), inputs));
  const study = outputFile(flags.text('study'), inputs, true);
  const fits = fitFile(request);
  if (format === 'csv' || format === 'json') print(RECORD_FORMATS[format](FIT_COLUMNS, fitRecords(fits)));
  else print(fitTables(fits).map(TABLE_FORMATS[format].render).join('\n'));
  for (const warning of fitWarnings(fits)) say(`warning: ${warning}`);
  residuals?.(fits.models[0].rows?.size ? rowRecords(fits) : residualRecords(fits));
  report?.((await import('../report/html/fit-page.ts')).fitReport(fits, residual));
  study?.(starterStudy(fits, flags.text('study') as string));
  const isFitted = ({ bench, label, findings }: Fits['models'][number]): boolean =>
    bench !== undefined || (label === '' && findings.some(({ measure }) => !(measure in STATUSES)));
  if (!fits.models.some(isFitted)) throw new RunError('no model could be fitted.');
}
