import type { Definition } from '../definition.ts';

export const gumbel: Definition = {
  name: 'gumbel',
  description: 'Gumbel, for maxima',
  parameters: { location: 'real', scale: 'positive' },
  support: 'real',
  cdf: 'exp(-exp(-(x - location) / scale))',
  quantile: 'location - scale * log(-log(p))',
  defaults: { location: 0, scale: 1 },
};
