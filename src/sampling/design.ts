/** How samples come about: a spec's `data` block. */
import { withDefaults } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { requireEntry } from '../common/names.ts';
import type { Own } from '../common/own.ts';
import { printResolved, type Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { Distribution } from '../distributions/distribution.ts';
import { isContinuous } from '../distributions/family.ts';
import { SCHEMES } from './censoring/index.ts';
import type { Censor, Scheme } from './censoring/scheme.ts';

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
}

/** Equal text means equal streams. Changing its form moves every seeded number. */
export function describeData({ distribution, size, censoring, redraw, monitoring = {} }: Data): string {
  const { inControl, changeAt, phase1, paths } = monitoring;
  const keys = Object.entries({ size, censoring, redraw, in_control: inControl, change_at: changeAt, phase1, paths });
  return [
    printResolved(distribution),
    ...keys.flatMap(([key, value]) => (value ? `${key} = ${printResolved(value)}` : [])),
  ].join(', ');
}

const DESCRIBED = /, (size|censoring|redraw|in_control|change_at|phase1|paths) = /y;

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

export interface Design extends Censor {
  readonly lifetime: Distribution;
  /** Undefined for complete samples. */
  readonly scheme?: Scheme;
  /** For charts: the call of `lifetime`, and the rest of the process. */
  readonly call?: Resolved;
  readonly monitoring?: Monitoring;
}

export const complete: Censor['draw'] = (stream, { solver }, theta, sample) => {
  sample.clear();
  solver.draw(stream, theta, sample.values);
  sample.events = sample.size;
};

export function designOf({ distribution, size, censoring, monitoring }: Data, catalogue: Catalogue): Design {
  const lifetime = Distribution.of(distribution, catalogue);
  if (!censoring) return { lifetime, draw: complete, call: distribution, monitoring };
  const scheme = requireEntry('censoring scheme', censoring.name, SCHEMES);
  if (scheme.needsContinuous && !isContinuous(lifetime.family)) {
    throw new InputError(`${scheme.name} needs a continuous law, and ${lifetime.family.name} has ties.`);
  }
  return { lifetime, scheme, ...scheme.prepare(withDefaults(scheme, censoring), { size, lifetime, catalogue }) };
}
