import type { Definition } from '../definition.ts';

/** Silva, Bourguignon and Cordeiro (2016), Journal of Computational and Applied Mathematics 303, 119-139. */
export const generalizedGammaPoisson: Definition = {
  name: 'generalized_gamma_poisson',
  description: 'Generalized gamma Poisson: power alpha, scale beta',
  parameters: { theta: 'positive', k: 'positive', alpha: 'positive', beta: 'positive' },
  support: 'positive',
  as: 'compound_poisson(generalized_gamma(alpha = beta, tau = alpha, k = k), theta = theta)',
};
