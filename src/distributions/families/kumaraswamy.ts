import type { Definition } from '../definition.ts';

export const kumaraswamy: Definition = {
  name: 'kumaraswamy',
  description: 'Kumaraswamy',
  parameters: { alpha: 'positive', beta: 'positive' },
  support: 'unit',
  cdf: '1 - (1 - x^alpha)^beta',
  quantile: '(1 - (1 - u)^(1 / beta))^(1 / alpha)',
};
