import type { Definition } from '../definition.ts';

export const exponentiatedWeibull: Definition = {
  name: 'exponentiated_weibull',
  description: 'Exponentiated Weibull',
  parameters: { shape: 'positive', scale: 'positive', power: 'positive' },
  support: 'positive',
  cdf: '(1 - exp(-(x / scale)^shape))^power',
  quantile: 'scale * (-log(1 - p^(1 / power)))^(1 / shape)',
};
