import type { Definition } from '../definition.ts';

export const chen: Definition = {
  name: 'chen',
  description: 'Chen',
  parameters: { alpha: 'positive', theta: 'positive' },
  support: 'positive',
  cdf: '1 - exp(alpha * (1 - exp(x^theta)))',
};
