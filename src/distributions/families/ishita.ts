import type { Definition } from '../definition.ts';

/** The cdf is that of a mixture of two gammas, which does not cancel at small x. */
export const ishita: Definition = {
  name: 'ishita',
  description: 'Ishita',
  parameters: { theta: 'positive' },
  support: 'positive',
  cdf: '(theta^3 * (1 - exp(-theta * x)) + 2 * pgamma(theta * x, 3)) / (theta^3 + 2)',
  survival: '(1 + theta * x * (theta * x + 2) / (theta^3 + 2)) * exp(-theta * x)',
  pdf: 'theta^3 * (theta + x^2) * exp(-theta * x) / (theta^3 + 2)',
};
