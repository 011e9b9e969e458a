import { type Entry, withDefaults } from '../../../common/entry.ts';
import { conjugateForms, direct } from './direct.ts';
import { gibbs } from './gibbs.ts';
import { metropolis } from './metropolis.ts';
import { nuts } from './nuts.ts';
import { quadrature } from './quadrature.ts';
import type { Sampler } from './sampler.ts';

/** Beyond so many parameters, the gradient pays for itself. */
const FEW = 5;

const auto: Sampler = {
  name: 'auto',
  description: `direct if it applies, or else metropolis for up to ${FEW} parameters and nuts for more`,
  arguments: [],
  prepare(posterior) {
    const { family, movingSupport } = posterior.bench.model;
    const chosen = conjugateForms(posterior)
      ? direct
      : posterior.size > FEW && family.smooth && !movingSupport
        ? nuts
        : metropolis;
    return chosen.prepare(posterior, withDefaults(chosen, { name: chosen.name, arguments: {} }));
  },
};

export const SAMPLERS: readonly Sampler[] = [auto, metropolis, nuts, gibbs, direct, quadrature];

/** It makes no draws; see lindley.ts. */
export const LINDLEY: Entry = {
  name: 'lindley',
  description: "Lindley's (1980) expansion about the maximum likelihood fit; it gives means, and no quantiles",
  arguments: [],
};
