import { meanAndSd } from '../../numeric/descriptive.ts';
import type { Definition } from '../definition.ts';

export const normal: Definition = {
  name: 'normal',
  description: 'Normal',
  parameters: { mean: 'real', sd: 'positive' },
  defaults: { mean: 0, sd: 1 },
  alternatives: { sd: { name: 'precision', domain: 'positive', usual: '1 / sqrt(precision)', inverse: '1 / sd^2' } },
  support: 'real',
  cdf: 'pnorm((x - mean) / sd)',
  quantile: 'mean + sd * qnorm(p)',
  mle: (x) => meanAndSd(x),
};
