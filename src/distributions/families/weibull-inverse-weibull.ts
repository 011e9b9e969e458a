import type { Definition } from '../definition.ts';

export const weibullInverseWeibull: Definition = {
  name: 'weibull_inverse_weibull',
  description: 'Weibull inverse Weibull',
  parameters: { a: 'positive', b: 'positive', p: 'positive', q: 'positive' },
  support: 'positive',
  as: 'odd_weibull(frechet(shape = b, scale = a), alpha = q, lambda = p)',
};
