import type { Definition } from '../definition.ts';

/** Ferreira and Cordeiro (2023), Chilean Journal of Statistics 14(1), 65-81. */
export const exponentiatedPowerIshita: Definition = {
  name: 'exponentiated_power_ishita',
  description: 'Exponentiated power Ishita; c = 1 or alpha = 1 give its sub-models',
  parameters: { c: 'positive', theta: 'positive', alpha: 'positive' },
  support: 'positive',
  as: 'exponentiated(power(ishita(theta = theta), power = alpha), power = c)',
};
