import type { Definition } from '../definition.ts';

/** Aidi, Dey, Kumar and Seddik-Ameur. */
export const unitGeneralizedInverseWeibull: Definition = {
  name: 'unit_generalized_inverse_weibull',
  description: 'Unit generalized inverse Weibull; alpha and lambda cannot be told apart',
  parameters: { alpha: 'positive', lambda: 'positive', beta: 'positive' },
  support: 'unit',
  cdf: 'exp(-alpha * (lambda * (1 - x) / x)^beta)',
  quantile: '1 / (1 + (-log(p) / alpha)^(1 / beta) / lambda)',
};
