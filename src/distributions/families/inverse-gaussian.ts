import type { Definition } from '../definition.ts';

export const inverseGaussian: Definition = {
  name: 'inverse_gaussian',
  description: 'Inverse Gaussian, with variance mean^3 / shape',
  parameters: { mean: 'positive', shape: 'positive' },
  support: 'positive',
  cdf: 'pnorm(sqrt(shape / x) * (x / mean - 1)) + exp(2 * shape / mean) * pnorm(-sqrt(shape / x) * (x / mean + 1))',
  survival:
    'pnorm(sqrt(shape / x) * (1 - x / mean)) - exp(2 * shape / mean) * pnorm(-sqrt(shape / x) * (x / mean + 1))',
  pdf: 'sqrt(shape / (2 * pi * x^3)) * exp(-shape * (x - mean)^2 / (2 * mean^2 * x))',
};
