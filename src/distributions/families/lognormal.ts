import { meanAndSd } from '../../numeric/descriptive.ts';
import { log } from '../../numeric/elementary.ts';
import type { Definition } from '../definition.ts';

export const lognormal: Definition = {
  name: 'lognormal',
  description: 'Log-normal: log(x) is normal',
  parameters: { meanlog: 'real', sdlog: 'positive' },
  defaults: { meanlog: 0, sdlog: 1 },
  support: 'positive',
  cdf: 'pnorm((log(x) - meanlog) / sdlog)',
  quantile: 'exp(meanlog + sdlog * qnorm(p))',
  mle: (x) => meanAndSd(x, log),
};
