/** A study's design and its failures, in words. */
import { brief, counted, grouped } from '../../common/text.ts';
import { METHODS } from '../../methods/registry.ts';
import { type Status, STATUSES } from '../../methods/status.ts';
import type { Manifest } from '../../results/manifest.ts';
import { partsOfData } from '../../sampling/data.ts';
import { replicationRange } from '../notice.ts';
import { showLevel } from '../numbers.ts';
import type { Table } from '../table.ts';
import { bullets, paragraph, tableAsHtml } from './markup.ts';

/** The planner puts these after the spec's own methods. */
const ADDED: readonly string[] = ['sample', 'risk', 'chain'];

const distinct = <T>(values: readonly T[]): T[] => [...new Set(values)];

function listed(items: readonly string[], most: number = 12): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}` : shown.join('');
}

/** Long numbers in a call, to six digits. */
const tidy = (call: string): string =>
  call.replaceAll('()', '').replace(/\d+\.\d{7,}/g, (number) => String(Number(Number(number).toPrecision(6))));

export function designSection(manifest: Manifest): string {
  const { spec, counts } = manifest;
  const { cells, factors, precision, seed, distributions } = spec;
  const parts = cells.map(({ data }) => partsOfData(data));
  const levelsOf = (key: string): string[] => distinct(parts.flatMap((found) => (found[key] ? tidy(found[key]) : [])));
  const said = (key: string, most: number, sentence: (levels: string) => string): string | false =>
    levelsOf(key).length > 0 && sentence(listed(levelsOf(key), most));
  const hasCharts = cells[0].methods.some(({ kind }) => kind === 'chart');
  const grid = factors.map(
    ({ name }, k) => `${name} (${listed(distinct(cells.map(({ levels }) => showLevel(levels[k]))))})`,
  );
  const targets = distinct(
    cells.flatMap((cell) =>
      Object.keys(cell.truth).map((name) =>
        cell.targets?.[name] && cell.targets[name] !== name ? `${name} = ${cell.targets[name]}` : name,
      ),
    ),
  );
  const methods = cells[0].methods
    .filter(({ kind }) => !ADDED.includes(kind))
    .map(({ kind, label }, k) => {
      const calls = distinct(cells.map((cell) => cell.methods[k].call));
      const [called] = calls[0].split('(');
      const description = spec.code?.[called]
        ? "From the spec's own code"
        : METHODS[kind].find(({ name }) => name === called)?.description;
      return `${label} (${kind}${calls.join() === label ? '' : `: ${listed(calls, 3)}`}). ${description}.`;
    });
  const typed = Object.entries(distributions).map(([name, formulas]) => {
    const keys = Object.entries(formulas as object).filter(
      ([key, text]) => key !== 'support' && typeof text === 'string',
    );
    return `${name} is defined by ${keys.map(([key, text]) => `${key} = ${text as string}`).join('; ')}.`;
  });
  const sentences = [
    `The study has ${counted(cells.length, 'cell')}${grid.length > 0 ? `, from the factors ${listed(grid)}` : ''}. Each has ${replicationRange(manifest)} replications, drawn with the seed ${seed}.`,
    precision &&
      `A cell stopped once its Monte Carlo error was at most ${listed(precision.goals.map(({ measure, mcse, relative }) => `${relative ? `${brief(100 * mcse)}%` : mcse} for ${measure}`))}.`,
    said(
      'distribution',
      4,
      (laws) => `${hasCharts ? 'Subgroups' : 'Samples'} of size ${listed(levelsOf('size'))} come from ${laws}.`,
    ),
    said('covariates', 3, (all) => `The covariates are ${all}.`),
    said('censoring', 6, (schemes) => `They are censored by ${schemes}.`),
    said('redraw', 3, (rules) => `A sample is drawn again if ${rules}.`),
    said('in_control', 4, (laws) => `In control they come from ${laws}.`),
    said('change_at', 6, (times) => `The change comes at subgroup ${times}.`),
    said('phase1', 6, (counts) => `Each replicate sets its limits from a phase I of ${counts} subgroups.`),
    cells[0].model !== '' &&
      `The fitted model is ${listed(distinct(cells.map(({ model }) => tidy(model.replaceAll(' = free', '')))), 4)}.`,
    cells[0].methods.some(({ kind }) => kind === 'estimator' || kind === 'interval') &&
      `The targets are ${listed(targets)}.`,
    counts.nullSamples > 0 &&
      `Simulated critical values rest on ${grouped(counts.nullSamples)} further samples in all.`,
    ...typed,
    'Every method sees the same samples:',
  ];
  return paragraph(sentences.filter(Boolean).join(' ')) + bullets(methods);
}

export function failureSection(manifest: Manifest): string {
  const { troubles, warnings, spec } = manifest;
  if (troubles.length === 0) return paragraph('Every method gave its result on every sample.') + bullets(warnings);
  const reasons = distinct(troubles.flatMap(({ counts }) => Object.keys(counts)));
  const table: Table = {
    name: 'failures',
    title: `Replicates, out of ${replicationRange(manifest)}, that did not end as ok`,
    heads: [...spec.factors.map(({ name }) => name), 'method', ...reasons],
    numeric: [...spec.factors.map(({ type }) => type === 'number'), false, ...reasons.map(() => true)],
    rows: troubles.map(({ cell, method, counts }) => [
      ...spec.cells[cell].levels.map(showLevel),
      method,
      ...reasons.map((reason) => grouped(counts[reason] ?? 0)),
    ]),
  };
  return (
    bullets(warnings) +
    tableAsHtml(table) +
    bullets(reasons.map((reason) => `${reason}: ${STATUSES[reason as Status]}.`))
  );
}
