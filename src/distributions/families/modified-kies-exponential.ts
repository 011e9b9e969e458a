import type { Definition } from '../definition.ts';

export const modifiedKiesExponential: Definition = {
  name: 'modified_kies_exponential',
  description: 'Modified Kies exponential',
  parameters: { alpha: 'positive', delta: 'positive' },
  support: 'positive',
  cdf: '1 - exp(-(exp(delta * x) - 1)^alpha)',
};
