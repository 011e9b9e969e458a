import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, RunError } from '../common/errors.ts';
import { counted, grouped } from '../common/text.ts';
import { STATUSES } from '../methods/status.ts';
import { RECORD_FORMATS } from '../report/formats.ts';
import { showLevel } from '../report/numbers.ts';
import { asJson, dataColumns, dataTable, explanations, namedFields, resultTable } from '../report/replay.ts';
import { asText, oneLine } from '../report/table.ts';
import { readManifest } from '../results/folder.ts';
import { whatDiffers } from '../results/identity.ts';
import { cellFinder } from '../results/manifest.ts';
import type { Level } from '../results/summary.ts';
import { withPool } from '../run/pool.ts';
import { replay, type Stored, visitFailures } from '../run/replay.ts';
import { loadStudy, parseStudy, REPLICATIONS_RULE, SEED_RULE } from '../spec/load.ts';
import { describeLevels, storedSpec, type Study } from '../spec/study.ts';
import { cellFilter } from '../spec/where.ts';
import type { Flags } from './flags.ts';
import { print, say } from './output.ts';
import { workersOf } from './study-flags.ts';

const FORMATS = { table: undefined, ...RECORD_FORMATS };
const MOST_ROWS = 100;

function listFailures(flags: Flags, stored: Stored): void {
  const format = FORMATS[flags.choice('format', FORMATS)];
  const { factors, cells } = stored.manifest.spec;
  const wanted = cellFilter(
    flags.all('where'),
    factors,
    cells.map(({ levels }) => levels),
  );
  const names = [...factors.map(({ name }) => name), 'replicate', 'method', 'status'];
  const rows: Level[][] = [];
  let count = 0;
  visitFailures(stored, ({ levels, replicate, method, status }) => {
    if (wanted(levels) && (++count <= MOST_ROWS || format)) rows.push([...levels, replicate, method, status]);
  });
  if (format) return print(format(names, rows));
  if (count === 0) return say('No replicate failed.');
  const title =
    count > MOST_ROWS
      ? `The first ${MOST_ROWS} of ${grouped(count)} failures; --format csv has all`
      : counted(count, 'failure');
  const numeric = [...factors.map(({ type }) => type === 'number'), true, false, false];
  print(asText({ name: 'failures', title, heads: names, numeric, rows: rows.map((row) => row.map(showLevel)) }));
  print(`\n${explanations(rows.map((row) => String(row.at(-1)))).join('\n')}\n`);
}

/** From the copy of the spec that the run kept. */
function studyIn({ folder, manifest }: Stored, where: readonly string[]): Study {
  const { source, spec, specPath = 'manifest.json' } = manifest;
  const study = parseStudy(source, resolve(folder, specPath), { seed: spec.seed, where, bare: true });
  const isStored = cellFinder(spec.cells);
  const cells = study.cells.filter(({ levels }) => isStored(levels));
  if (cells.length === 0) throw new InputError(`${folder} has no cell with ${where.join(' and ')}.`);
  const difference = whatDiffers(
    { ...spec, cells: [isStored(cells[0].levels)].filter((cell) => cell !== undefined) },
    storedSpec(study),
  );
  if (difference !== undefined) throw new InputError(`${folder} cannot be replayed: ${difference}.`);
  return { ...study, cells };
}

export default async function replayOne(flags: Flags): Promise<void> {
  const { subject } = flags;
  const isFolder = statSync(subject, { throwIfNoEntry: false })?.isDirectory();
  const stored = isFolder ? { folder: subject, manifest: readManifest(subject) } : undefined;
  const [replicate, seed] = [flags.number('replicate', REPLICATIONS_RULE), flags.number('seed', SEED_RULE)];
  if (flags.isSet('failed') === (replicate !== undefined))
    throw new InputError('give either --replicate N to see one, or --failed to list those that failed.');
  if (stored && seed !== undefined) throw new InputError('--seed goes with a spec. A results folder has its own.');
  if (replicate === undefined) {
    if (!stored) throw new InputError(`--failed needs a results folder, and ${subject} is not one.`);
    return listFailures(flags, stored);
  }

  const format = flags.choice('format', FORMATS);
  const where = flags.all('where');
  const study = stored ? studyIn(stored, where) : loadStudy(subject, { seed, where, bare: true });
  const { factors, cells } = study;
  const [cell] = cells;
  if (cells.length > 1) {
    const open = factors.flatMap(({ name }, k) =>
      cells.some(({ levels }) => levels[k] !== cell.levels[k]) ? `--where ${name}=${cell.levels[k]}` : [],
    );
    throw new InputError(`${grouped(cells.length)} cells match. Choose one, as with ${open.join(' ')}.`);
  }
  const { data, results, thrown, equalsStored } = await withPool(workersOf(flags), (computer) =>
    replay(study, cell, replicate, computer, stored),
  );
  const columns = dataColumns(data);
  if (format === 'json') {
    const levels = Object.fromEntries(factors.map(({ name }, k) => [name, cell.levels[k]]));
    const methods = results.map((result) => {
      const { method, target, status } = result;
      return { method, target, ...namedFields(result), status, ...(status !== 'ok' && { reason: STATUSES[status] }) };
    });
    print(
      `${asJson({ cell: levels, replicate, seed: study.seed, data: data ?? null, results: methods, thrown }, 1)}\n`,
    );
  } else if (format === 'csv') {
    if (!columns) throw new InputError('these data are not columns of values. Use --format json.');
    print(RECORD_FORMATS.csv(columns.names, columns.rows));
  } else {
    const place = factors.length > 0 ? ` at ${describeLevels(factors, cell.levels)}` : '';
    const shown = columns ? asText(dataTable(columns)) : `Data\n\n${asJson(data) ?? 'None could be drawn.'}\n`;
    const notes = [...explanations(results.map(({ status }) => status)), ...thrown]
      .map((note) => `${oneLine(note)}\n`)
      .join('');
    print(
      [`${oneLine(`Replicate ${replicate}${place}, seed ${study.seed}`)}\n`, shown, asText(resultTable(results)), notes]
        .filter(Boolean)
        .join('\n'),
    );
  }
  if (equalsStored === false)
    throw new RunError(
      `these results are not the stored ones, which simstudy ${stored?.manifest.versions.simstudy} made.`,
    );
  if (stored) say(equalsStored ? 'These results equal the stored ones.' : `${subject} does not hold this replicate.`);
}
