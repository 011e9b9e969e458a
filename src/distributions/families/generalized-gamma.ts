import type { Definition } from '../definition.ts';

export const generalizedGamma: Definition = {
  name: 'generalized_gamma',
  description: "Stacy's generalized gamma: scale alpha, power tau, shape k",
  parameters: { alpha: 'positive', tau: 'positive', k: 'positive' },
  support: 'positive',
  cdf: 'pgamma((x / alpha)^tau, k)',
};
