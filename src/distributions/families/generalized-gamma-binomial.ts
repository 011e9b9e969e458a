import type { Definition } from '../definition.ts';

/** Silva, Bourguignon and Cordeiro (2016), Journal of Computational and Applied Mathematics 303, 119-139. */
export const generalizedGammaBinomial: Definition = {
  name: 'generalized_gamma_binomial',
  description: 'Generalized gamma binomial: power alpha, scale beta',
  parameters: { theta: 'positive', k: 'positive', alpha: 'positive', beta: 'positive', size: 'positive' },
  support: 'positive',
  as: 'compound_binomial(generalized_gamma(alpha = beta, tau = alpha, k = k), theta = theta, size = size)',
  known: ['size'],
};
