import type { Definition } from '../definition.ts';

export const generalizedInverseWeibull: Definition = {
  name: 'generalized_inverse_weibull',
  description: 'Generalized inverse Weibull; alpha and lambda cannot be told apart',
  parameters: { alpha: 'positive', lambda: 'positive', delta: 'positive' },
  support: 'positive',
  cdf: 'exp(-lambda * (alpha / x)^delta)',
};
