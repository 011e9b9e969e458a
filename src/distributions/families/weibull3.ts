import { extremes, meanAndSd } from '../../numeric/descriptive.ts';
import type { Definition } from '../definition.ts';

export const weibull3: Definition = {
  name: 'weibull3',
  description: 'Weibull from the threshold location on',
  parameters: { shape: 'positive', scale: 'positive', location: 'real' },
  support: ['location', 'Inf'],
  cdf: '1 - exp(-((x - location) / scale)^shape)',
  quantile: 'location + scale * (-log(1 - p))^(1 / shape)',
  start(x) {
    const [, sd] = meanAndSd(x);
    return [2, 2 * sd, extremes(x)[0] - sd / 4];
  },
};
