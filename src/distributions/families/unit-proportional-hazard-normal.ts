import type { Definition } from '../definition.ts';

export const unitProportionalHazardNormal: Definition = {
  name: 'unit_proportional_hazard_normal',
  description: 'The same, truncated to (0, 1)',
  parameters: { xi: 'real', sigma: 'positive', alpha: 'positive' },
  support: 'unit',
  as: 'truncated(proportional_hazard_normal(xi = xi, sigma = sigma, alpha = alpha), lower = 0, upper = 1)',
};
