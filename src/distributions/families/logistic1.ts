import type { Definition } from '../definition.ts';

export const logistic1: Definition = {
  name: 'logistic1',
  description: 'Symmetric logistic of type I, with squared scale phi',
  parameters: { mu: 'real', phi: 'positive' },
  support: 'real',
  as: 'location_scale(standard_logistic1, location = mu, scale = sqrt(phi))',
  defaults: { mu: 0, phi: 1 },
};
