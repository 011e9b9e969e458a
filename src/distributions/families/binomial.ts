import type { Definition } from '../definition.ts';

export const binomial: Definition = {
  name: 'binomial',
  description: 'Binomial',
  parameters: { size: 'positive', prob: 'unit' },
  support: ['0', 'size'],
  pmf: 'prob^x * (1 - prob)^(size - x) / ((size + 1) * beta(x + 1, size - x + 1))',
  normalised: true,
  known: ['size'],
};
