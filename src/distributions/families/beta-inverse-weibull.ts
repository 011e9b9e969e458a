import type { Definition } from '../definition.ts';

export const betaInverseWeibull: Definition = {
  name: 'beta_inverse_weibull',
  description: 'Beta inverse Weibull',
  parameters: { a: 'positive', b: 'positive', p: 'positive', q: 'positive' },
  support: 'positive',
  as: 'beta_g(frechet(shape = b, scale = a), a = p, b = q)',
};
