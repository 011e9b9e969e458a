import type { Definition } from '../definition.ts';

/** Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications. */
export const powerGeneralizedWeibull: Definition = {
  name: 'power_generalized_weibull',
  description: 'Power generalized Weibull',
  parameters: { theta: 'positive', nu: 'positive', gamma: 'positive' },
  support: 'positive',
  cdf: '1 - exp(1 - (1 + (x / theta)^nu)^(1 / gamma))',
  quantile: 'theta * ((1 - log(1 - p))^gamma - 1)^(1 / nu)',
};
