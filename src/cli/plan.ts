import { createRequire } from 'node:module';
import { printResolved } from '../common/resolved.ts';
import { brief, counted } from '../common/text.ts';
import { Catalogue, FREE } from '../distributions/catalogue.ts';
import { duration, fileSize, showLevel } from '../report/numbers.ts';
import { asText, type Table } from '../report/table.ts';
import { estimateCost } from '../run/estimate.ts';
import { countSamples, planStudy } from '../run/plan.ts';
import { grantedProcessors } from '../run/processors.ts';
import type { Study } from '../spec/study.ts';
import type { Flags } from './flags.ts';
import { print, warn } from './output.ts';
import { headline, readStudy } from './study-flags.ts';

/** jstat gives the critical values that are shown. No stored number comes from it: it uses the platform's Math. */
const jstat = createRequire(import.meta.url)('jstat') as { chisquare: { inv: (p: number, df: number) => number } };

const MOST_ROWS = 200;
/** Seconds to load the program and start its threads. */
const START_UP = 1;

function cellTable({ factors, cells, families }: Study): Table {
  const catalogue = new Catalogue(families);
  const rows = cells.slice(0, MOST_ROWS).map(({ levels, data, setting }) => {
    let k = 0;
    const model =
      setting.model &&
      catalogue.mapValues(setting.model, (value) => (value === FREE ? '~' : '') + brief(setting.theta[k++]));
    const drawn = [
      data.source ? data.distribution : catalogue.mapValues(data.distribution, (value) => brief(value as number)),
      data.censoring ?? [],
    ].flat();
    return [
      ...levels.map(showLevel),
      drawn.map(printResolved).join(', '),
      String(data.size),
      model ? printResolved(model).replaceAll('= ~', '~ ') : '',
    ];
  });
  return {
    name: 'cells',
    title: `${cells.length > MOST_ROWS ? `The first ${MOST_ROWS} cells` : 'Cells'} (~ marks an estimated parameter, at its true or pseudo-true value)`,
    heads: [...factors.map(({ name }) => name), 'data', 'size', 'model'],
    numeric: [...factors.map(({ type }) => type === 'number'), false, true, false],
    rows,
  };
}

function methodTable({ cells }: Study): Table {
  const rows = new Map<string, string[]>();
  for (const { methods, alpha } of cells.slice(0, MOST_ROWS)) {
    for (const { label, kind, call, df } of methods) {
      const critical = df === undefined ? [] : alpha.map((level) => jstat.chisquare.inv(1 - level, df).toFixed(3));
      const row = [label, kind, printResolved(call), String(df ?? ''), critical.join(', ')];
      rows.set(row.join(), row);
    }
  }
  const labels = cells[0].methods.map(({ label }) => label);
  const sorted = [...rows.values()].toSorted((a, b) => labels.indexOf(a[0]) - labels.indexOf(b[0]));
  const columns = sorted.some((row) => row[3] !== '') ? 5 : 3;
  const heads = ['label', 'kind', 'call', 'df', 'critical value'].slice(0, columns);
  return {
    name: 'methods',
    title: 'Methods',
    heads,
    numeric: heads.map((_, k) => k > 2),
    rows: sorted.map((row) => row.slice(0, columns)),
  };
}

export default function plan(flags: Flags): void {
  const { study, workers } = readStudy(flags);
  const planned = planStudy(study);
  print(`${headline(study)}\n\n${asText(cellTable(study))}\n${asText(methodTable(study))}\n`);
  const { cpuSeconds, bytes } = estimateCost(planned);
  const nullSamples = countSamples(planned, 'null');
  const extra = nullSamples > 0 ? `, and ${counted(nullSamples, 'null sample')} for critical values` : '';
  print(`Work: ${counted(countSamples(planned, 'sample'), 'sample')}${extra}\n`);
  print(
    `Time: about ${duration(START_UP + cpuSeconds / Math.min(workers, grantedProcessors()))} on ${counted(workers, 'worker')}\n`,
  );
  print(`Disk: about ${fileSize(bytes)}, and up to twice that during the run\n`);
  if (study.precision) print('These are for the most replications. A cell stops once it is precise enough.\n');
  warn(study.warnings);
}
