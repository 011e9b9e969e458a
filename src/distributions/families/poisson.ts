import { meanAndSd } from '../../numeric/descriptive.ts';
import type { Definition } from '../definition.ts';

export const poisson: Definition = {
  name: 'poisson',
  description: 'Poisson',
  parameters: { lambda: 'positive' },
  support: 'counts',
  pmf: 'lambda^x * exp(-lambda) / gamma(x + 1)',
  normalised: true,
  start: (x) => [meanAndSd(x)[0]],
};
