import type { Definition } from '../definition.ts';

export const betaGeneralizedGamma: Definition = {
  name: 'beta_generalized_gamma',
  description: 'Beta generalized gamma',
  parameters: { alpha: 'positive', tau: 'positive', k: 'positive', a: 'positive', b: 'positive' },
  support: 'positive',
  as: 'beta_g(generalized_gamma(alpha = alpha, tau = tau, k = k), a = a, b = b)',
};
