import type { Definition } from '../definition.ts';

export const halfNormal: Definition = {
  name: 'half_normal',
  description: 'The absolute value of a normal with mean 0',
  parameters: { scale: 'positive' },
  support: 'positive',
  cdf: 'pgamma((x / scale)^2 / 2, 1 / 2)',
  defaults: { scale: 1 },
};
