import { fitFile } from '../../src/fit/fit-file.ts';
import { readRequest } from '../../src/fit/request.ts';
import { fitRecords, fitWarnings } from '../../src/report/fit-tables.ts';

/** What `simstudy fit` finds, without a process of its own. */
export function fitOf(file, flags = {}) {
  const fits = fitFile(readRequest(file, (name) => [flags[name] ?? []].flat(), flags.list === true));
  const rows = fitRecords(fits).map(([model, method, target, measure, value]) => ({
    model,
    method,
    target,
    measure,
    value,
  }));
  const all = (wanted) =>
    rows.filter((row) => Object.entries(wanted).every(([key, value]) => row[key] === value)).map(({ value }) => value);
  return { fits, rows, all, warnings: fitWarnings(fits).join('\n') };
}
