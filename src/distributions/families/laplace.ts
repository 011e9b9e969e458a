import { meanAndSd, median } from '../../numeric/descriptive.ts';
import type { Definition } from '../definition.ts';

export const laplace: Definition = {
  name: 'laplace',
  description: 'Laplace (double exponential), with variance 2 * scale^2',
  parameters: { location: 'real', scale: 'positive' },
  defaults: { location: 0, scale: 1 },
  support: 'real',
  cdf: 'if(x < location, exp((x - location) / scale) / 2, 1 - exp((location - x) / scale) / 2)',
  quantile: 'location + scale * if(p < 0.5, log(2 * p), -log(2 * (1 - p)))',
  mle(x) {
    const centre = median(x);
    return [centre, meanAndSd(x, (value) => Math.abs(value - centre))[0]];
  },
};
