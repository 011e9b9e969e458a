import type { Definition } from '../definition.ts';

export const generalizedPoisson: Definition = {
  name: 'generalized_poisson',
  description: 'Generalized Poisson, with variance mu * (1 + alpha * mu)^2 for a positive alpha',
  parameters: { mu: 'positive', alpha: 'positive' },
  support: 'counts',
  pmf: '(mu / (1 + alpha * mu))^x * (1 + alpha * x)^(x - 1) / gamma(x + 1) * exp(-mu * (1 + alpha * x) / (1 + alpha * mu))',
  normalised: true,
};
