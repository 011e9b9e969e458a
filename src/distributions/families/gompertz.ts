import type { Definition } from '../definition.ts';

export const gompertz: Definition = {
  name: 'gompertz',
  description: 'Gompertz, with hazard rate * exp(shape * x)',
  parameters: { shape: 'positive', rate: 'positive' },
  support: 'positive',
  cdf: '1 - exp(-rate / shape * (exp(shape * x) - 1))',
  quantile: 'log(1 - shape / rate * log(1 - p)) / shape',
  defaults: { rate: 1 },
};
