import type { Definition } from '../definition.ts';

export const transmutedInverseWeibull: Definition = {
  name: 'transmuted_inverse_weibull',
  description: 'Transmuted inverse Weibull',
  parameters: { a: 'positive', b: 'positive', p: ['-1', '1'] },
  support: 'positive',
  as: 'transmuted(frechet(shape = b, scale = a), lambda = p)',
};
