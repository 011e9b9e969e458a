import { meanAndSd } from '../../numeric/descriptive.ts';
import type { Definition } from '../definition.ts';

export const logistic: Definition = {
  name: 'logistic',
  description: 'Logistic, with variance (pi * scale)^2 / 3',
  parameters: { location: 'real', scale: 'positive' },
  defaults: { location: 0, scale: 1 },
  support: 'real',
  cdf: '1 / (1 + exp(-(x - location) / scale))',
  quantile: 'location + scale * log(p / (1 - p))',
  start(x) {
    const [mean, sd] = meanAndSd(x);
    return [mean, (sd * Math.sqrt(3)) / Math.PI];
  },
};
