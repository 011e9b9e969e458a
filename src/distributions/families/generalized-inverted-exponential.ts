import type { Definition } from '../definition.ts';

export const generalizedInvertedExponential: Definition = {
  name: 'generalized_inverted_exponential',
  description: 'Generalized inverted exponential',
  parameters: { alpha: 'positive', theta: 'positive' },
  support: 'positive',
  cdf: '1 - (1 - exp(-theta / x))^alpha',
};
