import type { Definition } from '../definition.ts';

export const standardLogistic1: Definition = {
  name: 'standard_logistic1',
  description: 'logistic1 with mu = 0 and phi = 1',
  parameters: {},
  support: 'real',
  pdf: 'exp(-x^2) / (1 + exp(-x^2))^2',
};
