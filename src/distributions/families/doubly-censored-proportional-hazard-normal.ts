import type { Definition } from '../definition.ts';

const above = (y: string): string => `pnorm((xi - ${y}) / sigma)^alpha`;
const INSIDE = `(${above('0')} - ${above('1')})`;

/** Martinez-Florez, Tovar-Falon and Gomez (2024), Mathematics 12(22), 3566. */
export const doublyCensoredProportionalHazardNormal: Definition = {
  name: 'doubly_censored_proportional_hazard_normal',
  description:
    'The same with values beyond 0 and 1 recorded there, and further masses there with these odds against the rest',
  parameters: { xi: 'real', sigma: 'positive', alpha: 'positive', odds0: 'positive', odds1: 'positive' },
  support: 'unit',
  cdf: `(${above('0')} - ${above('x')}) / ${INSIDE}`,
  survival: `(${above('x')} - ${above('1')}) / ${INSIDE}`,
  masses: {
    0: `(odds0 + 1 - ${above('0')}) / (1 + odds0 + odds1)`,
    1: `(odds1 + ${above('1')}) / (1 + odds0 + odds1)`,
  },
};
