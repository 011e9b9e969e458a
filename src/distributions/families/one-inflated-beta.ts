import type { Definition } from '../definition.ts';

export const oneInflatedBeta: Definition = {
  name: 'one_inflated_beta',
  description: 'Beta by mean and precision, with the mass lambda at 1',
  parameters: { lambda: 'unit', mu: 'unit', phi: 'positive' },
  support: 'unit',
  cdf: 'pbeta(x, mu * phi, (1 - mu) * phi)',
  masses: { 1: 'lambda' },
};
