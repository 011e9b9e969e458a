import type { Definition } from '../definition.ts';

/** Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications. */
export const feller: Definition = {
  name: 'feller',
  description: "The binomial's terms for a size that need not be whole, normalised",
  parameters: { size: 'positive', prob: 'unit' },
  support: ['0', 'size'],
  pmf: 'prob^x * (1 - prob)^(size - x) / beta(x + 1, size - x + 1)',
};
