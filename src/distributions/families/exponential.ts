import { meanAndSd } from '../../numeric/descriptive.ts';
import { type Definition, reciprocal } from '../definition.ts';

export const exponential: Definition = {
  name: 'exponential',
  description: 'Exponential',
  parameters: { rate: 'positive' },
  defaults: { rate: 1 },
  alternatives: reciprocal('rate', 'scale'),
  support: 'positive',
  cdf: '1 - exp(-rate * x)',
  quantile: '-log(1 - p) / rate',
  mle: (x) => [1 / meanAndSd(x)[0]],
};
