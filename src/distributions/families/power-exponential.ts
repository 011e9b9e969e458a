import type { Definition } from '../definition.ts';

export const powerExponential: Definition = {
  name: 'power_exponential',
  description: 'Power exponential, with squared scale phi; kappa = 0 is normal',
  parameters: { mu: 'real', phi: 'positive', kappa: ['-1', 'Inf'] },
  support: 'real',
  cdf: 'if(x < mu, (1 - pgamma(((x - mu)^2 / phi)^(1 / (1 + kappa)) / 2, (1 + kappa) / 2)) / 2, 1 - (1 - pgamma(((x - mu)^2 / phi)^(1 / (1 + kappa)) / 2, (1 + kappa) / 2)) / 2)',
  pdf: 'exp(-((x - mu)^2 / phi)^(1 / (1 + kappa)) / 2) / (sqrt(phi) * gamma((3 + kappa) / 2) * 2^((3 + kappa) / 2))',
  defaults: { mu: 0, phi: 1 },
};
