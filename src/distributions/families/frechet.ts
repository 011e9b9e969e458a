import type { Definition } from '../definition.ts';

export const frechet: Definition = {
  name: 'frechet',
  description: 'Frechet (inverse Weibull)',
  parameters: { shape: 'positive', scale: 'positive' },
  support: 'positive',
  cdf: 'exp(-(scale / x)^shape)',
  quantile: 'scale * (-log(p))^(-1 / shape)',
  defaults: { scale: 1 },
  aliases: ['inverse_weibull'],
};
