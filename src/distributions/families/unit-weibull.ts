import type { Definition } from '../definition.ts';

export const unitWeibull: Definition = {
  name: 'unit_weibull',
  description: 'Unit Weibull',
  parameters: { a: 'positive', b: 'positive' },
  support: 'unit',
  cdf: 'exp(-a * (-log(x))^b)',
  quantile: 'exp(-(-log(p) / a)^(1 / b))',
};
