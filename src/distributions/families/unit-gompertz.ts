import type { Definition } from '../definition.ts';

export const unitGompertz: Definition = {
  name: 'unit_gompertz',
  description: 'Unit Gompertz',
  parameters: { a: 'positive', b: 'positive' },
  support: 'unit',
  cdf: 'exp(-a * (x^-b - 1))',
  quantile: '(1 - log(p) / a)^(-1 / b)',
};
