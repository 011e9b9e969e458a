import type { Definition } from '../definition.ts';

/** Silva, Bourguignon and Cordeiro (2016), Journal of Computational and Applied Mathematics 303, 119-139. */
export const generalizedGammaGeometric: Definition = {
  name: 'generalized_gamma_geometric',
  description: 'Generalized gamma geometric: power alpha, scale beta',
  parameters: { theta: 'unit', k: 'positive', alpha: 'positive', beta: 'positive' },
  support: 'positive',
  as: 'compound_geometric(generalized_gamma(alpha = beta, tau = alpha, k = k), theta = theta)',
};
