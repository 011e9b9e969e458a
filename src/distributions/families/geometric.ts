import type { Definition } from '../definition.ts';

export const geometric: Definition = {
  name: 'geometric',
  description: 'Failures before the first success',
  parameters: { prob: 'unit' },
  support: 'counts',
  pmf: 'prob * (1 - prob)^x',
  normalised: true,
};
