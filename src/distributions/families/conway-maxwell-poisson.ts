import type { Definition } from '../definition.ts';

export const conwayMaxwellPoisson: Definition = {
  name: 'conway_maxwell_poisson',
  description: 'Conway-Maxwell-Poisson',
  parameters: { lambda: 'positive', nu: 'positive' },
  support: 'counts',
  pmf: 'lambda^x / gamma(x + 1)^nu',
};
