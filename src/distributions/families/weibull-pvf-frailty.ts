import type { Definition } from '../definition.ts';

export const weibullPvfFrailty: Definition = {
  name: 'weibull_pvf_frailty',
  description: 'Weibull with a power variance function frailty of mean 1',
  parameters: { alpha: 'real', lambda: 'positive', gamma: 'unit', sigma2: 'positive' },
  support: 'positive',
  survival: 'exp(-(1 - gamma) / (gamma * sigma2) * ((1 + sigma2 * exp(alpha) * x^lambda / (1 - gamma))^gamma - 1))',
};
