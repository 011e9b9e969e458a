import { extremes } from '../../numeric/descriptive.ts';
import type { Definition } from '../definition.ts';

export const uniform: Definition = {
  name: 'uniform',
  description: 'Uniform',
  parameters: { min: 'real', max: 'real' },
  defaults: { min: 0, max: 1 },
  support: ['min', 'max'],
  cdf: '(x - min) / (max - min)',
  quantile: 'min * (1 - p) + max * p',
  mle: (x) => extremes(x),
};
