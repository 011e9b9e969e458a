import type { Definition } from '../definition.ts';

export const lindley: Definition = {
  name: 'lindley',
  description: 'Lindley',
  parameters: { theta: 'positive' },
  support: 'positive',
  cdf: '1 - (1 + theta * x / (1 + theta)) * exp(-theta * x)',
};
