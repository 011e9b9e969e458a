import type { Definition } from '../definition.ts';

export const powerLomax: Definition = {
  name: 'power_lomax',
  description: 'Power Lomax',
  parameters: { alpha: 'positive', beta: 'positive', lambda: 'positive' },
  support: 'positive',
  cdf: '1 - (1 + x^beta / lambda)^-alpha',
  quantile: '(lambda * ((1 - p)^(-1 / alpha) - 1))^(1 / beta)',
};
