import { meanAndSd } from '../../numeric/descriptive.ts';
import { exp, log } from '../../numeric/elementary.ts';
import type { Definition } from '../definition.ts';

export const loglogistic: Definition = {
  name: 'loglogistic',
  description: 'Log-logistic (Fisk); the scale is the median',
  parameters: { shape: 'positive', scale: 'positive' },
  defaults: { scale: 1 },
  support: 'positive',
  cdf: '1 / (1 + (x / scale)^-shape)',
  quantile: 'scale * (p / (1 - p))^(1 / shape)',
  start(x) {
    const [mean, sd] = meanAndSd(x, log);
    return [Math.PI / (Math.sqrt(3) * sd), exp(mean)];
  },
};
