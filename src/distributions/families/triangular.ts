import { extremes, median } from '../../numeric/descriptive.ts';
import type { Definition } from '../definition.ts';

export const triangular: Definition = {
  name: 'triangular',
  description: 'Triangular, with its peak at the mode',
  parameters: { min: 'real', max: 'real', mode: 'real' },
  support: ['min', 'max'],
  cdf: 'if(x < mode, (x - min)^2 / ((max - min) * (mode - min)), 1 - (max - x)^2 / ((max - min) * (max - mode)))',
  quantile:
    'if(p * (max - min) < mode - min, min + sqrt(p * (max - min) * (mode - min)), max - sqrt((1 - p) * (max - min) * (max - mode)))',
  conflict: ([min, max, mode]) =>
    mode < min || mode > max ? `the mode must lie from min to max, found ${mode}.` : undefined,
  start(x) {
    const [low, high] = extremes(x);
    return [low - (high - low) / 10, high + (high - low) / 10, median(x)];
  },
};
