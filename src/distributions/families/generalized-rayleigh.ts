import type { Definition } from '../definition.ts';

export const generalizedRayleigh: Definition = {
  name: 'generalized_rayleigh',
  description: 'Generalized Rayleigh (Burr X)',
  parameters: { alpha: 'positive', theta: 'positive' },
  support: 'positive',
  cdf: '(1 - exp(-theta * x^2))^alpha',
};
