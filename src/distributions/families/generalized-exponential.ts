import type { Definition } from '../definition.ts';

export const generalizedExponential: Definition = {
  name: 'generalized_exponential',
  description: 'Generalized (exponentiated) exponential',
  parameters: { alpha: 'positive', lambda: 'positive' },
  support: 'positive',
  cdf: '(1 - exp(-lambda * x))^alpha',
  quantile: '-log(1 - p^(1 / alpha)) / lambda',
  aliases: ['exponentiated_exponential'],
};
