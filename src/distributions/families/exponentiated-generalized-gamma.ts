import type { Definition } from '../definition.ts';

export const exponentiatedGeneralizedGamma: Definition = {
  name: 'exponentiated_generalized_gamma',
  description: 'Exponentiated generalized gamma',
  parameters: { alpha: 'positive', tau: 'positive', k: 'positive', lambda: 'positive' },
  support: 'positive',
  cdf: 'pgamma((x / alpha)^tau, k)^lambda',
};
