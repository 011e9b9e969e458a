import type { Definition } from '../definition.ts';

/** Almetwally (2021), Annals of Data Science. */
export const oddWeibullInverseToppLeone: Definition = {
  name: 'odd_weibull_inverse_topp_leone',
  description: 'Odd Weibull inverse Topp-Leone',
  parameters: { alpha: 'positive', lambda: 'positive', delta: 'positive' },
  support: 'positive',
  cdf: '1 - exp(-lambda * ((1 + x^2 / (1 + 2 * x))^delta - 1)^alpha)',
};
