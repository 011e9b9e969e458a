import type { Definition } from '../definition.ts';

export const powerLindley: Definition = {
  name: 'power_lindley',
  description: 'Power Lindley',
  parameters: { alpha: 'positive', theta: 'positive' },
  support: 'positive',
  cdf: '1 - (1 + theta * x^alpha / (1 + theta)) * exp(-theta * x^alpha)',
};
