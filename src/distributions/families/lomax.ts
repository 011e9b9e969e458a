import { type Definition, reciprocal } from '../definition.ts';

export const lomax: Definition = {
  name: 'lomax',
  description: 'Lomax (Pareto II)',
  parameters: { shape: 'positive', scale: 'positive' },
  support: 'positive',
  cdf: '1 - (1 + x / scale)^-shape',
  quantile: 'scale * ((1 - p)^(-1 / shape) - 1)',
  defaults: { scale: 1 },
  alternatives: reciprocal('scale', 'rate'),
};
