import { expect } from 'vitest';
import { qnorm } from '../../src/numeric/normal.ts';
import { printedTable } from './numbers.ts';
import { readArrow, ROOT } from './studies.ts';

export const referenceRows = (study) => readArrow(ROOT, 'results/reference/papers', study, 'summary.arrow');

/** A printed measure as ours, and what it must be multiplied by. */
const OURS = {
  true_minus_mean: ['bias', -1],
  posterior_risk: ['risk', 1],
  arl_se: ['sdrl', 100],
  lcl_se: ['lcl_sd', 100],
  ucl_se: ['ucl_sd', 100],
};

/** The error that a run has at the checked value, where its own may be too small: that of a share, or of a geometric run length. */
function leastError(measure, check, used) {
  if (measure.includes('coverage')) return Math.sqrt((check * (1 - check)) / used);
  return measure === 'arl' ? Math.sqrt(Math.min(1, check - 1) / used) : 0;
}

function distances(rows, printed, { keep = (_cell) => true, rounding = 0 }) {
  const factors = Object.keys(rows[0])
    .slice(0, -7)
    .filter((name) => name in printed[0]);
  const key = (row, measure) => {
    const levels = factors.map((name) => (Number.isNaN(Number(row[name])) ? row[name] : Number(row[name])));
    return [...levels, row.method, row.target === 'chart' ? '' : (row.target ?? ''), measure].join();
  };
  // Where a table states no level, it is the study's first.
  const stated = rows.filter(({ level }) => factors.includes('level') || level === rows[0].level);
  const own = new Map(stated.map((row) => [key(row, row.measure), row]));
  return printed.filter(keep).flatMap((cell) => {
    const { check: text = cell.value, check_se: se = 0 } = cell;
    const [measure, scale] = OURS[cell.measure] ?? [cell.measure, 1];
    const row = own.get(key(cell, measure));
    if (!row || text === '' || se === '') return [];
    const gap = Math.max(0, Math.abs(row.value - scale * text) - rounding);
    const error = Math.hypot(Math.max(row.mcse, leastError(measure, Number(text), row.used)), scale * se);
    return { text: `${Object.values(cell).join()}: ${row.value}`, z: gap && gap / error };
  });
}

/** Compares a reference with the `check` column of some printed tables, and returns how many cells that was. */
export function expectChecked(study, tables, options = {}) {
  const rows = referenceRows(study);
  return expectAgreement(
    tables.flatMap((number) => distances(rows, printedTable(study.split('/')[0], number), options)),
  );
}

/** Takes each cell's distance in standard errors. By Bonferroni's bound, a right study fails once in a thousand times. */
export function expectAgreement(compared) {
  const limit = -qnorm(0.0005 / compared.length);
  const apart = compared.filter(({ z }) => !(Math.abs(z) < limit));
  expect(apart.map(({ text, z }) => `${text}, z = ${z.toFixed(1)}`)).toEqual([]);
  return compared.length;
}
