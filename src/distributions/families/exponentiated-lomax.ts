import type { Definition } from '../definition.ts';

export const exponentiatedLomax: Definition = {
  name: 'exponentiated_lomax',
  description: 'Exponentiated Lomax',
  parameters: { power: 'positive', shape: 'positive', scale: 'positive' },
  support: 'positive',
  cdf: '(1 - (1 + x / scale)^-shape)^power',
};
