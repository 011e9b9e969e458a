import type { Definition } from '../definition.ts';

/** Danish and Aslam (2016), Pakistan Journal of Statistics and Operation Research 12(2), 301-316. */
export const geometricExtremeExponential: Definition = {
  name: 'geometric_extreme_exponential',
  description: 'Geometric extreme (Marshall-Olkin) exponential',
  parameters: { theta: 'positive', lambda: 'positive' },
  support: 'positive',
  survival: '1 / (1 + (exp(lambda * x) - 1) / theta)',
  quantile: 'log(1 + theta * p / (1 - p)) / lambda',
  aliases: ['marshall_olkin_exponential'],
};
