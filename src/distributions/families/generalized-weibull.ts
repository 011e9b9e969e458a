import type { Definition } from '../definition.ts';

/** Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications. */
export const generalizedWeibull: Definition = {
  name: 'generalized_weibull',
  description: 'Generalized Weibull, with a bounded support',
  parameters: { alpha: 'positive', sigma: 'positive', lambda: 'positive' },
  support: ['0', 'sigma / lambda^alpha'],
  cdf: '1 - (1 - lambda * (x / sigma)^(1 / alpha))^(1 / lambda)',
  quantile: 'sigma * ((1 - (1 - p)^lambda) / lambda)^alpha',
};
