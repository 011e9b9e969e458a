import type { Definition } from '../definition.ts';

export const extendedOddWeibullInverseRayleigh: Definition = {
  name: 'extended_odd_weibull_inverse_rayleigh',
  description: 'Extended odd Weibull inverse Rayleigh, for a positive lambda',
  parameters: { alpha: 'positive', lambda: 'positive', delta: 'positive' },
  support: 'positive',
  cdf: '1 - (1 + lambda / (exp(delta / x^2) - 1)^alpha)^(-1 / lambda)',
};
