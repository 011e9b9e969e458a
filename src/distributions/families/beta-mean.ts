import type { Definition } from '../definition.ts';

export const betaMean: Definition = {
  name: 'beta_mean',
  description: 'Beta, by its mean and precision',
  parameters: { mu: 'unit', phi: 'positive' },
  support: 'unit',
  as: 'beta(shape1 = mu * phi, shape2 = (1 - mu) * phi)',
};
