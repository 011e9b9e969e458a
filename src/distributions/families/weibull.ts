import { meanAndSd } from '../../numeric/descriptive.ts';
import { exp, log } from '../../numeric/elementary.ts';
import type { Definition } from '../definition.ts';

export const weibull: Definition = {
  name: 'weibull',
  description: 'Weibull',
  parameters: { shape: 'positive', scale: 'positive' },
  defaults: { scale: 1 },
  support: 'positive',
  cdf: '1 - exp(-(x / scale)^shape)',
  quantile: 'scale * (-log(1 - p))^(1 / shape)',
  start(x) {
    // log(x) has mean log(scale) - 0.5772 / shape and sd pi / (sqrt(6) shape).
    const [mean, sd] = meanAndSd(x, log);
    const shape = Math.PI / (Math.sqrt(6) * sd);
    return [shape, exp(mean + 0.5772 / shape)];
  },
};
