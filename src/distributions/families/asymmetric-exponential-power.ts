import type { Definition } from '../definition.ts';

export const asymmetricExponentialPower: Definition = {
  name: 'asymmetric_exponential_power',
  description: 'Asymmetric exponential power, with the mass alpha below mu',
  parameters: { alpha: 'unit', delta1: 'positive', delta2: 'positive', mu: 'real', sigma: 'positive' },
  support: 'real',
  cdf: 'if(x < mu, alpha * (1 - pgamma((abs(x - mu) * gamma(1 + 1 / delta1) / (sigma * sqrt(2 * pi) * alpha))^delta1, 1 / delta1)), 1 - (1 - alpha) * (1 - pgamma((abs(x - mu) * gamma(1 + 1 / delta2) / (sigma * sqrt(2 * pi) * (1 - alpha)))^delta2, 1 / delta2)))',
  pdf: 'exp(-if(x < mu, (abs(x - mu) * gamma(1 + 1 / delta1) / (sigma * sqrt(2 * pi) * alpha))^delta1, (abs(x - mu) * gamma(1 + 1 / delta2) / (sigma * sqrt(2 * pi) * (1 - alpha)))^delta2)) / (sigma * sqrt(2 * pi))',
  defaults: { mu: 0, sigma: 1 },
};
