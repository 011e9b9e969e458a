import type { Definition } from '../definition.ts';

export const unitBurr3: Definition = {
  name: 'unit_burr3',
  description: 'Unit Burr III',
  parameters: { a: 'positive', b: 'positive' },
  support: 'unit',
  cdf: '(1 + ((1 - x) / x)^b)^-a',
};
