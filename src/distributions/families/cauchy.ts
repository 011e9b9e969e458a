import type { Definition } from '../definition.ts';

export const cauchy: Definition = {
  name: 'cauchy',
  description: 'Cauchy',
  parameters: { location: 'real', scale: 'positive' },
  support: 'real',
  cdf: '1 / 2 + atan((x - location) / scale) / pi',
  quantile: 'location + scale * if(p < 0.5, -1 / tan(pi * p), 1 / tan(pi * (1 - p)))',
  defaults: { location: 0, scale: 1 },
};
