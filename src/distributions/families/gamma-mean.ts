import type { Definition } from '../definition.ts';

export const gammaMean: Definition = {
  name: 'gamma_mean',
  description: 'Gamma by its mean and precision, with variance mu^2 / phi',
  parameters: { mu: 'positive', phi: 'positive' },
  support: 'positive',
  as: 'gamma(shape = phi, scale = mu / phi)',
};
