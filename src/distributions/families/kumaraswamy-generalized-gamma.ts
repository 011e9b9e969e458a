import type { Definition } from '../definition.ts';

export const kumaraswamyGeneralizedGamma: Definition = {
  name: 'kumaraswamy_generalized_gamma',
  description: 'Kumaraswamy generalized gamma',
  parameters: { alpha: 'positive', tau: 'positive', k: 'positive', lambda: 'positive', phi: 'positive' },
  support: 'positive',
  as: 'kumaraswamy_g(generalized_gamma(alpha = alpha, tau = tau, k = k), a = lambda, b = phi)',
};
