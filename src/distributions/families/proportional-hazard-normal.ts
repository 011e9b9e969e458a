import type { Definition } from '../definition.ts';

export const proportionalHazardNormal: Definition = {
  name: 'proportional_hazard_normal',
  description: 'Normal with its survival function raised to alpha',
  parameters: { xi: 'real', sigma: 'positive', alpha: 'positive' },
  support: 'real',
  survival: '(1 - pnorm((x - xi) / sigma))^alpha',
};
