import { meanAndSd } from '../../numeric/descriptive.ts';
import type { Definition } from '../definition.ts';

export const normal: Definition = {
  name: 'normal',
  description: 'Normal',
  parameters: { mean: 'real', sd: 'positive' },
  defaults: { mean: 0, sd: 1 },
  support: 'real',
  cdf: 'pnorm((x - mean) / sd)',
  quantile: 'mean + sd * qnorm(p)',
  mle: (x) => meanAndSd(x),
};
