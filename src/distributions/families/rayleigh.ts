import type { Definition } from '../definition.ts';

export const rayleigh: Definition = {
  name: 'rayleigh',
  description: 'Rayleigh',
  parameters: { scale: 'positive' },
  support: 'positive',
  cdf: '1 - exp(-(x / scale)^2 / 2)',
  quantile: 'scale * sqrt(-2 * log(1 - p))',
  defaults: { scale: 1 },
};
