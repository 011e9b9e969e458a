import type { Definition } from '../definition.ts';

export const betaWeibull: Definition = {
  name: 'beta_weibull',
  description: 'Beta Weibull',
  parameters: { shape: 'positive', scale: 'positive', a: 'positive', b: 'positive' },
  support: 'positive',
  as: 'beta_g(weibull(shape = shape, scale = scale), a = a, b = b)',
};
