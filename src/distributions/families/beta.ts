import type { Definition } from '../definition.ts';

export const beta: Definition = {
  name: 'beta',
  description: 'Beta',
  parameters: { shape1: 'positive', shape2: 'positive' },
  support: 'unit',
  cdf: 'pbeta(x, shape1, shape2)',
  pdf: 'x^(shape1 - 1) * (1 - x)^(shape2 - 1) / beta(shape1, shape2)',
};
