import type { Definition } from '../definition.ts';

/** Prataviera, Cordeiro, Suzuki and Ortega (2017), Biometrics & Biostatistics International Journal 6(4), 388-405. */
export const oddLogLogisticGeneralizedGamma: Definition = {
  name: 'odd_log_logistic_generalized_gamma',
  description: 'Odd log-logistic generalized gamma',
  parameters: { alpha: 'positive', tau: 'positive', k: 'positive', lambda: 'positive' },
  support: 'positive',
  as: 'odd_log_logistic(generalized_gamma(alpha = alpha, tau = tau, k = k), lambda = lambda)',
};
