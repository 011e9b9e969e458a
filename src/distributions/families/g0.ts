import type { Definition } from '../definition.ts';

export const g0: Definition = {
  name: 'g0',
  description: 'The G0 law of radar intensities: texture alpha, brightness gamma',
  parameters: { alpha: ['-Inf', '0'], gamma: 'positive', looks: 'positive' },
  support: 'positive',
  cdf: 'pbeta(looks * x / (gamma + looks * x), looks, -alpha)',
  pdf: '(looks / gamma)^looks * x^(looks - 1) * (1 + looks * x / gamma)^(alpha - looks) / beta(looks, -alpha)',
  known: ['looks'],
};
