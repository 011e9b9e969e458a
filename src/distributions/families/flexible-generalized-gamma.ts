import type { Definition } from '../definition.ts';

/** Ferreira and Cordeiro (2024), Revista Colombiana de Estadistica. */
export const flexibleGeneralizedGamma: Definition = {
  name: 'flexible_generalized_gamma',
  description: 'Flexible generalized gamma',
  parameters: { alpha: 'positive', tau: 'positive', p: 'positive' },
  support: 'positive',
  cdf: '1 - (1 - pgamma((x / alpha)^tau, p))^pgamma((x / alpha)^tau, p)',
};
