import type { Definition } from '../definition.ts';

export const pareto: Definition = {
  name: 'pareto',
  description: 'Pareto I, from the threshold min on',
  parameters: { shape: 'positive', min: 'positive' },
  support: ['min', 'Inf'],
  cdf: '1 - (min / x)^shape',
  quantile: 'min * (1 - p)^(-1 / shape)',
  defaults: { min: 1 },
};
