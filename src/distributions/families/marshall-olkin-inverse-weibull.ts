import type { Definition } from '../definition.ts';

export const marshallOlkinInverseWeibull: Definition = {
  name: 'marshall_olkin_inverse_weibull',
  description: 'Marshall-Olkin inverse Weibull',
  parameters: { a: 'positive', b: 'positive', p: 'positive' },
  support: 'positive',
  as: 'marshall_olkin(frechet(shape = b, scale = a), theta = p)',
};
