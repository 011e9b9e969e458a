import type { Definition } from '../definition.ts';

export const unitBirnbaumSaunders: Definition = {
  name: 'unit_birnbaum_saunders',
  description: 'Unit Birnbaum-Saunders',
  parameters: { a: 'positive', b: 'positive' },
  support: 'unit',
  as: 'unit(birnbaum_saunders(shape = a, scale = b))',
};
