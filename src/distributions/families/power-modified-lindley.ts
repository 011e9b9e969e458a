import type { Definition } from '../definition.ts';

/**
 * Kharazmi, Kumar and Dey (2023), Austrian Journal of Statistics 52(3), 71-95. Its survival function (17) is
 * misprinted; this one belongs to its density.
 */
export const powerModifiedLindley: Definition = {
  name: 'power_modified_lindley',
  description: 'Power modified Lindley',
  parameters: { alpha: 'positive', theta: 'positive' },
  support: 'positive',
  survival: 'exp(-theta * x^alpha) * (1 + theta * x^alpha * exp(-theta * x^alpha) / (1 + theta))',
};
