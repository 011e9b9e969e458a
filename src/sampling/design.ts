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
}

/** Equal text means equal streams. Changing its form moves every seeded number. */
export function describeData({ distribution, size, censoring, redraw }: Data): string {
  const extras = [censoring && `, censoring = ${printResolved(censoring)}`, redraw && `, redraw = ${redraw}`];
  return `${printResolved(distribution)}, size = ${size}${extras.filter(Boolean).join('')}`;
}

export interface Design extends Censor {
  readonly lifetime: Distribution;
  /** Undefined for complete samples. */
  readonly scheme?: Scheme;
}

export const complete: Censor['draw'] = (stream, { solver }, theta, sample) => {
  sample.clear();
  solver.draw(stream, theta, sample.values);
  sample.events = sample.size;
};

export function designOf({ distribution, size, censoring }: Data, catalogue: Catalogue): Design {
  const lifetime = Distribution.of(distribution, catalogue);
  if (!censoring) return { lifetime, draw: complete };
  const scheme = requireEntry('censoring scheme', censoring.name, SCHEMES);
  if (scheme.needsContinuous && !isContinuous(lifetime.family)) {
    throw new InputError(`${scheme.name} needs a continuous law, and ${lifetime.family.name} has ties.`);
  }
  return { lifetime, scheme, ...scheme.prepare(withDefaults(scheme, censoring), { size, lifetime, catalogue }) };
}
