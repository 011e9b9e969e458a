import { type ArgumentSpec, between } from '../../common/entry.ts';

export const PROBABILITY_RULE = between(0, 1);

/** Every interval takes this. */
export const LEVEL: ArgumentSpec = {
  name: 'level',
  description: "the confidence level; the spec's `level` replaces the default",
  rule: PROBABILITY_RULE,
  default: 0.95,
};
