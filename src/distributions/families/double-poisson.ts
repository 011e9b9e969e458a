import type { Definition } from '../definition.ts';

export const doublePoisson: Definition = {
  name: 'double_poisson',
  description: "Efron's double Poisson, normalised",
  parameters: { mu: 'positive', phi: 'positive' },
  support: 'counts',
  pmf: 'exp((1 - phi) * (x * log(max(x, 1)) - x) + phi * x * log(mu)) / gamma(x + 1)',
};
