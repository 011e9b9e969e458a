import type { Definition } from '../definition.ts';

/** Cordeiro, Pescim, Demetrio and Ortega (2014), Journal of Data Science. */
export const kummerBeta: Definition = {
  name: 'kummer_beta',
  description: 'Kummer beta',
  parameters: { a: 'positive', b: 'positive', c: 'real' },
  support: 'unit',
  pdf: 'x^(a - 1) * (1 - x)^(b - 1) * exp(-c * x)',
};
