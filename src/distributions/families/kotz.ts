import type { Definition } from '../definition.ts';

export const kotz: Definition = {
  name: 'kotz',
  description: 'Symmetric Kotz type; r stands for r / phi, which cannot be told apart',
  parameters: { mu: 'real', r: 'positive', N: ['0.5', 'Inf'] },
  support: 'real',
  cdf: 'if(x < mu, (1 - pgamma(r * (x - mu)^2, N - 1 / 2)) / 2, 1 - (1 - pgamma(r * (x - mu)^2, N - 1 / 2)) / 2)',
  pdf: 'r^(N - 1 / 2) * ((x - mu)^2)^(N - 1) * exp(-r * (x - mu)^2) / gamma(N - 1 / 2)',
  defaults: { mu: 0 },
};
