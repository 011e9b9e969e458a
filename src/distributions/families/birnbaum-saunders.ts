import type { Definition } from '../definition.ts';

export const birnbaumSaunders: Definition = {
  name: 'birnbaum_saunders',
  description: 'Birnbaum-Saunders (fatigue life)',
  parameters: { shape: 'positive', scale: 'positive' },
  support: 'positive',
  cdf: 'pnorm((sqrt(x / scale) - sqrt(scale / x)) / shape)',
  quantile: 'scale * exp(2 * asinh(shape * qnorm(p) / 2))',
  defaults: { scale: 1 },
};
