import type { Definition } from '../definition.ts';

/** de Andrade, Matsushita, Rathie, Ozelim and de Oliveira (2021), Chilean Journal of Statistics 12(2). */
export const touchard: Definition = {
  name: 'touchard',
  description: 'Touchard (weighted Poisson)',
  parameters: { lambda: 'positive', delta: 'real', a: 'positive' },
  support: 'counts',
  pmf: 'lambda^x * (x + a)^delta / gamma(x + 1)',
};
