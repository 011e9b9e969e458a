import type { Definition } from '../definition.ts';

/** Silva, Bourguignon and Cordeiro (2016), Journal of Computational and Applied Mathematics 303, 119-139. */
export const generalizedGammaLogarithmic: Definition = {
  name: 'generalized_gamma_logarithmic',
  description: 'Generalized gamma logarithmic: power alpha, scale beta',
  parameters: { theta: 'unit', k: 'positive', alpha: 'positive', beta: 'positive' },
  support: 'positive',
  as: 'compound_logarithmic(generalized_gamma(alpha = beta, tau = alpha, k = k), theta = theta)',
};
