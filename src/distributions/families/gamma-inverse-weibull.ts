import type { Definition } from '../definition.ts';

export const gammaInverseWeibull: Definition = {
  name: 'gamma_inverse_weibull',
  description: 'Gamma extended inverse Weibull',
  parameters: { a: 'positive', b: 'positive', p: 'positive', q: 'positive' },
  support: 'positive',
  cdf: 'pgamma(-p * log(1 - exp(-(a / x)^b)), q)',
};
