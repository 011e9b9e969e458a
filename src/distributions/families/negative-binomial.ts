import type { Definition } from '../definition.ts';

export const negativeBinomial: Definition = {
  name: 'negative_binomial',
  description: 'Failures before success number size; mu is the mean',
  parameters: { size: 'positive', prob: 'unit' },
  support: 'counts',
  pmf: 'prob^size * (1 - prob)^x / ((size + x) * beta(size, x + 1))',
  normalised: true,
  alternatives: {
    prob: { name: 'mu', domain: 'positive', usual: 'size / (size + mu)', inverse: 'size * (1 - prob) / prob' },
  },
};
