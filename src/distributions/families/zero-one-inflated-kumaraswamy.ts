import type { Definition } from '../definition.ts';

/** Cribari-Neto and Santos (2019), Anais da Academia Brasileira de Ciencias 91(2), e20180955. */
export const zeroOneInflatedKumaraswamy: Definition = {
  name: 'zero_one_inflated_kumaraswamy',
  description: 'Kumaraswamy with the mass lambda at the ends, the share p of it at 1',
  parameters: { lambda: 'unit', p: 'unit', alpha: 'positive', beta: 'positive' },
  support: 'unit',
  cdf: '1 - (1 - x^alpha)^beta',
  quantile: '(1 - (1 - u)^(1 / beta))^(1 / alpha)',
  masses: { 0: 'lambda - lambda * p', 1: 'lambda * p' },
};
