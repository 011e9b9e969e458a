/** A spec's `data` block, as plain data and as text. */
import type { Own } from '../common/own.ts';
import { printResolved, type Resolved } from '../common/resolved.ts';
import type { Covariate } from './covariates.ts';

/** What only charts use. The block's distribution is then the law that they monitor. */
export interface Monitoring {
  readonly inControl?: Resolved;
  /** The first subgroup from the monitored law. */
  readonly changeAt?: number;
  /** The subgroups from which each replicate estimates its limits, and the runs that it makes with them. */
  readonly phase1?: number;
  readonly paths?: number;
}

/** The block with everything evaluated. */
export interface Data {
  /** A law, or the call of a source. */
  readonly distribution: Resolved;
  /** Set for a source: the user's own, or one of sources.ts. */
  readonly source?: Own | 'built-in';
  readonly size: number;
  readonly censoring?: Resolved;
  /** A condition on which a sample is thrown away and drawn again. methods/redraw.ts applies it. */
  readonly redraw?: string;
  readonly monitoring?: Monitoring;
  readonly covariates?: readonly Covariate[];
  /** Several samples, by name. `distribution` then lists their laws, and `size` is their total. */
  readonly groups?: Readonly<Record<string, Data>>;
}

/** Equal text means equal streams. Changing its form moves every seeded number. */
export function describeData({ distribution, size, censoring, redraw, monitoring = {}, ...more }: Data): string {
  const { inControl, changeAt, phase1, paths } = monitoring;
  const listed = (items?: readonly string[]): string | undefined => items && `(${items.join('; ')})`;
  const covariates = listed(more.covariates?.map(({ name, text }) => `${name}: ${text}`));
  const groups = listed(
    more.groups && Object.entries(more.groups).map(([name, own]) => `${name}: ${describeData(own)}`),
  );
  const keys = { size, censoring, redraw, in_control: inControl, change_at: changeAt, phase1, paths, covariates };
  return [
    groups ?? printResolved(distribution),
    ...Object.entries(keys).flatMap(([key, value]) => (value ? `${key} = ${printResolved(value)}` : [])),
  ].join(', ');
}

const DESCRIBED = /, (size|censoring|redraw|in_control|change_at|phase1|paths|covariates) = /y;

/** The parts of such a text, by the spec's keys. */
export function partsOfData(text: string): Record<string, string | undefined> {
  const parts: Record<string, string> = {};
  let [key, from, depth] = ['distribution', 0, 0];
  for (let at = 0; at < text.length; at++) {
    depth += Number(text[at] === '(') - Number(text[at] === ')');
    DESCRIBED.lastIndex = at;
    const found = depth === 0 && DESCRIBED.exec(text);
    if (!found) continue;
    parts[key] = text.slice(from, at);
    [key, from] = [found[1], DESCRIBED.lastIndex];
  }
  return { ...parts, [key]: text.slice(from) };
}
