import type { Definition } from '../definition.ts';

export const burr12: Definition = {
  name: 'burr12',
  description: 'Burr XII: shape1 is the outer power, shape2 the inner',
  parameters: { shape1: 'positive', shape2: 'positive', scale: 'positive' },
  support: 'positive',
  cdf: '1 - (1 + (x / scale)^shape2)^-shape1',
  quantile: 'scale * ((1 - p)^(-1 / shape1) - 1)^(1 / shape2)',
  defaults: { scale: 1 },
  aliases: ['burr', 'burr_xii'],
};
