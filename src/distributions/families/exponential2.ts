import { extremes, meanAndSd } from '../../numeric/descriptive.ts';
import type { Definition } from '../definition.ts';

export const exponential2: Definition = {
  name: 'exponential2',
  description: 'Exponential from the threshold location on',
  parameters: { location: 'real', scale: 'positive' },
  support: ['location', 'Inf'],
  cdf: '1 - exp(-(x - location) / scale)',
  quantile: 'location - scale * log(1 - p)',
  mle(x) {
    const [least] = extremes(x);
    return [least, meanAndSd(x)[0] - least];
  },
};
