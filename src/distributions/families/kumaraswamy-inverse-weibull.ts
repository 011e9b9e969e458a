import type { Definition } from '../definition.ts';

export const kumaraswamyInverseWeibull: Definition = {
  name: 'kumaraswamy_inverse_weibull',
  description: 'Kumaraswamy inverse Weibull; a and p cannot be told apart',
  parameters: { a: 'positive', b: 'positive', p: 'positive', q: 'positive' },
  support: 'positive',
  as: 'kumaraswamy_g(frechet(shape = b, scale = a), a = p, b = q)',
};
