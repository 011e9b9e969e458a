import type { Definition } from '../definition.ts';

/** Goual, Yousof and Ali (2020), Journal of Nonlinear Sciences and Applications 13. */
export const lomaxInverseWeibull: Definition = {
  name: 'lomax_inverse_weibull',
  description: 'Lomax inverse Weibull, which is the exponentiated Frechet',
  parameters: { beta: 'positive', a: 'positive', b: 'positive' },
  support: 'positive',
  cdf: '1 - (1 - exp(-(a / x)^b))^beta',
  quantile: 'a * (-log(1 - (1 - p)^(1 / beta)))^(-1 / b)',
  aliases: ['exponentiated_frechet'],
};
