import type { Definition } from '../definition.ts';

/** Cordeiro, Pescim, Demetrio and Ortega (2014), Journal of Data Science. */
export const kummerBetaGeneralizedGamma: Definition = {
  name: 'kummer_beta_generalized_gamma',
  description: 'Kummer beta generalized gamma',
  parameters: { alpha: 'positive', beta: 'positive', k: 'positive', a: 'positive', b: 'positive', c: 'real' },
  support: 'positive',
  as: 'kummer_beta_g(generalized_gamma(alpha = alpha, tau = beta, k = k), a = a, b = b, c = c)',
};
