import type { Definition } from '../definition.ts';

/** 1 + x^2 / (1 + 2x) is (1 + x)^2 / (1 + 2x), without its cancellation at small x. */
export const inverseToppLeone: Definition = {
  name: 'inverse_topp_leone',
  description: 'Inverse Topp-Leone',
  parameters: { theta: 'positive' },
  support: 'positive',
  cdf: '1 - (1 + x^2 / (1 + 2 * x))^-theta',
};
